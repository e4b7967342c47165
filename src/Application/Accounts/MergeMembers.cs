using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Application.Accounts;

internal sealed class MergeMembersHandler(Teller teller) : IRequestHandler<MergeMembers, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(MergeMembers command, CancellationToken cancellation) =>
        teller.ServeAsync(command, visit => teller.RecordAsync(
            visit,
            account => visit.Other is { } from
                ? account.Absorb(from, visit.Origin, visit.Now)
                : Refusal.MemberNotFound("from"),
            cancellation), cancellation);
}

/// <summary>
/// Moves another member's points, holds, debt and tier credit here. Their id leads here from then on.
/// </summary>
[Operation(
    "Merge another member into this one", """{"from":"ann-old","reference":"merge-1"}""",
    RefusalCode.LimitExceeded)]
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
