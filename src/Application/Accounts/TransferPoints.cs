using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Application.Accounts;

internal sealed class TransferPointsHandler(ITransactionManager transactions, Books books, IAccountRepository accounts)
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

            var (sender, now) = opening;
            await accounts.LoadLotsToSpendAsync(transaction, sender, command.Points!.Value, cancellation);
            var sent = sender.TransferTo(receiver, command.Points.Value, command.ToOrigin(), now);
            var receipt = await books.RecordAsync(transaction, sender, sent, command.Actor, cancellation);
            if (!receipt.IsRefused)
            {
                await books.SaveAsync(transaction, receiver, command.Actor, cancellation);
            }

            return receipt;
        }, cancellation);
}

/// <summary>Moves points to another member. They keep their expiry.</summary>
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
