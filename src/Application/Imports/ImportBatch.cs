namespace LoyaltyPoints.Application.Imports;

/// <summary>The operations of an import, sorted by member and then by time.</summary>
/// <param name="asOf">The as-of option, by which the rows of lists are sorted among the others.</param>
internal sealed class ImportBatch(IScratchSpace scratch, Dictionary<MemberId, MemberId> survivors, DateTimeOffset? asOf)
    : IDisposable
{
    private const int PreviewLength = 10;
    private const int MaxTiers = 100;

    private readonly Dictionary<int, (DateTimeOffset First, DateTimeOffset Last)> periods = [];
    private ISortedRows<ImportRow> rows = scratch.NewSortedRows<ImportRow>(ImportRow.ByMemberAndTime);

    public long Count => rows.Count;

    public bool HasProfiles { get; private set; }

    public bool HasPhones { get; private set; }

    /// <summary>The files that are lists of balances, by file index.</summary>
    public Dictionary<int, ImportedList> Lists { get; } = [];

    public HashSet<string> Tiers { get; } = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<ImportRow> Rows => rows.Read();

    public List<PreviewRow> Preview { get; private set; } = [];

    public void Add(ImportRow row)
    {
        rows.Add(WithSurvivor(row.Balance is null ? row : row with { At = asOf }, survivors));
        if (row.At is { } at)
        {
            var (first, last) = periods.GetValueOrDefault(row.File, (at, at));
            periods[row.File] = (at < first ? at : first, at > last ? at : last);
        }

        if (row.Tier is { Length: > 0 } tier && Tiers.Count < MaxTiers)
        {
            Tiers.Add(tier);
        }

        HasProfiles |= row.Person is not null;
        HasPhones |= PhoneNumberParser.LooksLikePhone(row.Member!.Value.Value);
        if (row.File == 0 && (Preview.Count < PreviewLength || row.Line < Preview[^1].Line))
        {
            Money? amount = (row.Refunded ?? row.Amount) is { } value ? new Money(value) : null;
            var shown = new PreviewRow(
                row.Line, row.Type, row.Member!.Value, row.Reference!.Value, row.At, amount, row.Balance ?? row.Points)
            {
                Status = row.Sale?.OrderStatus,
            };
            Preview = [.. Preview.Append(shown).OrderBy(other => other.Line).Take(PreviewLength)];
        }
    }

    public (DateTimeOffset First, DateTimeOffset Last) PeriodOf(int file) => periods.GetValueOrDefault(file);

    /// <summary>The rows of a part, with the rows of lists dated at their list's time.</summary>
    public IEnumerable<ImportRow> Dated(ISortedRows<ImportRow> part) =>
        part.Read().Select(row => row.Balance is null ? row : Lists[row.File].Date(row));

    /// <summary>Sorts again, so that the rows under an alias join those of its member.</summary>
    public void Regroup(Dictionary<MemberId, MemberId> aliases)
    {
        using var before = rows;
        rows = scratch.NewSortedRows<ImportRow>(ImportRow.ByMemberAndTime);
        foreach (var row in before.Read())
        {
            rows.Add(WithSurvivor(row, aliases));
        }
    }

    /// <summary>Parts of about this many rows, none of which splits a member. The caller disposes each.</summary>
    public IEnumerable<ISortedRows<ImportRow>> Parts(int length)
    {
        ISortedRows<ImportRow>? part = null;
        MemberId last = default;
        foreach (var row in rows.Read())
        {
            if (part?.Count >= length && row.Owner != last)
            {
                yield return part;
                part = null;
            }

            part ??= scratch.NewSortedRows<ImportRow>(ImportRow.ByMemberAndTime);
            part.Add(row);
            last = row.Owner;
        }

        if (part is not null)
        {
            yield return part;
        }
    }

    public void Dispose() => rows.Dispose();

    private static ImportRow WithSurvivor(ImportRow row, Dictionary<MemberId, MemberId> aliases) =>
        aliases.TryGetValue(row.Member!.Value, out var survivor) ? row with { Survivor = survivor } : row;
}
