using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Application.Accounts;

internal sealed class MergeMembersHandler(ITransactionManager transactions, Books books)
    : IRequestHandler<MergeMembers, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(MergeMembers command, CancellationToken cancellation) =>
        transactions.InTransactionAsync<Result<Receipt>>(async transaction =>
        {
            var (opening, other) = await books.LockPairAsync(transaction, command, cancellation);
            if (opening.IsAnswered || other is null)
            {
                return opening.Answer ?? Refusal.MemberNotFound("from");
            }

            var (account, origin, now) = opening;
            return await books.RecordAsync(
                transaction, account, () => account.Absorb(other, origin, now), command.Actor, cancellation, other);
        }, cancellation);
}

/// <summary>
/// Moves another member's points, holds, debt and tier credit here. Their id leads here from then on.
/// </summary>
public sealed record MergeMembers : OperationCommand
{
    /// <summary>The member whose account is closed.</summary>
    public MemberId? From { get; init; }

    internal override EntryType Type => EntryType.Merge;

    internal override MemberId? OtherMember => From;

    private protected override Fingerprint AddTo(Fingerprint content) => content.With("from", From?.Value);
}

internal sealed class MergeMembersValidator : OperationValidator<MergeMembers>
{
    public MergeMembersValidator() => RuleFor(command => command.From).NotNull().WithMessage(ValidationRules.Required);
}
