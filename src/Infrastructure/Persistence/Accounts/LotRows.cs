using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts;

internal static class LotRows
{
    public static readonly SqlTable<Lot> Table = new("lots");

    private static readonly SqlColumn<Guid> Id = Table.Add("id", lot => lot.Id);
    private static readonly SqlColumn<Guid> AccountId = Table.Add("account_id", lot => lot.AccountId);
    private static readonly SqlColumn<long> Sequence = Table.Add("sequence", lot => lot.Sequence);
    private static readonly SqlColumn<string> Reference = Table.Add("reference", lot => lot.Reference.Value);
    private static readonly SqlColumn<DateTimeOffset> EarnedAt = Table.Add("earned_at", lot => lot.EarnedAt);
    private static readonly SqlColumn<DateTimeOffset?> AvailableAt = Table.Add("available_at", lot => lot.AvailableAt);
    private static readonly SqlColumn<DateTimeOffset?> ExpiresAt = Table.Add("expires_at", lot => lot.ExpiresAt);
    private static readonly SqlColumn<string> Inactivity = Table.Add("inactivity", lot => lot.Inactivity.ToString());
    private static readonly SqlColumn<long> Issued = Table.Add("issued", lot => lot.Issued.Value);
    private static readonly SqlColumn<long> Remaining = Table.Add("remaining", lot => lot.Remaining.Value);
    private static readonly SqlColumn<long> Expired = Table.Add("expired", lot => lot.Expired.Value);
    private static readonly SqlColumn<string> State = Table.Add("state", lot => Write(lot.State));

    public static string Upsert { get; } = Table.Upsert(
        AccountId.Name, AvailableAt.Name, ExpiresAt.Name, Inactivity.Name, Issued.Name, Remaining.Name, Expired.Name,
        State.Name);

    public static Lot Read(NpgsqlDataReader row) => new()
    {
        Id = Id.Of(row),
        AccountId = AccountId.Of(row),
        Sequence = Sequence.Of(row),
        Reference = Domain.Common.Reference.Restore(Reference.Of(row)),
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
