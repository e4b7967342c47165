using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Application.Uploads;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Members;

/// <summary>
/// Forfeits a member's balance and removes their ids, profile and free text. Totals and the hash chain still hold.
/// </summary>
public sealed record EraseMember(MemberId Member, Actor Actor) : IRequest<Result<Unit>>;

internal sealed class EraseMemberHandler(
    ITransactionManager transactions,
    Teller teller,
    AccountLoader loader,
    IAccountRepository accounts,
    ILedgerRepository ledger,
    IOrderRepository orders,
    IOrderQueries orderQueries,
    IMemberQueries members,
    IProfileRepository profiles,
    IPassRepository passes,
    IMailboxRepository mailboxes,
    IUploadRepository uploads,
    IBuyerMarkRepository buyers,
    IProgramRepository programs,
    BonusClaims claims,
    UploadSearch search,
    VoucherDesk vouchers,
    TimeProvider clock) : IRequestHandler<EraseMember, Result<Unit>>
{
    public async Task<Result<Unit>> Handle(EraseMember command, CancellationToken cancellation)
    {
        var files = await search.FindAsync(command.Member, cancellation);
        var spellings = await FindSpellingsAsync(command.Member, cancellation);
        return await transactions.InTransactionAsync(async transaction =>
        {
            var erased = await EraseAsync(command, cancellation);
            foreach (var spelling in spellings)
            {
                await orders.EraseAsync(transaction, spelling, [], cancellation);
            }

            await uploads.EraseContentsAsync(transaction, erased.IsRefused ? [] : files, cancellation);
            return erased;
        }, cancellation);
    }

    /// <summary>An unpaid order may have named them, in any spelling, by what only later became their alias.</summary>
    private async Task<List<MemberId>> FindSpellingsAsync(MemberId member, CancellationToken cancellation)
    {
        if (await members.FindAsync(null, member, null, cancellation) is not { } stored
            || (stored.Profile is null && !Phones.IsWrittenAsOne(stored.Account.Member!.Value.Value)))
        {
            return [];
        }

        var unknown = await orderQueries.MembersWithoutAccountAsync(null, cancellation);
        var leadsTo = await members.FindSurvivorsAsync(null, unknown, cancellation);
        return [.. leadsTo.Where(pair => pair.Value == stored.Account.Member).Select(pair => pair.Key)];
    }

    private Task<Result<Unit>> EraseAsync(EraseMember command, CancellationToken cancellation) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            // Someone whose orders are all unpaid has no account, and is named by those alone.
            var account = await accounts.LockAsync(transaction, command.Member, cancellation);
            var now = clock.Now();
            var hadOrders = await orders.EraseAsync(transaction, command.Member, account?.Lineage ?? [], cancellation);
            var names = await NamesOfAsync(transaction, account, now, cancellation);
            if (account is null && !hadOrders
                && !await buyers.IsLoggedAsync(transaction, command.Member.Value, cancellation))
            {
                return Refusal.MemberNotFound();
            }

            names[command.Member.Value] = now;
            await orders.EraseUnpaidAsync(transaction, names, cancellation);
            await buyers.EraseAsync(transaction, names, cancellation);
            if (account is null)
            {
                return Unit.Value;
            }

            await RememberBonusesAsync(transaction, account, cancellation);
            await loader.CatchUpAsync(transaction, account, now, cancellation);
            await loader.RunAsync(transaction, () => account.Erase(now), cancellation);
            await teller.SaveAsync(transaction, account, command.Actor, cancellation);
            await vouchers.CancelAllAsync(teller.Sit(transaction, command.Actor, now), account, cancellation);
            await accounts.EraseFormerIdsAsync(transaction, account, cancellation);
            await profiles.EraseAsync(transaction, account.Lineage, cancellation);
            await passes.RevokeAsync(transaction, account.Lineage, cancellation);
            await mailboxes.EraseAsync(transaction, account.Lineage, cancellation);
            await ledger.EraseNotesAsync(transaction, account.Lineage, cancellation);
            return Unit.Value;
        }, cancellation);

    /// <summary>
    /// All that the member goes by, and what they gave up, each with the time until which it is theirs.
    /// </summary>
    private async Task<Dictionary<string, DateTimeOffset>> NamesOfAsync(
        ITransactionContext transaction, Account? account, DateTimeOffset now, CancellationToken cancellation)
    {
        Dictionary<string, DateTimeOffset> names = [];
        if (account is null)
        {
            return names;
        }

        var profile = await profiles.FindAsync(transaction, account, cancellation);
        foreach (var former in profile?.Former.Where(former => former.WasTheirs) ?? [])
        {
            // What is logged under an address that another member has by now may be theirs.
            if (await profiles.OwnerOfAsync(transaction, Aliases.KeyOf(former.Value), cancellation) is null)
            {
                names[former.Value] = former.Until;
            }
        }

        var merged = await profiles.MergedIntoAsync(transaction, account, int.MaxValue, cancellation);
        var present = merged.Select(one => one.Identifier).Concat(profile?.Identifiers() ?? [])
            .Where(one => one.Kind != IdentifierKind.ReferralCode);
        foreach (var name in present.Select(one => one.Value).Append(account.Member!.Value.Value))
        {
            names[name] = now;
        }

        return names;
    }

    private async Task RememberBonusesAsync(
        ITransactionContext transaction, Account account, CancellationToken cancellation)
    {
        var rulebook = await programs.GetAsync(transaction, cancellation);
        var profile = await profiles.FindAsync(transaction, account, cancellation);
        var addresses = BonusClaims.AddressesOf(account.Member!.Value, profile, rulebook.InForceAt(clock.Now()).Region);
        await claims.RememberAsync(transaction, account, addresses, rulebook, cancellation);
    }
}
