namespace LoyaltyPoints.Application.Orders;

/// <summary>Resolves the id or alias in an order to a member.</summary>
internal sealed class OrderMemberResolver(IAccountRepository accounts, IProfileRepository profiles)
{
    /// <summary>Locks the member's account and returns their id. Returns the text itself if no member has it.</summary>
    public async Task<MemberId> LockAsync(
        ITransactionContext transaction, Order? stored, MemberId named, CancellationToken cancellationToken) =>
        await IsFormerNameAsync(transaction, stored, named, cancellationToken)
            ? stored!.Member!.Value
            : await profiles.LockIdAsync(transaction, named, cancellationToken);

    /// <summary>Resolves the alias of an order that has not earned yet again, as its owner may have changed.</summary>
    public async ValueTask<Order?> RefreshMemberAsync(
        ITransactionContext transaction, Order? stored, CancellationToken cancellationToken) =>
        stored is { Alias: { } alias, State.Holdings: null }
            ? stored with { Member = await LockAsync(transaction, stored, alias, cancellationToken) }
            : stored;

    /// <summary>
    /// Whether the text used to identify the order's member. If so it still means them for this order, whoever has it
    /// today. But an order that has not earned does not stay with someone who never proved that the address was theirs.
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
