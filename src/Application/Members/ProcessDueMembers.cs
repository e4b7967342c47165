using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Application.Members;

/// <summary>Pays due birthday bonuses and ends expired staff-set tiers. Returns whether any were due.</summary>
public sealed record ProcessDueMembers : IRequest<Result<bool>>;

internal sealed class ProcessDueMembersHandler(
    ITransactionManager transactions,
    IAccountRepository accounts,
    IProfileRepository profiles,
    IProgramRepository programs,
    AccountLoader loader,
    AccountOperations operations,
    BonusClaimService claims,
    PromotionalEmails emails,
    TimeProvider clock) : IRequestHandler<ProcessDueMembers, Result<bool>>
{
    private const int BatchSize = 100;

    public Task<Result<bool>> Handle(ProcessDueMembers command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<bool>>(async transaction =>
        {
            var due = await profiles.FindDueAsync(transaction, clock.Now(), BatchSize, cancellationToken);
            await accounts.LockAllAsync(
                transaction, due.ConvertAll(member => new AccountIntent(member)), cancellationToken);
            var lockedAccounts = operations.NewAccountSet(transaction, Actor.System, clock.Now());
            foreach (var member in due)
            {
                await lockedAccounts.LockAsync(member, cancellationToken);
            }

            // Another instance may have got here first, so each profile is read again under the lock.
            await profiles.ReadAheadAsync(transaction, lockedAccounts.Accounts, [], cancellationToken);
            foreach (var account in lockedAccounts.Accounts)
            {
                if (await profiles.FindAsync(transaction, account, cancellationToken) is { } profile)
                {
                    await ProcessAsync(transaction, account, profile, lockedAccounts.Now, cancellationToken);
                }
            }

            return due.Count > 0;
        }, cancellationToken);

    private async Task ProcessAsync(
        ITransactionContext transaction, Account account, Profile profile, DateTimeOffset now,
        CancellationToken cancellationToken)
    {
        var rulebook = await programs.GetAsync(transaction, cancellationToken);
        if (profile.BirthdayDueAt is { } birthday && birthday <= now)
        {
            var program = rulebook.InForceAt(now);
            (profile, var year) = profile.AdvanceBirthday(program.TimeZone);
            var addresses = BonusClaimService.AddressesOf(account.Member!.Value, profile, program.Region);
            var before = account.Balance.Total();
            if (program.Bonuses?.Birthday is { IsPositive: true }
                && await claims.ClaimBirthdayAsync(transaction, addresses, year, cancellationToken))
            {
                await loader.RunAsync(transaction, () => account.HaveBirthday(year, rulebook, now), cancellationToken);
            }

            var occasion = new Occasion(birthday) { Points = account.Balance.Total() - before };
            await emails.SendAsync(transaction, EmailKind.Birthday, profile, occasion, cancellationToken);
        }

        if (profile.TierDueAt <= now)
        {
            profile = profile with { TierDueAt = null };
        }

        await operations.ReviewTierAsync(transaction, account, now, cancellationToken);
        await profiles.SaveAsync(transaction, profile, [], [], cancellationToken);
        await operations.SaveAsync(transaction, account, Actor.System, cancellationToken);
    }
}
