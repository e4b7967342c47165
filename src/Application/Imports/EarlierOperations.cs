namespace LoyaltyPoints.Application.Imports;

/// <summary>
/// The entries that earlier imports made for one member. First remove the rows that a file repeats. A new row that
/// resembles one of the rest may be the same operation under another reference.
/// </summary>
internal sealed class EarlierOperations(List<ImportedEntry> entries)
{
    private static readonly TimeSpan LargestZoneOffset = TimeSpan.FromHours(26);

    private readonly Dictionary<OperationKey, ImportedEntry> rest =
        entries.DistinctBy(entry => entry.Key).ToDictionary(entry => entry.Key);

    private ILookup<(EntryType, DateTimeOffset?), ImportedEntry>? byTime;
    private ILookup<(EntryType, decimal), ImportedEntry>? byFigure;

    /// <summary>Several refunds may share a number, so a refund is the same only with its time and amount.</summary>
    /// <returns>False if the row is new.</returns>
    public bool Remove(ImportRow row)
    {
        if (row.Key.Type != EntryType.Refund || rest.Count == 0)
        {
            return rest.Remove(row.Key);
        }

        return rest.Remove(row.Key with { Reference = GeneratedReferences.OfFurtherRefund(row) })
            || (row.IsFirstRefund(rest.GetValueOrDefault(row.Key)?.Fingerprint) && rest.Remove(row.Key));
    }

    /// <summary>An operation of the same time, or one whose true time an earlier import did not read.</summary>
    public ImportedEntry? FindSimilar(ImportRow row)
    {
        if (row.At is not { } at || rest.Count == 0)
        {
            return null;
        }

        return At(at, row).FirstOrDefault(entry => IsUnnumbered(entry) || entry.Key == row.Key
                || (row.IsUnnumbered && entry.Figure == row.Figure))
            ?? At(null, row).FirstOrDefault(entry => entry.HasAmount && at < entry.At && IsUnnumbered(entry))
            ?? WithFigureOf(row).FirstOrDefault(entry => entry.IsFromFirstRelease
                && (entry.IsUndated ? at < entry.At : (entry.At - at).Duration() <= LargestZoneOffset));
    }

    /// <summary>What the row may have been before its date was edited, or its figure in a file with no dates.</summary>
    /// <param name="period">The times of the first and last rows of its file.</param>
    public ImportedEntry? FindEdited(ImportRow row, (DateTimeOffset First, DateTimeOffset Last) period)
    {
        if (!row.IsUnnumbered || rest.Count == 0)
        {
            return null;
        }

        return row.At is null
            ? At(null, row).FirstOrDefault(IsUnnumbered)
            : WithFigureOf(row).FirstOrDefault(
                entry => IsUnnumbered(entry) && entry.At >= period.First && entry.At <= period.Last);
    }

    private static bool IsUnnumbered(ImportedEntry entry) => GeneratedReferences.IsOfContent(entry.Key.Reference);

    private IEnumerable<ImportedEntry> At(DateTimeOffset? at, ImportRow row) =>
        (byTime ??= rest.Values.ToLookup(entry => (entry.Key.Type, entry.IsUndated ? null : (DateTimeOffset?)entry.At)))
        [(row.Key.Type, at)];

    private IEnumerable<ImportedEntry> WithFigureOf(ImportRow row) =>
        (byFigure ??= rest.Values.ToLookup(entry => (entry.Key.Type, entry.Figure)))[(row.Key.Type, row.Figure)];
}
