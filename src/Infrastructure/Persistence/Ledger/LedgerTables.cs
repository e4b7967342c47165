namespace LoyaltyPoints.Infrastructure.Persistence.Ledger;

/// <summary>An entry's <see cref="EntryNote"/>. Entries with no free text have no row.</summary>
internal sealed record NoteRow(
    Guid EntryId, string? Description, string? Metadata, string? Reason, string? Source, string? Tags)
{
    public EntryNote ToNote() =>
        new(Description, Metadata, Reason, Source, Tags is null ? null : StoredJson.Read<string[]>(Tags));
}

internal sealed class LedgerTables : IEntityTypeConfiguration<LedgerEntry>, IEntityTypeConfiguration<NoteRow>
{
    public void Configure(EntityTypeBuilder<LedgerEntry> ledger)
    {
        // Constraints are parsed anew for every statement, and a list costs much less as one array than as "in".
        ledger.ToTable("ledger", table =>
        {
            table.HasCheckConstraint(
                "ledger_type_and_sign",
                $"type = any(case when points > 0 then {With(1)}::text[] when points < 0 then {With(-1)} "
                + $"else {With(0)} end)");
            table.HasCheckConstraint("ledger_balance", "least(sequence - 1, pending, held) >= 0");
        });

        // There is no foreign key, which would look the account up again for each entry. No account is ever deleted.
        ledger.HasKey(entry => new { entry.AccountId, entry.Sequence });
        ledger.IsRarelyAnalyzed();
        ledger.HasBalance(entry => entry.Balance);
        ledger.Property(entry => entry.Type).UseCollation(ColumnTypes.Exact)
            .HasConversion(type => type.Name(), text => EntryTypes.Parse(text));

        // Compressed by JsonCompressor, so every reader must expand it. Jsonb would reorder the hashed text.
        ledger.Property(entry => entry.ExplanationJson).HasColumnName("explanation");
        ledger.HasIndex(entry => new { entry.Reference, entry.Type }).IsUnique().HasFilter("fingerprint is not null");
        ledger.HasIndex(entry => entry.ParentId, "follow-ups")
            .HasDatabaseName("ix_ledger_follow_ups")
            .HasFilter("parent_id is not null");
        ledger.HasIndex(entry => entry.ParentId, "a hold closes once")
            .HasDatabaseName("ix_ledger_hold_closes_once")
            .IsUnique()
            .HasFilter("type = any('{capture,release,lapse}')");
    }

    public void Configure(EntityTypeBuilder<NoteRow> notes) => notes.ToTable("notes").HasKey(note => note.EntryId);

    private static string With(int sign) => $"'{{{string.Join(',', EntryTypes.With(sign).Select(EntryTypes.Name))}}}'";
}
