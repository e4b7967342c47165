using LoyaltyPoints.Application.Files;

namespace LoyaltyPoints.Application.Importing;

/// <summary>Operations that wait to be applied, by member and then by time.</summary>
internal sealed class History(IScratchSpace scratch, Dictionary<MemberId, MemberId> survivors) : IDisposable
{
    private const int PreviewLength = 10;

    private readonly ISortedRows<ImportRow> rows = scratch.NewSortedRows<ImportRow>(ImportRow.ByMemberAndTime);

    public long Count => rows.Count;

    public List<PreviewRow> Preview { get; private set; } = [];

    public void Add(ImportRow row)
    {
        rows.Add(survivors.TryGetValue(row.Member!.Value, out var survivor) ? row with { Survivor = survivor } : row);
        if (row.File == 0 && (Preview.Count < PreviewLength || row.Line < Preview[^1].Line))
        {
            Money? amount = (row.Refunded ?? row.Amount) is { } value ? new Money(value) : null;
            var shown = new PreviewRow(
                row.Line, row.Type, row.Member.Value, row.Reference!.Value, row.At, amount, row.Balance ?? row.Points)
            {
                Status = row.Sale?.OrderStatus,
            };
            Preview = [.. Preview.Append(shown).OrderBy(other => other.Line).Take(PreviewLength)];
        }
    }

    /// <summary>Parts of about so many rows, none of which splits a member. The caller disposes each.</summary>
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
}
