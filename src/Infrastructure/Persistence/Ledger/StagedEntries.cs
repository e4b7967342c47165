namespace LoyaltyPoints.Infrastructure.Persistence.Ledger;

/// <summary>Appended entries and their notes that wait to be written.</summary>
internal sealed class StagedEntries : IStagedWrites
{
    private static readonly SqlTable<Posting> Notes = new SqlTable<Posting>("notes")
        .With("entry_id", posting => posting.Entry.Id)
        .With("description", posting => posting.Note.Description)
        .With("metadata", posting => posting.Note.Metadata)
        .With("reason", posting => posting.Note.Reason)
        .With("source", posting => posting.Note.Source)
        .With("tags", posting => posting.Note.Tags is { } tags ? StoredJson.Write(tags) : null);

    private readonly List<LedgerEntry> entries = [];
    private readonly List<Posting> notes = [];

    public WriteOrder Order => WriteOrder.Ledger;

    public void Add(Posting posting)
    {
        entries.Add(posting.Entry);
        if (posting.Note != EntryNote.None)
        {
            notes.Add(posting);
        }
    }

    /// <summary>Null unless the entry is still staged, in which case all of its follow-ups are too.</summary>
    public List<LedgerEntry>? FollowUpsOf(Guid entryId)
    {
        var index = entries.FindLastIndex(entry => entry.Id == entryId);
        return index < 0 ? null : [.. entries.Skip(index).Where(entry => entry.ParentId == entryId)];
    }

    public void WriteTo(SqlBatch batch)
    {
        EntryRows.Table.Write(batch, entries);
        Notes.Write(batch, notes);
    }
}
