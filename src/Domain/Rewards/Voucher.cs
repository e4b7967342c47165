using LoyaltyPoints.Domain.Accounts;

namespace LoyaltyPoints.Domain.Rewards;

/// <summary>
/// A single-use code that a member paid for with points or stamps. Uses, expiry and cancellation may arrive in any
/// order. A use wins over both, since the discount has been given.
/// </summary>
public sealed record Voucher
{
    public required VoucherCode Code { get; init; }

    public required Guid AccountId { get; init; }

    /// <summary>The reference of the redeem that paid for it.</summary>
    public required Reference Redemption { get; init; }

    public required VoucherTerms Terms { get; init; }

    public required DateTimeOffset IssuedAt { get; init; }

    /// <summary>The first instant at which it is no longer good.</summary>
    public required DateTimeOffset ExpiresAt { get; init; }

    /// <summary>Its status while nothing uses it. Expired and cancelled are final.</summary>
    public VoucherStatus UnusedStatus { get; init; }

    /// <summary>The sales that use it. There are several only if a shop took the code more than once.</summary>
    public IReadOnlyList<Reference> Uses { get; init; } = [];

    /// <summary>When it was used or closed. Null while it is open.</summary>
    public DateTimeOffset? EndedAt { get; init; }

    public VoucherStatus Status => Uses.Count > 0 ? VoucherStatus.Used : UnusedStatus;

    public bool IsOpen => Status is VoucherStatus.Preparing or VoucherStatus.Issued;

    /// <summary>Whether its points go back to the member.</summary>
    public bool IsClosed => Status is VoucherStatus.Expired or VoucherStatus.Cancelled;

    /// <summary>Its days count from now, even if the redemption is dated earlier: nobody had the code before.</summary>
    public static Voucher Issue(
        Reward reward, Guid account, Reference redemption, ProgramRules program, DateTimeOffset now) => new()
        {
            Code = VoucherCode.New(),
            AccountId = account,
            Redemption = redemption,
            Terms = new(reward.Id, reward.Name ?? reward.Id, reward.Points, program.Currency, reward.Voucher!),
            IssuedAt = now,
            ExpiresAt = reward.Voucher!.ExpiryIfIssuedAt(now, program.TimeZone),
            UnusedStatus = reward.Voucher.Connector is null ? VoucherStatus.Issued : VoucherStatus.Preparing,
        };

    public static Refusal NotFound { get; } = new(RefusalCode.VoucherNotFound, "No voucher has that code.");

    /// <summary>The voucher with its expiry applied, if that has passed.</summary>
    public Voucher At(DateTimeOffset now)
    {
        var aged = ExpiresAt <= now ? Close(VoucherStatus.Expired) : this;
        var end = aged.Status == VoucherStatus.Expired ? ExpiresAt : now;
        return aged with { EndedAt = aged.IsOpen ? null : EndedAt ?? end };
    }

    /// <summary>A till asks before it gives the discount, so it can be refused.</summary>
    public Result<Voucher> Use(Reference sale) =>
        IsOpen || Uses.Contains(sale) ? UsedBy(sale)
        : IsClosed ? new Refusal(
            RefusalCode.VoucherClosed,
            Status == VoucherStatus.Expired ? "The voucher has expired." : "The voucher was cancelled.")
        : AlreadyUsed;

    /// <summary>An order reports a use that has happened, so it counts even if the code was no longer good.</summary>
    public Voucher UsedBy(Reference sale) => Uses.Contains(sale) ? this : this with { Uses = [.. Uses, sale] };

    public Voucher NotUsedBy(Reference sale) =>
        Uses.Contains(sale) ? this with { Uses = [.. Uses.Except([sale])] } : this;

    /// <summary>The shop has the code.</summary>
    public Voucher Ready() =>
        UnusedStatus == VoucherStatus.Preparing ? this with { UnusedStatus = VoucherStatus.Issued } : this;

    /// <summary>It takes effect once nothing uses the voucher.</summary>
    public Voucher Cancel() => Close(VoucherStatus.Cancelled);

    /// <param name="points">What the reversal asks for, if it names a number.</param>
    public Refusal? RefuseReversing(Points? points) =>
        Status == VoucherStatus.Used ? AlreadyUsed
        : points < Terms.Points
            ? new(RefusalCode.RedemptionOutOfRange, $"A voucher is reversed whole, with all its {Terms.Points} points.")
        : null;

    private Refusal AlreadyUsed => new(RefusalCode.VoucherUsed, $"The voucher was used for '{Uses[0]}'.");

    private Voucher Close(VoucherStatus how) =>
        UnusedStatus is VoucherStatus.Preparing or VoucherStatus.Issued ? this with { UnusedStatus = how } : this;
}

/// <summary>The reward as it was when its voucher was issued.</summary>
public sealed record VoucherTerms(string Reward, string Name, Points Points, string Currency, VoucherOffer Offer)
{
    /// <summary>Set if a full stamp card paid for it, and no points.</summary>
    public CardVoucher? Card { get; init; }

    /// <summary>Set if it is for several of the reward. The points and the amount off are those of all.</summary>
    public int? Quantity { get; init; }
}

/// <summary>A voucher was issued, or has another status.</summary>
public sealed record VoucherChanged(Guid AccountId, DateTimeOffset OccurredAt, Voucher Voucher)
    : AccountEvent(AccountId, OccurredAt);
