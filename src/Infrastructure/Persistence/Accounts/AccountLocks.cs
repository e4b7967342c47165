using LoyaltyPoints.Infrastructure.Persistence.Accounts.Profiles;
using LoyaltyPoints.Infrastructure.Persistence.Ledger;
using LoyaltyPoints.Infrastructure.Persistence.Orders;
using LoyaltyPoints.Infrastructure.Persistence.Programs;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts;

/// <summary>Takes the row locks on accounts. An account's lock covers its lots, holds and entries too.</summary>
internal sealed class AccountLocks(AliasReader aliases)
{
    // The lateral join locks in the array's order. The last two columns say whether an account that was not returned
    // exists (so is locked elsewhere), and whether the tenant has any aliases to try.
    private static readonly string ByMembers = $$"""
        select account.*, wanted.member,
               case when account.id is null then exists(select from accounts where member = wanted.member) end,
               case when account.id is null then (select min(alias) from aliases) is not null end
        from unnest($1) as wanted (member)
        left join lateral (
            select {{AccountRows.Table}} from accounts where member = wanted.member for no key update {0}
        ) as account on true
        """;

    private static readonly string ByAliases = $$"""
        select account.*, wanted.member from ({{AliasReader.Owners}}) as wanted
        left join lateral (
            select {{AccountRows.Table}} from accounts where id = wanted.id for no key update {0}
        ) as account on true
        """;

    private static readonly string Survivor =
        $"select {AccountRows.Table} from accounts where id = ({AccountRows.Survivor}) for no key update";

    private static readonly string Due = $"""
        select {AccountRows.Table} from accounts
        where next_due_at <= $1 order by next_due_at limit $2
        for no key update skip locked
        """;

    private static readonly string ByMembersWaiting = ByMembers.Replace("{0}", "");
    private static readonly string ByMembersSkipping = ByMembers.Replace("{0}", "skip locked");
    private static readonly string ByAliasesWaiting = ByAliases.Replace("{0}", "");
    private static readonly string ByAliasesSkipping = ByAliases.Replace("{0}", "skip locked");

    /// <summary>
    /// In one round trip: locks the accounts in sorted order, then their orders, and looks up the references and the
    /// rulebook's stamp. One more locks those named by an alias, and one loads lots if any intent spends.
    /// </summary>
    /// <returns>The members whose accounts or orders are locked elsewhere. Empty if it waits for locks.</returns>
    public async Task<HashSet<MemberId>> LockAsync(
        EfTransactionContext context, IReadOnlyCollection<AccountIntent> intents, bool wait,
        CancellationToken cancellationToken)
    {
        var locked = context.Maps.Get<AccountIdentityMap>();
        HashSet<MemberId> busy = [];
        var orders = context.Maps.Get<OrderIdentityMap>();
        var members = intents.Select(intent => intent.Member).ToList();
        var lacksOrders = orders.Lacks(intents);
        if (wait && lacksOrders)
        {
            await context.RunUnflushedAsync(orders.ReadMembers(intents, members), cancellationToken);
        }

        var wanted = members.Where(member => member != default && !locked.ByMember.ContainsKey(member))
            .Select(member => member.Value).Distinct().Order(StringComparer.Ordinal).ToArray();
        if (wanted.Length > 0 || lacksOrders)
        {
            List<MemberId> mayBeAliases = [];
            var batch = NewLockBatch(context).Query(wait ? ByMembersWaiting : ByMembersSkipping, row =>
            {
                if (!row.IsDBNull(0))
                {
                    locked.Add(AccountRows.Read(row));
                }
                else if (!wait && row.GetBoolean(AccountRows.Table.Count + 1))
                {
                    busy.Add(MemberId.Restore(row.GetString(AccountRows.Table.Count)));
                }
                else
                {
                    var member = MemberId.Restore(row.GetString(AccountRows.Table.Count));
                    locked.ByMember[member] = null;
                    if (row.GetBoolean(AccountRows.Table.Count + 2))
                    {
                        mayBeAliases.Add(member);
                    }
                }
            }, Sql.Value(wanted));
            List<OperationKey> keys = [.. intents.Select(intent => intent.Key).OfType<OperationKey>()];
            orders.LookUp(batch, keys, wait ? null : id => busy.UnionWith(
                intents.Where(intent => intent.Key?.Reference == id).Select(intent => intent.Member)));
            context.Maps.Get<ReferenceIdentityMap>().LookUp(batch, keys);
            context.Maps.Get<RulebookIdentityMap>().LookUpStamp(batch);
            await context.RunUnflushedAsync(batch, cancellationToken);
            if (mayBeAliases.Count > 0)
            {
                busy.UnionWith(await LockByAliasAsync(context, mayBeAliases, keys, wait, cancellationToken));
            }
        }

        await LotLoader.LoadToSpendAsync(context, Spends(intents, locked), cancellationToken);
        return busy;
    }

