using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>Gives points for a purchase, and opens the account if it is new.</summary>
public sealed record EarnPoints : OperationCommand
{
    /// <summary>What was paid. The program decides the points.</summary>
    [RequiredField(Or = [nameof(Points)])]
    public Money? Amount { get; init; }

    /// <summary>In place of an amount: points that are taken as given.</summary>
    public Points? Points { get; init; }

    /// <summary>When the purchase was made. By default now.</summary>
    public DateTimeOffset? OccurredAt { get; init; }

    /// <summary>If given, it must be the program's.</summary>
    public string? Currency { get; init; }

    /// <summary>Where the purchase was made, such as a shop or a till.</summary>
    public string? Source { get; init; }

    /// <summary>For promotions to match.</summary>
    public IReadOnlyList<string>? Tags { get; init; }

    /// <summary>The first instant at which the points are gone, in place of the program's expiry.</summary>
    public DateTimeOffset? ExpiresAt { get; init; }

    internal override EntryType Type => EntryType.Earn;

    internal override DateTimeOffset? DatedAt => OccurredAt;

    internal override bool IsForTills => Points is null && ExpiresAt is null;

    internal override bool OpensAccount => true;

    internal Purchase ToPurchase() => new()
    {
        Amount = Amount,
        Points = Points.GetValueOrDefault(),
        OccurredAt = OccurredAt,
        Currency = Currency,
        Tags = Tags ?? [],
        ExpiresAt = ExpiresAt,
    };

    private protected override Fingerprint AddTo(Fingerprint content) => content
        .With("amount", Amount)
        .With("points", Points)
        .With("occurredAt", OccurredAt)
        .With("currency", Currency?.ToUpperInvariant())
        .With("source", Source)
        .With("tags", Tags)
        .With("expiresAt", ExpiresAt);

    private protected override EntryNote AddTo(EntryNote note) =>
        note with { Source = Source, Tags = Tags is [] ? null : Tags };
}

internal sealed class EarnPointsValidator : OperationValidator<EarnPoints>
{
    public EarnPointsValidator(TimeProvider clock)
    {
        RuleFor(command => command.Amount).Must((command, amount) => amount is null != command.Points is null)
            .WithMessage("or 'points' must be given, but not both");
        RuleFor(command => command.Points).WithinLimits();
        RuleFor(command => command.OccurredAt).NotAheadOf(clock);
        RuleFor(command => command.Currency).CurrencyCode();
        RuleFor(command => command.Source).Prose(200);
        RuleFor(command => command.Tags).Tags();
    }
}

internal sealed class EarnPointsHandler(
    ITransactionManager transactions, AccountOperations operations, IAccountRepository accounts,
    ILedgerRepository ledger, IAuditRepository audit, IOutboxRepository outbox, IProgramRepository programs,
    ReferralService referrals, StampService stamps)
    : IRequestHandler<EarnPoints, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(EarnPoints command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var start = await operations.LockAsync(transaction, command, cancellationToken);
            if (start.IsAnswered)
            {
                return start.Answer;
            }

            var (account, origin, now) = start;
            var rulebook = await programs.GetAsync(transaction, cancellationToken);
            var earned = await operations.ApplyAsync(
                transaction, account, () => account.Earn(command.ToPurchase(), rulebook, origin, now),
                cancellationToken);
            if (earned.IsRefused)
            {
                return earned.Refusal;
            }

            var changes = account.TakeChanges();
            await accounts.SaveAsync(transaction, changes, cancellationToken);
            await ledger.AppendAsync(transaction, changes.Postings, cancellationToken);
            await audit.AppendAsync(transaction, AuditRecord.Of(changes.Postings, command.Actor), cancellationToken);
            await outbox.AddAsync(transaction, AccountEvent.Of(changes), cancellationToken);

            var amount = command.Amount.GetValueOrDefault();
            var purchase = new PurchaseChange(origin.Reference, Money.Zero, amount, earned.Value.OccurredAt);
            await referrals.FollowAsync(start.Context, purchase, cancellationToken);
            await stamps.FollowEarnAsync(
                start.Context, origin.Reference, amount, earned.Value.OccurredAt, earned.Value.RecordedAt,
                cancellationToken);
            return Receipt.Of(earned.Value, account);
        }, cancellationToken);
}
