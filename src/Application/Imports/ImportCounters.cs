namespace LoyaltyPoints.Application.Imports;

/// <summary>Counts outcomes, and keeps the rejected rows with the lowest lines.</summary>
public sealed class ImportCounters
{
    private readonly SortedDictionary<string, long> unearned = new(StringComparer.OrdinalIgnoreCase);
    private readonly SortedDictionary<int, long> versions = [];
    private readonly SortedDictionary<string, long> promotions = new(StringComparer.Ordinal);
    private List<RejectedRow> rejectedRows = [];
    private long outdated;
    private long members;
    private long points;

    public long Applied { get; private set; }

    public long AlreadyApplied { get; private set; }

    public long Skipped { get; set; }

    public long Rejected { get; private set; }

    /// <summary>For each line of the preview, the points that its member ends with.</summary>
    public Dictionary<long, Points> PreviewPoints { get; } = [];

    public void CountPurchase(int version, IEnumerable<string> metPromotions)
    {
        Increase(versions, version);
        foreach (var promotion in metPromotions)
        {
            Increase(promotions, promotion);
        }
    }

    public void Reject(ImportRow row, string cause) => Count(row, new Refusal(RefusalCode.InvalidRequest, cause));

    public void CountUnearned(string status) => Increase(unearned, status);

    public void CountMember(Points total, List<long> previewLines)
    {
        members++;
        points += total.Value;
        foreach (var line in previewLines)
        {
            PreviewPoints[line] = total;
        }
    }

    public void Count(ImportRow row, Result<RowOutcome> outcome)
    {
        if (outcome.IsRefused)
        {
            Rejected++;
            Keep(new RejectedRow(row.Line, outcome.Refusal.Code, outcome.Refusal.Detail) { File = row.File });
            return;
        }

        Applied += outcome.Value == RowOutcome.Applied ? 1 : 0;
        AlreadyApplied += outcome.Value is RowOutcome.AlreadyApplied or RowOutcome.Outdated ? 1 : 0;
        outdated += outcome.Value == RowOutcome.Outdated ? 1 : 0;
        Skipped += outcome.Value == RowOutcome.Skipped ? 1 : 0;
    }

    /// <summary>Adds the counts from one transaction's rows.</summary>
    public void Add(ImportCounters part)
    {
        Applied += part.Applied;
        AlreadyApplied += part.AlreadyApplied;
        Skipped += part.Skipped;
        Rejected += part.Rejected;
        outdated += part.outdated;
        members += part.members;
        points += part.points;
        Keep(part.rejectedRows);
        Add(versions, part.versions);
        Add(promotions, part.promotions);
        foreach (var (line, total) in part.PreviewPoints)
        {
            PreviewPoints[line] = total;
        }
    }

    public ImportReport ToReport() => new()
    {
        Applied = Applied,
        AlreadyApplied = AlreadyApplied,
        Skipped = Skipped,
        Rejected = Rejected,
        RejectedRows = Lowest(),
        Outdated = outdated,
        Unearned = [.. unearned.Select(count => new StatusCount(count.Key, count.Value))],
        Members = members,
        Points = points,
        ProgramVersions = [.. versions.Select(count => new VersionCount(count.Key, count.Value))],
        Promotions = [.. promotions.Select(count => new PromotionCount(count.Key, count.Value))],
    };

    private static void Increase<T>(SortedDictionary<T, long> counts, T key, long by = 1)
        where T : notnull => counts[key] = counts.GetValueOrDefault(key) + by;

    private static void Add<T>(SortedDictionary<T, long> counts, SortedDictionary<T, long> more)
        where T : notnull
    {
        foreach (var (key, count) in more)
        {
            Increase(counts, key, count);
        }
    }

    private void Keep(params IEnumerable<RejectedRow> rows)
    {
        rejectedRows.AddRange(rows);
        rejectedRows = rejectedRows.Count < 2 * ImportReport.MaxRejectedRows ? rejectedRows : Lowest();
    }

    private List<RejectedRow> Lowest() =>
        [.. rejectedRows.OrderBy(row => (row.File, row.Line)).Take(ImportReport.MaxRejectedRows)];
}

public enum RowOutcome
{
    Applied,
    AlreadyApplied,

    /// <summary>A newer and different version of the order, balance or refund is stored.</summary>
    Outdated,
    Skipped,
}
