using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>
/// Moves another member's points, holds, debt, tier credit and profile here. Their id and aliases then lead here.
/// </summary>
public sealed record MergeMembers : OperationCommand
{
    /// <summary>The member whose account is closed.</summary>
    [RequiredField]
    public MemberId? From { get; init; }

    internal override EntryType Type => EntryType.Merge;

    internal override MemberId? OtherMember => From;

    internal override OperationCommand WithMembers(MemberId member, MemberId? other) =>
        this with { Member = member, From = other };

    private protected override Fingerprint AddTo(Fingerprint content) => content.With("from", From?.Value);
}

internal sealed class MergeMembersValidator : OperationValidator<MergeMembers>
{
    public MergeMembersValidator() => RuleFor(command => command.From).NotNull().WithMessage(ValidationRules.Required);
}

internal sealed class MergeMembersHandler(
    ITransactionManager transactions, AccountOperations operations, IAccountRepository accounts,
    ILedgerRepository ledger, IAuditRepository audit, IOutboxRepository outbox, IProgramRepository programs,
    IProfileRepository profiles, ReferralService referrals, StampService stamps)
    : IRequestHandler<MergeMembers, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(MergeMembers command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var start = await operations.LockAsync(transaction, command, cancellationToken);
            if (start.IsAnswered)
            {
                return start.Answer;
            }

            var (account, origin, now) = start;
            if (start.Context.Other is not { } from)
            {
                return Refusal.MemberNotFound("from");
            }

            var rulebook = await programs.GetAsync(transaction, cancellationToken);
            List<PaidReferral> selfReferrals = [.. account.ReferralsBy(from), .. from.ReferralsBy(account)];
            var merged = await operations.ApplyAsync(
                transaction, account, () => account.Absorb(from, rulebook, origin, now), cancellationToken);
            if (merged.IsRefused)
            {
                return merged.Refusal;
            }

            // The two accounts share lots and holds. The survivor is saved last, so that its version is kept.
            foreach (var changed in new[] { from, account })
            {
                var changes = changed.TakeChanges();
                await accounts.SaveAsync(transaction, changes, cancellationToken);
                await ledger.AppendAsync(transaction, changes.Postings, cancellationToken);
                await audit.AppendAsync(
                    transaction, AuditRecord.Of(changes.Postings, command.Actor), cancellationToken);
                await outbox.AddAsync(transaction, AccountEvent.Of(changes), cancellationToken);
            }

            await MergeProfilesAsync(transaction, account, from, cancellationToken);
            await referrals.AfterMergeAsync(start.Context, selfReferrals, cancellationToken);
            await stamps.MergeAsync(start.Context, from, cancellationToken);
            return Receipt.Of(merged.Value, account);
        }, cancellationToken);

    /// <summary>
    /// The survivor always gets a profile, since that is what shows the merged ids. Alias rows stay with their old
    /// account, which points to the survivor.
    /// </summary>
    private async Task MergeProfilesAsync(
        ITransactionContext transaction, Account account, Account from, CancellationToken cancellationToken)
    {
        var own = await profiles.FindAsync(transaction, account, cancellationToken) ?? Profile.New(account.Id);
        var theirs = await profiles.FindAsync(transaction, from, cancellationToken);
        var both = own.Absorb(account.Member!.Value, theirs ?? Profile.New(from.Id), from.Member!.Value);
        both = both with
        {
            TierDueAt = account.Membership?.Tier?.Until,
            ErasureDueAt = account.Membership?.LeftAt + Profile.KeptAfterLeaving,
        };
        await profiles.SaveAsync(transaction, both, [], [], cancellationToken);
        if (theirs is not null)
        {
            await profiles.SaveAsync(transaction, theirs.Emptied(), [], [], cancellationToken);
        }
    }
}
