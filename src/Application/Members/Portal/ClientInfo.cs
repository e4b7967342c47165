namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>What a shopper's request says besides its content.</summary>
/// <param name="Origin">The address that was called. Links start with it if the settings have none.</param>
/// <param name="Languages">The browser's, the most wanted first.</param>
public sealed record ClientInfo(Uri Origin, IReadOnlyList<string> Languages);
