namespace LoyaltyPoints.Domain.Accounts;

/// <summary>The points that a refund asks back, before the account decides where they come from.</summary>
public sealed record Clawback
{
    internal Clawback(Points owed, int tierMonth, Explanation explanation) =>
        (Owed, TierMonth, Explanation) = (owed, tierMonth, explanation);

    public Points Owed { get; }

    /// <summary>The purchase's own lot, if it names a purchase that earned something.</summary>
    public Guid? LotId { get; internal init; }

    internal Guid? PurchaseId { get; init; }

    /// <summary>When the purchase took effect, if known.</summary>
    internal DateTimeOffset? PurchaseAt { get; private init; }

    /// <summary>What is then left of the purchase, if it names one with an amount.</summary>
    public Money? AmountLeft { get; private init; }

    /// <summary>The room that it makes under the earn cap. Null for plain points, or with no purchase named.</summary>
    public FreedPoints? Frees(DateTimeOffset at) =>
        Explanation is { Amount: not null, Follows: { } purchase, PurchasedAt: { } purchasedAt } && Owed.IsPositive
            ? new(purchase, purchasedAt, Explanation.ProgramVersion.GetValueOrDefault(), Owed, at)
            : null;

    public bool IsOfAction => Explanation.Action is not null;

    /// <summary>The id of the action that it takes back, if it leaves nothing of that.</summary>
    public string? UndoneAction { get; private init; }

    internal int TierMonth { get; }

    internal Explanation Explanation { get; }

    /// <summary>
    /// The purchase keeps what its remaining amount would have earned on its original terms, which makes many small
    /// refunds equal to one large one.
    /// </summary>
    /// <param name="amount">If null, all that is left.</param>
    /// <param name="points">In place of an amount, for an earn of plain points.</param>
    public static Result<Clawback> Of(
        LedgerEntry purchase, IEnumerable<LedgerEntry> followUps, Money? amount, Points? points)
    {
        var earned = new EarnedPurchase(purchase, followUps);
        var (original, left, kept) = (earned.Explanation, earned.AmountLeft, earned.Points);
        var problem = earned.IsRefundedInFull
            ? "The purchase is already refunded in full."
            : amount is not null && original.Amount is null
                ? "The purchase was earned as plain points and has no amount. Give 'points', or neither."
            : points is not null && original.Amount is not null
                ? "The purchase was earned on an amount. Give 'amount' in place of 'points', or neither."
            : amount > left ? $"Only {left} of the purchase is left to refund."
            : points > kept ? $"Only {kept} points of the purchase are left to refund."
            : null;
        if (problem is not null)
        {
            return new Refusal(RefusalCode.RefundExceedsPurchase, problem);
        }

        var leftAfter = left - (amount ?? left);
        var keptAfter = Points.Min(kept, earned.Uncapped(leftAfter));
        var explanation = new Explanation
        {
            ProgramVersion = original.ProgramVersion,
            Amount = original.Amount is null ? null : amount ?? left,
            Currency = original.Currency,
            Follows = purchase.Reference,
            PurchasedAt = purchase.OccurredAt,
            Bonus = original.Bonus,
            Action = original.Action,
            ActionName = original.ActionName,
        };
        return new Clawback(points ?? kept - keptAfter, original.TierCredit?[0].Month ?? 0, explanation)
        {
            LotId = earned.Lot,
            PurchaseId = purchase.Id,
            PurchaseAt = purchase.TookEffectAt,
            UndoneAction = points < kept || followUps.Any(Forgives) ? null : original.Action,
            AmountLeft = original.Amount is null ? null : leftAfter,
        };
    }

    /// <summary>Whether a refund left the member with the use of points that they had spent.</summary>
    public static bool Forgives(LedgerEntry refund) => refund.Explain().Refund?.Forgiven.IsPositive is true;

    /// <summary>For an imported refund that is recorded again against its purchase, and for its offset.</summary>
    public static Reference RebookedReference(Reference refund) => Reference.Restore(
        $"import-{Convert.ToHexStringLower(new Fingerprint().With("rebooked", refund.Value).ToBytes())}");

    /// <summary>A refund that names no purchase takes what its amount earns with no tier and no promotion.</summary>
    public static Result<Clawback> Of(Money amount, Rulebook rulebook, DateTimeOffset occurredAt)
    {
        var program = rulebook.InForceAt(occurredAt);
        var terms = new EarnTerms(program.Earn);
        var owed = terms.Calculate(amount).Points;
        var explanation = new Explanation
        {
            ProgramVersion = program.Version,
            Amount = amount,
            Currency = program.Currency,
            Terms = terms,
        };
        return owed > Points.MaxPerOperation
            ? Account.TooManyPoints
            : new Clawback(owed, TierCredit.MonthOf(occurredAt, program.TimeZone), explanation);
    }
}
