namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>Limits on what a till's key may do within the operations that it may send.</summary>
internal sealed class TillLimits(IAuditRepository audit)
{
    private static readonly TimeSpan LongestHold = TimeSpan.FromDays(7);

    public static Refusal NotItsOrder { get; } = Forbid("A till reads and changes only the orders that tills made.");

    public static Refusal Forbid(string rule) =>
        new(RefusalCode.Forbidden, $"This needs a key with the scope 'write'. {rule}");

    /// <summary>Ids win over aliases, so such an account would capture that customer's points.</summary>
    public static Refusal? RefuseOpening(Actor actor, MemberId member) =>
        actor.IsTill && ShopCustomer.IsAlias(member.Value)
            ? Forbid("A till opens no account under the alias of a shop's customer.")
            : null;

    public static Refusal? RefuseAction(Actor actor, EarningAction action) =>
        actor.IsTill && !action.SuitsTill() ? Forbid("A till gives only the actions that are offered at tills.") : null;

    public static Refusal? RefuseHolding(Actor actor, DateTimeOffset? until, DateTimeOffset now) =>
        actor.IsTill && until - now > LongestHold
            ? Forbid($"A till holds points for at most {LongestHold.Days} days.")
            : null;

    /// <summary>Such a redeem would cost nothing, and reversing it would then create points.</summary>
    public static Refusal? RefuseRedeeming(Actor actor, Account account, DateTimeOffset? occurredAt) =>
        actor.IsTill && occurredAt is { } at && account.IsInListedBalance(at)
            ? Forbid("A till dates no redeem before the member's imported balance.")
            : null;

    public async ValueTask<Refusal?> RefuseReversingAsync(
        ITransactionContext transaction, Actor actor, LedgerEntry redemption, CancellationToken cancellationToken) =>
        actor.IsTill && !(await audit.AuthorOfAsync(transaction, redemption.Id, cancellationToken)).IsTill
            ? Forbid("A till gives back only the points that were spent at a till.")
            : null;

    /// <summary>A clerk could otherwise free a web checkout's points before the shop captures them.</summary>
    public async ValueTask<Refusal?> RefuseClosingAsync(
        ITransactionContext transaction, Actor actor, LedgerEntry hold, CancellationToken cancellationToken) =>
        actor.IsTill && !(await audit.AuthorOfAsync(transaction, hold.Id, cancellationToken)).IsTill
            ? Forbid("A till captures and releases only the holds that tills placed.")
            : null;

    /// <summary>Whether the actor is a till, and another key wrote the entry.</summary>
    public async ValueTask<bool> IsOtherKeysEntryAsync(
        ITransactionContext transaction, Actor actor, Guid entry, CancellationToken cancellationToken) =>
        actor.IsTill && !actor.IsSameAs(await audit.AuthorOfAsync(transaction, entry, cancellationToken));
}