    /// <summary>Follows merges to the surviving account, and locks it. Merged accounts need no lock.</summary>
    public static async Task<Account> LockAsync(
        EfTransactionContext context, Guid id, CancellationToken cancellationToken)
    {
        Account? survivor = null;
        var batch = NewLockBatch(context).Query(
            Survivor,
            row => survivor = context.Maps.Get<AccountIdentityMap>().Add(AccountRows.Read(row)),
            Sql.Value(id),
            Sql.Value(DateTimeOffset.MaxValue));
        await context.RunUnflushedAsync(batch, cancellationToken);
        return survivor ?? throw new InvalidOperationException($"The account {id} leads to none.");
    }

    public static async Task<IReadOnlyList<Account>> LockDueAsync(
        EfTransactionContext context, DateTimeOffset now, int limit, CancellationToken cancellationToken)
    {
        List<Account> due = [];
        var locked = context.Maps.Get<AccountIdentityMap>();
        await context.RunAsync(
            NewLockBatch(context)
                .Query(Due, row => due.Add(locked.Add(AccountRows.Read(row))), Sql.Value(now), Sql.Value((long)limit)),
            cancellationToken);
        return due;
    }

    private async Task<List<MemberId>> LockByAliasAsync(
        EfTransactionContext context, List<MemberId> texts, List<OperationKey> keys, bool wait,
        CancellationToken cancellationToken)
    {
        List<MemberId> busy = [];
        var locked = context.Maps.Get<AccountIdentityMap>();
        var parameters = await aliases.ParametersAsync(context, texts, cancellationToken);
        var batch = NewLockBatch(context).Query(wait ? ByAliasesWaiting : ByAliasesSkipping, row =>
        {
            var text = MemberId.Restore(row.GetString(AccountRows.Table.Count));
            if (row.IsDBNull(0))
            {
                locked.ByMember.Remove(text);
                busy.Add(text);
            }
            else
            {
                locked.ByMember[text] = locked.Add(AccountRows.Read(row));
            }
        }, parameters);
        await context.RunUnflushedAsync(
            context.Maps.Get<ReferenceIdentityMap>().LookUp(batch, keys), cancellationToken);
        return busy;
    }

    /// <summary>Forgets which references were unused, since the previous lock holder may have used one.</summary>
    private static SqlBatch NewLockBatch(EfTransactionContext context)
    {
        context.Maps.Get<ReferenceIdentityMap>().ForgetUnused();
        return new SqlBatch();
    }

    private static List<(Account, Points)> Spends(
        IReadOnlyCollection<AccountIntent> intents, AccountIdentityMap locked) =>
    [
        .. from intent in intents
           where intent.Spends.IsPositive
           let account = locked.ByMember.GetValueOrDefault(intent.Member)
           where account is not null && intent.Spends <= account.Balance.Available
           group intent by account into spends
           select (spends.Key, Points.Min(Points.Sum(spends, intent => intent.Spends), spends.Key.Balance.Available)),
    ];
}
