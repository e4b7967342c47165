using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Programs;
using LoyaltyPoints.Infrastructure.Databases;
using Npgsql;

namespace LoyaltyPoints.Infrastructure.Storage.Accounts;

/// <summary>Reads and writes rows of <c>lots</c> on the hot path.</summary>
internal static class LotRows
{
    public static readonly Table<Lot> Table = new("lots");

    private static readonly Column<Guid> Id = Table.Add("id", lot => lot.Id);
    private static readonly Column<Guid> AccountId = Table.Add("account_id", lot => lot.AccountId);
    private static readonly Column<long> Sequence = Table.Add("sequence", lot => lot.Sequence);
    private static readonly Column<string> Reference = Table.Add("reference", lot => lot.Reference.Value);
    private static readonly Column<DateTimeOffset> EarnedAt = Table.Add("earned_at", lot => lot.EarnedAt);
    private static readonly Column<DateTimeOffset?> AvailableAt = Table.Add("available_at", lot => lot.AvailableAt);
    private static readonly Column<DateTimeOffset?> ExpiresAt = Table.Add("expires_at", lot => lot.ExpiresAt);
    private static readonly Column<string> Inactivity = Table.Add("inactivity", lot => lot.Inactivity.ToString());
    private static readonly Column<long> Issued = Table.Add("issued", lot => lot.Issued.Value);
    private static readonly Column<long> Remaining = Table.Add("remaining", lot => lot.Remaining.Value);
    private static readonly Column<long> Expired = Table.Add("expired", lot => lot.Expired.Value);
    private static readonly Column<string> State = Table.Add("state", lot => Write(lot.State));

    public static string Upsert { get; } =
        Table.Upsert(AccountId.Name, Issued.Name, Remaining.Name, Expired.Name, State.Name);

    public static Lot Read(NpgsqlDataReader row) => new()
    {
        Id = Id.Of(row),
        AccountId = AccountId.Of(row),
        Sequence = Sequence.Of(row),
        Reference = Domain.Values.Reference.Restore(Reference.Of(row)),
        EarnedAt = EarnedAt.Of(row),
        AvailableAt = AvailableAt.Of(row),
        ExpiresAt = ExpiresAt.Of(row),
        Inactivity = InactivityRule.Restore(Inactivity.Of(row)),
        Issued = new(Issued.Of(row)),
        Remaining = new(Remaining.Of(row)),
        Expired = new(Expired.Of(row)),
        State = ReadState(State.Of(row)),
    };

    public static string Write(LotState state) => state switch
    {
        LotState.Available => "available",
        LotState.Pending => "pending",
        _ => "empty",
    };

    public static LotState ReadState(string text) => Enum.Parse<LotState>(text, ignoreCase: true);
}
