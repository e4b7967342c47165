using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Application.Orders;

/// <summary>Tells whom a version of an order names.</summary>
internal sealed class OrderMemberResolver(IAccountRepository accounts, IProfileRepository profiles)
{
    /// <summary>Locks the member's account, and gives their id, or the text if it leads to nobody.</summary>
    public async Task<MemberId> LockAsync(
        ITransactionContext transaction, Order? stored, MemberId named, CancellationToken cancellationToken) =>
        await IsFormerNameAsync(transaction, stored, named, cancellationToken)
            ? stored!.Member!.Value
            : await profiles.LockIdAsync(transaction, named, cancellationToken);

    /// <summary>An order that has not earned yet goes to whoever now rightly has the name that it gave.</summary>
    public async ValueTask<Order?> CheckAsync(
        ITransactionContext transaction, Order? stored, CancellationToken cancellationToken) =>
        stored is { Alias: { } alias, State.Holdings: null }
            ? stored with { Member = await LockAsync(transaction, stored, alias, cancellationToken) }
            : stored;

    /// <summary>
    /// Whether the order's member went by this text. For their order it goes on meaning them, whoever has it now. But
    /// an order that has yet to earn does not stay with one who had only typed the address.
    /// </summary>
    public async ValueTask<bool> IsFormerNameAsync(
        ITransactionContext transaction, Order? stored, MemberId named, CancellationToken cancellationToken)
    {
        if (stored?.Member is not { } member || member == named)
        {
            return false;
        }

        var hasEarned = stored.State.Holdings is not null;
        if (named == stored.Alias && hasEarned)
        {
            return true;
        }

        var profile = await accounts.LockAsync(transaction, member, cancellationToken) is { } account
            ? await profiles.FindAsync(transaction, account, cancellationToken)
            : null;
        return profile?.Former.LastOrDefault(one => one.Value == named.Value) is { } former
            ? hasEarned || former.WasTheirs
            : named == stored.Alias;
    }
}
