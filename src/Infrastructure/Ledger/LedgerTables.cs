using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Infrastructure.Accounts;
using LoyaltyPoints.Infrastructure.Databases;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace LoyaltyPoints.Infrastructure.Ledger;

/// <summary>An entry's <see cref="Note"/>. Entries with no free text have no row.</summary>
internal sealed record NoteRow(
    Guid EntryId, string? Description, string? Metadata, string? Reason, string? Source, string? Tags)
{
    public Note ToNote() => new(Description, Metadata, Reason, Source, Tags is null ? null : StoredJson.Read<string[]>(Tags));
}

internal sealed class LedgerTables : IEntityTypeConfiguration<LedgerEntry>, IEntityTypeConfiguration<NoteRow>
{
    public void Configure(EntityTypeBuilder<LedgerEntry> ledger)
    {
        ledger.ToTable("ledger", table =>
        {
            table.HasCheckConstraint(
                "ledger_type_and_sign",
                "case when type in ('earn', 'reverse') then points >= 0 "
                + "when type in ('redeem', 'refund', 'capture', 'expire') then points <= 0 "
                + "when type in ('hold', 'release', 'lapse', 'repay') then points = 0 "
                + "else type in ('adjust', 'transfer', 'merge', 'erase') end");
            table.HasCheckConstraint("ledger_balance", "sequence > 0 and pending >= 0 and held >= 0");
        });
        ledger.HasKey(entry => new { entry.AccountId, entry.Sequence });
        ledger.HasOne<AccountState>().WithMany().HasForeignKey(entry => entry.AccountId).OnDelete(DeleteBehavior.Restrict);
        ledger.HasBalance(entry => entry.Balance);

        // Text, not jsonb, which would reorder what was hashed.
        ledger.Property(entry => entry.ExplanationJson).HasColumnName("explanation");
        ledger.HasIndex(entry => new { entry.Reference, entry.Type }).IsUnique().HasFilter("fingerprint is not null");
        ledger.HasIndex(entry => entry.ParentId, "follow-ups")
            .HasDatabaseName("ix_ledger_follow_ups")
            .HasFilter("parent_id is not null");
        ledger.HasIndex(entry => entry.ParentId, "a hold closes once")
            .HasDatabaseName("ix_ledger_hold_closes_once")
            .IsUnique()
            .HasFilter("type in ('capture', 'release', 'lapse')");
    }

    public void Configure(EntityTypeBuilder<NoteRow> notes) => notes.ToTable("notes").HasKey(note => note.EntryId);
}
