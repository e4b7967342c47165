using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Accounts;

internal sealed class AdjustPointsHandler(ITransactionManager transactions, Books books, IProgramRepository programs)
    : IRequestHandler<AdjustPoints, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(AdjustPoints command, CancellationToken cancellation) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var opening = await books.LockAsync(transaction, command, cancellation);
            if (opening.IsAnswered)
            {
                return opening.Answer;
            }

            var (account, origin, now) = opening;
            var rulebook = await programs.GetAsync(transaction, cancellation);
            return await books.RecordAsync(transaction, account, Adjust, command.Actor, cancellation);

            Result<LedgerEntry> Adjust() => account.Adjust(command.Points!.Value, rulebook, origin, now);
        }, cancellation);
}

/// <summary>
/// Corrects a balance. It cannot overdraw; added points expire by the program and give no tier credit.
/// </summary>
public sealed record AdjustPoints : OperationCommand
{
    /// <summary>Positive to add points, negative to take them away.</summary>
    public Points? Points { get; init; }

    /// <summary>Why, for the audit log.</summary>
    public string? Reason { get; init; }

    internal override EntryType Type => EntryType.Adjust;

    internal override bool OpensAccount => AsOf is not null && Points is { IsPositive: true };

    private protected override Points Spends =>
        Points is { Value: < 0 and > long.MinValue } taken ? -taken : default;

    private protected override Fingerprint AddTo(Fingerprint content) =>
        content.With("points", Points).With("reason", Reason);

    private protected override Note AddTo(Note note) => note with { Reason = Reason };
}

internal sealed class AdjustPointsValidator : OperationValidator<AdjustPoints>
{
    public AdjustPointsValidator()
    {
        RuleFor(command => command.Points).NotNull().WithMessage(ValidationRules.Required)
            .NotEqual(Points.Zero).WithMessage("must not be zero")
            .WithinLimits(least: -Points.MaxPerOperation.Value);
        RuleFor(command => command.Reason).NotEmpty().WithMessage(ValidationRules.Required).Prose(MaxProseLength);
    }
}
