namespace LoyaltyPoints.Infrastructure.Persistence.Ledger;

internal static class EntryRows
{
    /// <summary>SQL for an entry's size. Only the explanation can be large: it lists every lot touched.</summary>
    public const string Size = "octet_length(explanation)";

    public static readonly SqlTable<LedgerEntry> Table = new("ledger");

    private static readonly SqlColumn<Guid> Id = Table.Add("id", entry => entry.Id);
    private static readonly SqlColumn<Guid> AccountId = Table.Add("account_id", entry => entry.AccountId);
    private static readonly SqlColumn<long> Sequence = Table.Add("sequence", entry => entry.Sequence);
    private static readonly SqlColumn<string> Type = Table.Add("type", entry => entry.Type.Name());
    private static readonly SqlColumn<long> Points = Table.Add("points", entry => entry.Points.Value);
    private static readonly Func<NpgsqlDataReader, Balance> Balance = Table.AddBalance(entry => entry.Balance);
    private static readonly SqlColumn<DateTimeOffset> OccurredAt = Table.Add("occurred_at", entry => entry.OccurredAt);
    private static readonly SqlColumn<DateTimeOffset> RecordedAt = Table.Add("recorded_at", entry => entry.RecordedAt);
    private static readonly SqlColumn<string?> Reference = Table.Add("reference", entry => entry.Reference?.Value);
    private static readonly SqlColumn<byte[]?> Fingerprint = Table.Add("fingerprint", entry => entry.Fingerprint);
    private static readonly SqlColumn<Guid?> ParentId = Table.Add("parent_id", entry => entry.ParentId);
    private static readonly SqlColumn<string> Explanation = Table.Add(
        "explanation",
        entry => JsonCompressor.ShortenExplanation(entry.ExplanationJson, entry.Id, entry.Reference?.Value));

    private static readonly SqlColumn<byte[]> Hash = Table.Add("hash", entry => entry.Hash);

    /// <summary>The same columns, for a reader that needs no explanation.</summary>
    public static string BriefColumns { get; } = $"{Table}".Replace(Explanation.Name, $"'{{}}' as {Explanation.Name}");

    public static LedgerEntry Read(NpgsqlDataReader row) => new()
    {
        Id = Id.Of(row),
        AccountId = AccountId.Of(row),
        Sequence = Sequence.Of(row),
        Type = EntryTypes.Parse(Type.Of(row)),
        Points = new(Points.Of(row)),
        Balance = Balance(row),
        OccurredAt = OccurredAt.Of(row),
        RecordedAt = RecordedAt.Of(row),
        Reference = Reference.Of(row) is { } reference ? Domain.Common.Reference.Restore(reference) : null,
        Fingerprint = Fingerprint.Of(row),
        ParentId = ParentId.Of(row),
        ExplanationJson = JsonCompressor.Expand(Explanation.Of(row), Id.Of(row), Reference.Of(row)),
        Hash = Hash.Of(row),
    };
}
