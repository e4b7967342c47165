using System.Globalization;
using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Accounts.Reconciliation;
using LoyaltyPoints.Domain.Stamps;
using LoyaltyPoints.Infrastructure.Persistence.Ledger;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts;

internal static class AccountRows
{
    /// <summary>The id of the account that $1 was merged into, through all merges up to the time $2.</summary>
    public const string Survivor = """
        with recursive chain (id, leads_to) as (
            select null::uuid, $1
            union
            select leads_to, (select merged_into from accounts where id = chain.leads_to and closed_at <= $2)
            from chain where leads_to is not null
        )
        select id from chain where leads_to is null
        """;

    public static readonly SqlTable<AccountState> Table = new("accounts");

    private static readonly SqlColumn<Guid> Id = Table.Add("id", state => state.Id);
    private static readonly SqlColumn<string?> Member = Table.Add("member", state => state.Member?.Value);
    private static readonly SqlColumn<long> Sequence = Table.Add("sequence", state => state.Sequence);
    private static readonly SqlColumn<byte[]> Hash = Table.Add("hash", state => state.Hash);
    private static readonly Func<NpgsqlDataReader, Balance> Balance = Table.AddBalance(state => state.Balance);
    private static readonly SqlColumn<DateTimeOffset?> NextDueAt = Table.Add("next_due_at", state => state.NextDueAt);
    private static readonly SqlColumn<DateTimeOffset?> LastActivityAt =
        Table.Add("last_activity_at", state => state.LastActivityAt);
    private static readonly SqlColumn<string> TierCredit = Table.Add("tier_credit", state => Write(state.TierCredit));
    private static readonly SqlColumn<string> Clocks =
        Table.Add("clocks", state => state.Clocks.Count == 0 ? "[]" : StoredJson.Write(state.Clocks));
    private static readonly SqlColumn<string> Absorbed =
        Table.Add("absorbed", state => $"{{{string.Join(',', state.Absorbed)}}}", "::uuid[]");
    private static readonly SqlColumn<Guid?> MergedInto = Table.Add("merged_into", state => state.MergedInto);
    private static readonly SqlColumn<DateTimeOffset?> ClosedAt = Table.Add("closed_at", state => state.ClosedAt);
    private static readonly SqlColumn<string?> Tier = Table.Add("tier", state => state.Tier);
    private static readonly SqlColumn<DateTimeOffset?> ChangedAt = Table.Add(
        "changed_at", state => state.Watermarks.ChangedAt);
    private static readonly SqlColumn<DateTimeOffset?> ReplayEarnsBefore = Table.Add(
        "drawn_at", state => state.Watermarks.ReplayEarnsBefore);
    private static readonly SqlColumn<DateTimeOffset?> ReplayReturnsUntil = Table.Add(
        "tangled_at", state => state.Watermarks.ReplayReturnsUntil);
    private static readonly SqlColumn<string> RunningTotals =
        Table.Add("tallies", state => state.RunningTotals.Count == 0 ? "[]" : StoredJson.Write(state.RunningTotals));
    private static readonly SqlColumn<string?> Membership =
        Table.Add("membership", state => state.Membership is null ? null : StoredJson.Write(state.Membership));
    private static readonly SqlColumn<string?> Stamps =
        Table.Add("stamps", state => state.Stamps is null ? null : StoredJson.Write(state.Stamps));

    private static readonly SqlColumn<string?> Spend =
        Table.Add("spend", state => state.Spend is null ? null : StoredJson.Write(state.Spend));

    private static readonly SqlColumn<int?> ExpiryVersion = Table.Add("expiry_version", state => state.ExpiryVersion);

    public static string Upsert { get; } = Table.Upsert();

    public static AccountState Read(NpgsqlDataReader row) => new()
    {
        Id = Id.Of(row),
        Member = Member.Of(row) is { } member ? MemberId.Restore(member) : null,
        Sequence = Sequence.Of(row),
        Hash = Hash.Of(row),
        Balance = Balance(row),
        NextDueAt = NextDueAt.Of(row),
        LastActivityAt = LastActivityAt.Of(row),
        TierCredit = ReadCredit(TierCredit.Of(row)),
        Spend = Spend.Of(row) is { } spend ? StoredJson.Read<MonthlySpend>(spend) : null,
        Clocks = StoredJson.ReadArray<InactivityClock>(Clocks.Of(row)),
        Absorbed = row.GetFieldValue<Guid[]>(Absorbed.Index),
        MergedInto = MergedInto.Of(row),
        ClosedAt = ClosedAt.Of(row),
        Tier = Tier.Of(row),
        ExpiryVersion = ExpiryVersion.Of(row),
        Watermarks = new ReplayWatermarks(ChangedAt.Of(row), ReplayEarnsBefore.Of(row), ReplayReturnsUntil.Of(row)),
        RunningTotals = StoredJson.ReadArray<RunningTotal>(RunningTotals.Of(row)),
        Membership = Membership.Of(row) is { } membership ? StoredJson.Read<Membership>(membership) : null,
        Stamps = Stamps.Of(row) is { } stamps ? StoredJson.ReadArray<StampBalance>(stamps) : null,
    };

    /// <summary>Reads totals by expiry from two array columns: times, then points.</summary>
    public static ExpiringPoints[] GetExpiring(this NpgsqlDataReader row, int times) => row.IsDBNull(times) ? [] :
    [
        .. row.GetFieldValue<DateTimeOffset[]>(times).Zip(
            row.GetFieldValue<long[]>(times + 1), (time, points) => new ExpiringPoints(new Points(points), time)),
    ];

    /// <summary>Such as "202501:120 202502:35". It is terse because each earn rewrites up to ten years.</summary>
    public static string Write(IReadOnlyList<MonthCredit> credit) => string.Join(
        ' ',
        credit.Select(month => string.Create(CultureInfo.InvariantCulture, $"{month.Month}:{month.Points.Value}")));

    public static List<MonthCredit> ReadCredit(string text)
    {
        List<MonthCredit> credit = [];
        foreach (var range in text.AsSpan().Split(' '))
        {
            var month = text.AsSpan(range);
            var colon = month.IndexOf(':');
            if (colon > 0)
            {
                credit.Add(new MonthCredit(
                    int.Parse(month[..colon], CultureInfo.InvariantCulture),
                    new Points(long.Parse(month[(colon + 1)..], CultureInfo.InvariantCulture))));
            }
        }

        return credit;
    }
}
