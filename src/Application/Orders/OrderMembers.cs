using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Application.Orders;

/// <summary>Tells whom a version of an order names.</summary>
internal sealed class OrderMembers(IAccountRepository accounts, IProfileRepository profiles)
{
    /// <summary>Locks the member's account, and gives their id, or the text if it leads to nobody.</summary>
    public async Task<MemberId> LockAsync(
        ITransactionContext transaction, Order? stored, MemberId named, CancellationToken cancellation) =>
        await IsFormerNameAsync(transaction, stored, named, cancellation)
            ? stored!.Member!.Value
            : await profiles.LockIdAsync(transaction, named, cancellation);

    /// <summary>
    /// Whether the order's member went by this text. For their order it goes on meaning them, whoever has it now.
    /// </summary>
    public async ValueTask<bool> IsFormerNameAsync(
        ITransactionContext transaction, Order? stored, MemberId named, CancellationToken cancellation)
    {
        if (stored?.Member is not { } member || member == named)
        {
            return false;
        }

        if (named == stored.Alias)
        {
            return true;
        }

        return await accounts.LockAsync(transaction, member, cancellation) is { } account
            && await profiles.FindAsync(transaction, account, cancellation) is { } profile
            && profile.Former.Any(former => former.Value == named.Value);
    }
}
