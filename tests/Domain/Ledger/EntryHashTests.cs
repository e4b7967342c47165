namespace LoyaltyPoints.Domain.Tests.Ledger;

public sealed class EntryHashTests
{
    private static readonly byte[] Previous = [1, 2, 3];

    private static readonly LedgerEntry Entry = new()
    {
        Id = new Guid("00112233-4455-6677-8899-aabbccddeeff"),
        AccountId = new Guid("01234567-89ab-cdef-0123-456789abcdef"),
        Sequence = 7,
        Type = EntryType.Refund,
        Points = new(-40),
        Balance = new(new(-5), new(6), new(8)),
        OccurredAt = At("2024-02-29T10:00:00.123456Z"),
        RecordedAt = At("2024-03-01"),
        Reference = Reference.Restore("re\u00e7u-1"),
        Fingerprint = [9, 8],
        ParentId = new Guid("fedcba98-7654-3210-fedc-ba9876543210"),
        ExplanationJson = """{"debt":5}""",
    };

    /// <summary>Stored ledgers depend on this value. If the test fails, mend the code and never the value.</summary>
    [Fact]
    public void Hashing_a_known_entry_gives_the_value_it_always_gave() => Assert.Equal(
        "1b447eb835d7097ad7d6106e9a26f71795b6f8ce681cfc6c1fe2e21e71adfe50", Hash(Entry));

    [Fact]
    public void Hashing_with_any_one_field_or_the_previous_hash_changed_gives_another_value()
    {
        LedgerEntry[] variants =
        [
            Entry,
            Entry with { Id = Guid.Empty },
            Entry with { AccountId = Guid.Empty },
            Entry with { Sequence = 8 },
            Entry with { Type = EntryType.Redeem },
            Entry with { Points = default },
            Entry with { Balance = Entry.Balance with { Available = default } },
            Entry with { Balance = Entry.Balance with { Pending = default } },
            Entry with { Balance = Entry.Balance with { Held = default } },
            Entry with { OccurredAt = Entry.OccurredAt.AddMicroseconds(1) },
            Entry with { RecordedAt = Entry.RecordedAt.AddMicroseconds(1) },
            Entry with { Reference = null },
            Entry with { Fingerprint = null },
            Entry with { ParentId = null },
            Entry with { ExplanationJson = "{}" },
        ];

        Assert.Distinct([.. variants.Select(Hash), Convert.ToHexStringLower(EntryHash.Of(Entry, []))]);
    }

    [Fact]
    public void Hashing_the_same_instant_at_another_offset_gives_the_same_value() =>
        Assert.Equal(Hash(Entry), Hash(Entry with { OccurredAt = Entry.OccurredAt.ToOffset(TimeSpan.FromHours(9)) }));

    [Fact]
    public void The_names_of_entry_types_stay_as_they_are_hashed() => Assert.Equal(
        "earn redeem refund reverse adjust hold capture release transfer merge erase expire lapse repay restore"
        + " reschedule",
        string.Join(' ', Enum.GetValues<EntryType>().Select(type => type.Name())));

    private static string Hash(LedgerEntry entry) => Convert.ToHexStringLower(EntryHash.Of(entry, Previous));
}
