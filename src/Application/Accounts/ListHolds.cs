namespace LoyaltyPoints.Application.Accounts;

/// <summary>A member's open holds, in the order they were placed.</summary>
/// <param name="IsForTill">Whether to list only those that tills placed, which are all that a till may close.</param>
public sealed record ListHolds(MemberId Member, PageRequest Page, bool IsForTill) : IRequest<Result<Page<HoldView>>>;

/// <summary>Points that are set aside.</summary>
/// <param name="Reference">What a capture or a release gives as <c>hold</c>.</param>
/// <param name="ExpiresAt">When it lapses and its points go back.</param>
public sealed record HoldView(Reference Reference, Points Points, DateTimeOffset ExpiresAt);

internal sealed class ListHoldsHandler(IMemberQueries members, TimeProvider clock)
    : IRequestHandler<ListHolds, Result<Page<HoldView>>>
{
    public async Task<Result<Page<HoldView>>> Handle(ListHolds query, CancellationToken cancellationToken)
    {
        if (await members.FindAsync(null, query.Member, null, cancellationToken) is not { Account: var account })
        {
            return Refusal.MemberNotFound();
        }

        var page = await members.HoldsAsync(null, account.Id, clock.Now(), query.Page, cancellationToken);
        var shown = page.Items.Where(stored => !query.IsForTill || stored.Author.IsTill).Select(stored => stored.Hold);
        return new Page<HoldView>(
            [.. shown.Select(hold => new HoldView(hold.Reference, hold.Points, hold.ExpiresAt))], page.Next);
    }
}
