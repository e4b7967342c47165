using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>Reads a list of balances: a file that gives each member's points once, or after each change.</summary>
internal sealed class BalanceList(ColumnMap map, ImportCounters counters)
{
    private UInt128 digest;
    private DateTimeOffset? previous;
    private long trend;

    /// <summary>A digest of all the members and balances, which does not depend on their order.</summary>
    public string Id => $"{digest:x}";

    /// <summary>Call it for each line in file order. The member becomes the reference, to sort lines by.</summary>
    public ImportRow Observe(ImportRow line)
    {
        digest += line.Member is null ? 0 : GeneratedReferences.DigestOfBalance(line);
        trend += previous is { } before && line.At is { } at ? Math.Sign(at.CompareTo(before)) : 0;
        previous = line.At ?? previous;
        return line with { Reference = line.Member is { } id ? Reference.Restore(id.Value) : null };
    }

    /// <param name="lines">Sorted by member.</param>
    public void Aggregate(IEnumerable<ImportRow> lines, Action<ImportRow> accept)
    {
        List<ImportRow> latest = [];
        foreach (var line in lines)
        {
            if (line is { Member: null, Balance: null or { Value: 0 }, Problem: null })
            {
                counters.Skipped++;
            }
            else if ((line.Problem ?? ProblemOf(line)) is { } problem)
            {
                counters.Reject(line, problem);
            }
            else
            {
                if (latest is [var other, ..] && other.Member != line.Member)
                {
                    Finish();
                }

                latest.RemoveAll(earlier => earlier.At < line.At);
                if (latest is not [var first, ..] || !(first.At > line.At))
                {
                    latest.Add(line);
                }
            }
        }

        Finish();

        void Finish()
        {
            if (latest.Count > 0 && Last(latest) is { } last)
            {
                accept(last with
                {
                    Reference = GeneratedReferences.OfBalance(Id, last.Member!.Value),
                    At = null,
                    BalanceAt = last.At,
                    Type = EntryType.Earn,
                    Points = null,
                    MayBeGift = map.MayBeGift,
                });
            }

            latest.Clear();
        }
    }

    private string? ProblemOf(ImportRow line) => line switch
    {
        { Member: null } => "The row has points, but no email, phone, card or id to say whose they are.",
        { Balance: null } => "The row has no balance. Write 0 if the member has no points.",
        { At: null } when map.Has(ImportField.Date) => "The row has no date.",
        _ => null,
    };

    /// <summary>Of rows with one time, the last is the one whose balance no other row's change starts from.</summary>
    private ImportRow? Last(List<ImportRow> ties)
    {
        var starts = ties.Where(tie => tie.Points is { Value: not 0 })
            .Select(tie => tie.Type == EntryType.Redeem && tie.Points!.Value.IsPositive
                ? tie.Balance + tie.Points
                : tie.Balance - tie.Points)
            .ToHashSet();
        var ends = ties.Where(tie => !starts.Contains(tie.Balance)).DistinctBy(tie => tie.Balance).ToList();
        var last = map.Layout is { HasLineFigures: true }
                ? ties[0] with { Balance = Points.Sum(ties, tie => tie.Balance!.Value) }
            : ends is [var only] ? only
            : trend > 0 ? ties[^1]
            : trend < 0 ? ties[0]
            : null;
        if (last is null)
        {
            counters.Reject(
                ties[^1], $"The member has another balance on line {ties[0].Line}, and no date says which holds.");
        }
        else if (last.Balance is { Value: < 0 })
        {
            counters.Reject(last, "A balance must not be negative.");
            return null;
        }

        return last;
    }
}
