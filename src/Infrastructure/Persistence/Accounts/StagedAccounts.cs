using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts;

/// <summary>Accounts, lots and holds that wait to be written. Only a row's last state is kept.</summary>
internal sealed class StagedAccounts : IStagedWrites
{
    private const string AddToTotals = """
        insert into expiry_totals (account_id, expires_at, points, warned)
        select unnest($1), unnest($2), unnest($3), false
        on conflict (account_id, expires_at) do update set points = expiry_totals.points + excluded.points
        """;

    private const string RemoveEmptyTotals = """
        delete from expiry_totals
        where ctid = any(array(
            select (select ctid from expiry_totals
                    where account_id = lowered.account_id and expires_at = lowered.expires_at and points = 0)
            from unnest($1, $2) as lowered (account_id, expires_at)))
        """;

    private readonly Dictionary<Guid, AccountState> accounts = [];
    private readonly Dictionary<Guid, Lot> newLots = [];
    private readonly Dictionary<Guid, Lot> lots = [];
    private readonly Dictionary<(Guid Account, DateTimeOffset ExpiresAt), Points> totals = [];
    private readonly Dictionary<Guid, Hold?> holds = [];

    public WriteOrder Order => WriteOrder.Accounts;

    public void Add(AccountChanges changes)
    {
        accounts[changes.State.Id] = changes.State;
        foreach (var lot in changes.Lots)
        {
            // An earn's lot is known to be new, so it gets a plain insert and not an upsert.
            var isNew = newLots.ContainsKey(lot.Id) || (changes.Postings is [.., var last] && last.Entry.Id == lot.Id);
            (isNew ? newLots : lots)[lot.Id] = lot;
        }

        foreach (var (points, expiresAt) in changes.Expiring)
        {
            var key = (changes.State.Id, expiresAt);
            totals[key] = totals.GetValueOrDefault(key) + points;
        }

        foreach (var (id, hold) in changes.Holds)
        {
            holds[id] = hold;
        }
    }

    public void WriteTo(SqlBatch batch)
    {
        AccountRows.Table.Write(batch, accounts.Values, AccountRows.Upsert);
        LotRows.Table.Write(batch, newLots.Values);
        LotRows.Table.Write(batch, lots.Values, LotRows.Upsert);
        WriteTotals(batch);
        WriteHolds(batch);
    }

    private void WriteTotals(SqlBatch batch)
    {
        if (totals.Where(total => total.Value != Points.Zero).ToList() is { Count: > 0 } changed)
        {
            batch.Write(
                AddToTotals,
                changed.Column(total => total.Key.Account),
                changed.Column(total => total.Key.ExpiresAt),
                changed.Column(total => total.Value.Value));
        }

        if (totals.Where(total => total.Value < Points.Zero).ToList() is { Count: > 0 } lowered)
        {
            batch.Write(
                RemoveEmptyTotals,
                lowered.Column(total => total.Key.Account),
                lowered.Column(total => total.Key.ExpiresAt));
        }
    }

    private void WriteHolds(SqlBatch batch)
    {
        HoldRows.Table.Write(batch, [.. holds.Values.OfType<Hold>()], HoldRows.Upsert);
        if (holds.Where(hold => hold.Value is null).ToList() is { Count: > 0 } closed)
        {
            batch.Write("delete from open_holds where id = any($1)", closed.Column(hold => hold.Key));
        }
    }
}
