using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Application.Notifications.Email;

/// <summary>An email as it is read, in plain text.</summary>
/// <param name="Paragraphs">The greeting and the opening.</param>
public sealed record EmailMessage(
    PageSettings Shop, string Language, string Address, string Subject, IReadOnlyList<string> Paragraphs)
{
    /// <summary>The address of an image.</summary>
    public string? Logo { get; init; }

    /// <summary>Lines that stand out after the opening.</summary>
    public IReadOnlyList<string> Highlights { get; init; } = [];

    public (string Text, string Url)? Button { get; init; }

    public string? Closing { get; init; }

    /// <summary>The lines of the shop's own footer.</summary>
    public IReadOnlyList<string> Footer { get; init; } = [];

    public IReadOnlyList<(string Text, string Url)> Links { get; init; } = [];

    public (string Text, string Url)? Unsubscribe { get; init; }
}
