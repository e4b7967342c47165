using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Infrastructure.Databases;
using LoyaltyPoints.Infrastructure.Transactions;

namespace LoyaltyPoints.Infrastructure.Ledger;

/// <summary>Appended entries and their notes that wait to be written.</summary>
internal sealed class StagedEntries : IStagedWrites
{
    private const string InsertNotes = """
        insert into notes (entry_id, description, metadata, reason, source, tags)
        select unnest($1), unnest($2), unnest($3), unnest($4), unnest($5), unnest($6)
        """;

    private readonly List<LedgerEntry> entries = [];
    private readonly List<(Guid EntryId, Note Note)> notes = [];

    public WriteOrder Order => WriteOrder.Ledger;

    public void Add(Posting posting)
    {
        entries.Add(posting.Entry);
        if (posting.Note != Note.None)
        {
            notes.Add((posting.Entry.Id, posting.Note));
        }
    }

    /// <summary>Null unless the entry is still waiting here, in which case all that follows it up is too.</summary>
    public List<LedgerEntry>? FollowUpsOf(Guid entryId) =>
        entries.FindLastIndex(entry => entry.Id == entryId) is var index and >= 0
            ? [.. entries.Skip(index).Where(entry => entry.ParentId == entryId)]
            : null;

    public void MoveTo(SqlBatch batch)
    {
        if (entries.Count > 0)
        {
            EntryRows.Write(batch, entries);
        }

        if (notes.Count > 0)
        {
            batch.Write(
                InsertNotes,
                notes.Column(row => row.EntryId),
                notes.Column(row => row.Note.Description),
                notes.Column(row => row.Note.Metadata),
                notes.Column(row => row.Note.Reason),
                notes.Column(row => row.Note.Source),
                notes.Column(row => row.Note.Tags is { } tags ? StoredJson.Write(tags) : null));
        }

        entries.Clear();
        notes.Clear();
    }
}
