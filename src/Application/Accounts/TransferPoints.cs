using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Application.Accounts;

internal sealed class TransferPointsHandler(ITransactionManager transactions, Books books)
    : IRequestHandler<TransferPoints, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(TransferPoints command, CancellationToken cancellation) =>
        transactions.InTransactionAsync<Result<Receipt>>(async transaction =>
        {
            var (opening, receiver) = await books.LockPairAsync(transaction, command, cancellation);
            if (opening.IsAnswered || receiver is null)
            {
                return opening.Answer ?? Refusal.MemberNotFound("to");
            }

            var (sender, origin, now) = opening;
            return await books.RecordAsync(transaction, sender, Transfer, command.Actor, cancellation, receiver);

            Result<LedgerEntry> Transfer() => sender.TransferTo(receiver, command.Points!.Value, origin, now);
        }, cancellation);
}

/// <summary>Moves points to another member. They keep their expiry date, or their rule of inactivity.</summary>
public sealed record TransferPoints : OperationCommand
{
    /// <summary>An existing member.</summary>
    public MemberId? To { get; init; }

    public Points? Points { get; init; }

    internal override EntryType Type => EntryType.Transfer;

    internal override MemberId? OtherMember => To;

    private protected override Points Spends => Points.GetValueOrDefault();

    private protected override Fingerprint AddTo(Fingerprint content) =>
        content.With("to", To?.Value).With("points", Points);
}

internal sealed class TransferPointsValidator : OperationValidator<TransferPoints>
{
    public TransferPointsValidator()
    {
        RuleFor(command => command.To).NotNull().WithMessage(ValidationRules.Required);
        RuleFor(command => command.Points).NotNull().WithMessage(ValidationRules.Required).WithinLimits();
    }
}
