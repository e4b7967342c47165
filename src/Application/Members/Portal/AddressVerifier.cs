using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>Mails a link that proves an address, and takes that link when it comes back.</summary>
internal sealed class AddressVerifier(IAddressRequestRepository requests, EmailQueue emailQueue, TimeProvider clock)
{
    public AddressRequest NewRequest(string email, string? language) =>
        new(Guid.NewGuid(), email, BonusClaimService.Canonical(email), clock.Now() + AddressRequest.Life)
        {
            Language = language,
        };

    /// <summary>Past the limit nothing is mailed, and the asker is not told: others may have asked.</summary>
    public async Task AskAsync(
        ITransactionContext transaction, AddressRequest request, CancellationToken cancellationToken)
    {
        if (await requests.TryAddAsync(transaction, request, cancellationToken))
        {
            var kind = request.Session is null ? EmailKind.Join : EmailKind.NewAddress;
            await emailQueue.SendAsync(transaction, kind, $"{request.Id}", null, cancellationToken);
        }
    }

    /// <summary>Ends this link and all others to its address. Of two callers at once, one gets null.</summary>
    public async Task<AddressRequest?> UseAsync(
        ITransactionContext transaction, string secret, CancellationToken cancellationToken) =>
        await requests.FindAsync(transaction, secret, cancellationToken) is { } request
        && (await requests.RemoveAsync(transaction, [request.Email], [], cancellationToken)).Contains(request.Id)
            ? request
            : null;
}
