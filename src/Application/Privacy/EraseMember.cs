using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Imports.Uploads;
using LoyaltyPoints.Application.Orders;

namespace LoyaltyPoints.Application.Privacy;

/// <summary>Forfeits a member's balance and erases their ids, profile and notes. The ledger still verifies.</summary>
public sealed record EraseMember(MemberId Member, Actor Actor) : IRequest<Result<Unit>>
{
    /// <summary>Checked under the account's lock, for an erasure that nobody is there to decide.</summary>
    internal Func<Account, bool>? OnlyIf { get; init; }
}

internal sealed class EraseMemberHandler(
    ITransactionManager transactions,
    AccountOperations operations,
    AccountLoader loader,
    IAccountRepository accounts,
    ILedgerRepository ledger,
    IOrderRepository orders,
    IOrderQueries orderQueries,
    IMemberQueries members,
    IProfileRepository profiles,
    IMemberTokenRepository tokens,
    IEmailHistoryRepository emailHistories,
    IAddressRequestRepository addressRequests,
    IUploadRepository uploads,
    IBuyerTimestampRepository buyers,
    IProgramRepository programs,
    BonusClaimService claims,
    UploadSearch search,
    VoucherService vouchers,
    TimeProvider clock) : IRequestHandler<EraseMember, Result<Unit>>
{
    public async Task<Result<Unit>> Handle(EraseMember command, CancellationToken cancellationToken)
    {
        var files = await search.FindAsync(command.Member, cancellationToken);
        var spellings = await FindSpellingsAsync(command.Member, cancellationToken);
        return await transactions.InTransactionAsync(async transaction =>
        {
            var erased = await EraseAsync(transaction, command, cancellationToken);
            if (erased.IsRefused)
            {
                return erased;
            }

            foreach (var spelling in spellings)
            {
                await orders.EraseAsync(transaction, spelling, [], cancellationToken);
            }

            await uploads.EraseContentsAsync(transaction, files, cancellationToken);
            return erased;
        }, cancellationToken);
    }

    /// <summary>Finds how unpaid orders named the member, by texts that only later became their aliases.</summary>
    private async Task<List<MemberId>> FindSpellingsAsync(MemberId member, CancellationToken cancellationToken)
    {
        if (await members.FindAsync(null, member, null, cancellationToken) is not { } stored
            || (stored.Profile is null && !PhoneNumberParser.LooksLikePhone(stored.Account.Member!.Value.Value)))
        {
            return [];
        }

        var unknown = await orderQueries.MembersWithoutAccountAsync(null, cancellationToken);
        var survivors = await members.FindSurvivorsAsync(null, unknown, cancellationToken);
        return [.. survivors.Where(pair => pair.Value == stored.Account.Member).Select(pair => pair.Key)];
    }

    private async Task<Result<Unit>> EraseAsync(
        ITransactionContext transaction, EraseMember command, CancellationToken cancellationToken)
    {
        // Someone whose orders are all unpaid has no account, only those orders.
        var account = await accounts.LockAsync(transaction, command.Member, cancellationToken);
        var now = clock.Now();
        if (command.OnlyIf is { } isDue && (account is null || !isDue(account)))
        {
            return new Refusal(RefusalCode.Forbidden, "The member is not to be erased now.");
        }

        var hadOrders = await orders.EraseAsync(transaction, command.Member, account?.Lineage ?? [], cancellationToken);
        var names = await NamesOfAsync(transaction, account, now, cancellationToken);
        if (account is null && !hadOrders
            && !await buyers.IsLoggedAsync(transaction, command.Member.Value, cancellationToken))
        {
            return Refusal.MemberNotFound();
        }

        names[command.Member.Value] = now;
        await orders.EraseUnpaidAsync(transaction, names, cancellationToken);
        await buyers.EraseAsync(transaction, names, cancellationToken);
        await addressRequests.RemoveAsync(transaction, names.Keys, account?.Lineage ?? [], cancellationToken);
        if (account is null)
        {
            return Unit.Value;
        }

        await RememberBonusesAsync(transaction, account, cancellationToken);
        await loader.CatchUpAsync(transaction, account, now, cancellationToken);
        await loader.RunAsync(transaction, () => account.Erase(now), cancellationToken);
        await operations.SaveAsync(transaction, account, command.Actor, cancellationToken);
        await vouchers.CancelAllAsync(
            operations.NewAccountSet(transaction, command.Actor, now), account, cancellationToken);
        await accounts.EraseFormerIdsAsync(transaction, account, cancellationToken);
        await profiles.EraseAsync(transaction, account.Lineage, cancellationToken);
        await tokens.RevokeAsync(transaction, account.Lineage, customer: null, cancellationToken);
        await emailHistories.EraseAsync(transaction, account.Lineage, cancellationToken);
        await ledger.EraseNotesAsync(transaction, account.Lineage, cancellationToken);
        return Unit.Value;
    }

    /// <summary>The member's current and former identifiers, each with the time until which it was theirs.</summary>
    private async Task<Dictionary<string, DateTimeOffset>> NamesOfAsync(
        ITransactionContext transaction, Account? account, DateTimeOffset now, CancellationToken cancellationToken)
    {
        Dictionary<string, DateTimeOffset> names = [];
        if (account is null)
        {
            return names;
        }

        var profile = await profiles.FindAsync(transaction, account, cancellationToken);
        foreach (var former in profile?.Former.Where(former => former.WasTheirs) ?? [])
        {
            // If another member now has the address, log entries under it may be theirs.
            if (await profiles.OwnerOfAsync(transaction, AliasKeys.KeyOf(former.Value), cancellationToken) is null)
            {
                names[former.Value] = former.Until;
            }
        }

        var merged = await profiles.MergedIntoAsync(transaction, account, int.MaxValue, cancellationToken);
        var present = merged.Select(one => one.Identifier).Concat(profile?.Identifiers() ?? [])
            .Where(one => one.Kind != IdentifierKind.ReferralCode);
        foreach (var name in present.Select(one => one.Value).Append(account.Member!.Value.Value))
        {
            names[name] = now;
        }

        return names;
    }

    private async Task RememberBonusesAsync(
        ITransactionContext transaction, Account account, CancellationToken cancellationToken)
    {
        var rulebook = await programs.GetAsync(transaction, cancellationToken);
        var profile = await profiles.FindAsync(transaction, account, cancellationToken);
        var addresses = BonusClaimService.AddressesOf(
            account.Member!.Value, profile, rulebook.InForceAt(clock.Now()).Region);
        await claims.RememberAsync(transaction, account, addresses, rulebook, cancellationToken);
    }
}
