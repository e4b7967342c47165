using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>Moves points to another member. They keep their expiry date, or their rule of inactivity.</summary>
public sealed record TransferPoints : OperationCommand
{
    /// <summary>An existing member.</summary>
    [RequiredField]
    public MemberId? To { get; init; }

    [RequiredField]
    public Points? Points { get; init; }

    internal override EntryType Type => EntryType.Transfer;

    internal override MemberId? OtherMember => To;

    internal override OperationCommand WithMembers(MemberId member, MemberId? other) =>
        this with { Member = member, To = other };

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

internal sealed class TransferPointsHandler(
    ITransactionManager transactions, AccountOperations operations, IAccountRepository accounts,
    ILedgerRepository ledger, IAuditRepository audit, IOutboxRepository outbox)
    : IRequestHandler<TransferPoints, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(TransferPoints command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var start = await operations.LockAsync(transaction, command, cancellationToken);
            if (start.IsAnswered)
            {
                return start.Answer;
            }

            var (sender, origin, now) = start;
            if (start.Context.Other is not { } receiver)
            {
                return Refusal.MemberNotFound("to");
            }

            var sent = await operations.ApplyAsync(
                transaction, sender, () => sender.TransferTo(receiver, command.Points!.Value, origin, now),
                cancellationToken);
            if (sent.IsRefused)
            {
                return sent.Refusal;
            }

            foreach (var changed in new[] { sender, receiver })
            {
                var changes = changed.TakeChanges();
                await accounts.SaveAsync(transaction, changes, cancellationToken);
                await ledger.AppendAsync(transaction, changes.Postings, cancellationToken);
                await audit.AppendAsync(
                    transaction, AuditRecord.Of(changes.Postings, command.Actor), cancellationToken);
                await outbox.AddAsync(transaction, AccountEvent.Of(changes), cancellationToken);
            }

            return Receipt.Of(sent.Value, sender);
        }, cancellationToken);
}
