namespace LoyaltyPoints.Application.Imports;

/// <summary>
/// Compares the rows with earlier imports, before anything is written. A conflict is a row whose result depends on
/// something that only the shop's owner knows.
/// </summary>
internal sealed class ConflictFinder(IImportQueries queries, ImportBatch batch, DateTimeOffset? asOf)
{
    private const int RowsAtOnce = 5000;

    private readonly List<ImportConflict> conflicts = [];
    private readonly List<ImportConflict> changedOrders = [];

    // Conflicts only if the import repeats rows of an earlier one, and so is a later copy of the same file.
    private readonly List<ImportConflict> ifRepeated = [];
    private readonly List<ImportRow> newUnnumbered = [];
    private readonly HashSet<OperationKey> repeated = [];
    private DateTimeOffset? lastListImportedAt;

    public async Task<List<ImportConflict>> FindAsync(CancellationToken cancellationToken)
    {
        foreach (var part in batch.Parts(RowsAtOnce))
        {
            using var rows = part;
            var byMember = batch.Dated(rows).ToLookup(row => row.Owner);
            var members = await queries.FindMembersAsync(null, [.. byMember.Select(own => own.Key)], cancellationToken);
            var entries = (await queries.ListEntriesAsync(null, members.Keys, cancellationToken))
                .ToLookup(entry => entry.Member);
            var orders = await queries.FindUndatedOrdersAsync(
                null,
                [.. rows.Read().Where(row => row.Sale is not null).Select(row => row.Reference!.Value)],
                cancellationToken);
            foreach (var own in byMember)
            {
                CompareLists([.. own], members.GetValueOrDefault(own.Key)?.Total ?? default, [.. entries[own.Key]]);
                CompareOrders(own, orders);
                CompareOperations(own, [.. entries[own.Key]]);
            }
        }

        if (repeated.Count > 0)
        {
            await CompareWithOtherMembersAsync(cancellationToken);
            conflicts.AddRange(ifRepeated);
        }

        var latest = changedOrders.Count > 0 ? await queries.FindLatestOrderAsync(null, cancellationToken) : null;
        conflicts.AddRange(
            changedOrders.Select(order => order with { IsNewer = IsLatestExport(order.Place.File, latest) }));
        var hint = $" If this is that list again, it is as of {Instant.Format(lastListImportedAt ?? default)}.";
        return
        [
            .. conflicts.DistinctBy(conflict => conflict.Place).OrderBy(conflict => conflict.Place)
                .Select(one => one.Needs == FileOption.AsOf ? one with { Cause = one.Cause + hint } : one),
        ];
    }

    /// <summary>An export that has a later row than all earlier exports was made after them.</summary>
    private bool IsLatestExport(int file, DateTimeOffset? imported) =>
        batch.PeriodOf(file).Last > Enumerable.Range(0, file).Select(other => batch.PeriodOf(other).Last)
            .Append(imported ?? default).Max();

    private void CompareLists(List<ImportRow> rows, Points total, List<ImportedEntry> entries)
    {
        foreach (var row in rows.Where(row => row.Balance is not null
            && !entries.Exists(entry => entry.Key.Reference == row.Reference)))
        {
            // Earlier releases recorded a list as plain earns, which have no as-of time.
            var listed = entries.Find(entry => entry is { Key.Type: EntryType.Earn, HasAmount: false, IsUndated: true }
                && entry.Figure == row.Balance!.Value.Value);
            if (listed is not null && (asOf is null ? total != row.Balance : listed.At > asOf))
            {
                lastListImportedAt = Instant.Latest(listed.At, lastListImportedAt);
                conflicts.Add(
                    new(row.Place, FileOption.AsOf, "An earlier import already gave the member this figure."));
            }
            else if (row.MayBeGift && (total != Points.Zero || rows.Exists(other => other.File != row.File)))
            {
                var cause = $"The member has points already, so {row.Balance} could be their balance or be added to "
                    + "it. Name the column as the field 'balance', or as 'points' to add them.";
                conflicts.Add(new(row.Place, FileOption.Column, cause));
            }
        }
    }

    /// <summary>With no time of change, an order does not say which of two exports is the newer.</summary>
    private void CompareOrders(IEnumerable<ImportRow> rows, Dictionary<Reference, ImportedOrder> known)
    {
        foreach (var row in rows.Where(row => row is { Sale.UpdatedAt: null, Type: EntryType.Earn })
            .GroupBy(row => (row.File, row.Reference)).Select(same => same.MinBy(row => row.Sale!.OrderStatus)!))
        {
            var sale = row.Sale!;
            var next = new ImportedOrder(sale.OrderStatus, sale.Status == SaleStatus.Failed, row.Amount!.Value);
            if (known.TryGetValue(row.Reference!.Value, out var stored) && Difference(stored, next) is { } difference)
            {
                var cause =
                    $"The order {QuotedText.Text($"{row.Reference}")} {difference}, and neither says when it was "
                    + "changed. If this file is the newer it is to be applied, and else to be skipped.";
                changedOrders.Add(new(row.Place, FileOption.Conflicts, cause));
            }

            known[row.Reference.Value] = next;
        }

        static string? Difference(ImportedOrder stored, ImportedOrder next) => (stored, next) switch
        {
            ({ Status: OrderStatus.Paid }, { HasFailed: true }) => "has failed here and was paid in an earlier file",
            ({ HasFailed: true }, { Status: OrderStatus.Paid }) => "is paid here and had failed in an earlier file",
            ({ Status: OrderStatus.Paid }, { Status: OrderStatus.Paid }) when stored.Total != next.Total =>
                $"comes to {new Money(next.Total)} here and to {new Money(stored.Total)} in an earlier file",
            _ => null,
        };
    }

    /// <summary>Each file is compared with the ledger, and with the files that come before it.</summary>
    private void CompareOperations(IEnumerable<ImportRow> rows, List<ImportedEntry> recorded)
    {
        var operations = rows.Where(row => row is { Balance: null } and not { Sale: not null, Type: EntryType.Refund });
        foreach (var file in operations.GroupBy(row => row.File).OrderBy(file => file.Key))
        {
            var earlier = new EarlierOperations(recorded);
            var fresh = file.Where(row => !IsRepeat(row, earlier)).ToList();
            foreach (var row in fresh)
            {
                if (earlier.FindSimilar(row) is { } similar)
                {
                    conflicts.Add(Resembles(row, similar));
                }
                else if (earlier.FindEdited(row, batch.PeriodOf(row.File)) is { } edited)
                {
                    ifRepeated.Add(Resembles(row, edited));
                }
                else if (row.At is not null && row.IsUnnumbered && newUnnumbered.Count < RowsAtOnce)
                {
                    newUnnumbered.Add(row);
                }
            }

            recorded.AddRange(
                from row in fresh
                where row.At is not null
                let refund = row.Type == EntryType.Refund ? row.ToCommand(Actor.System, default) : null
                select new ImportedEntry(row.Owner, row.Key, row.At!.Value, row.Figure, refund?.ToFingerprint()));
        }
    }

    private bool IsRepeat(ImportRow row, EarlierOperations earlier)
    {
        var isRepeat = earlier.Remove(row);
        if (isRepeat && row.IsUnnumbered)
        {
            repeated.Add(row.Key);
        }

        return isRepeat;
    }

    /// <summary>Finds rows that may be earlier ones with the member edited.</summary>
    private async Task CompareWithOtherMembersAsync(CancellationToken cancellationToken)
    {
        var sameTime = await queries.ListUnnumberedAsync(
            null, [.. newUnnumbered.Select(row => row.At!.Value).Distinct()], cancellationToken);
        var lacking = sameTime.Where(entry => !repeated.Contains(entry.Key))
            .ToLookup(entry => (entry.Key.Type, entry.At, entry.Figure));
        foreach (var row in newUnnumbered)
        {
            if (lacking[(row.Type, row.At!.Value, row.Figure)].FirstOrDefault() is { } edited)
            {
                conflicts.Add(Resembles(row, edited));
            }
        }
    }

    private static ImportConflict Resembles(ImportRow row, ImportedEntry entry) => new(
        row.Place,
        FileOption.Conflicts,
        $"The row could be an edited copy of the {entry.Key.Type.Name()} of {Instant.Format(entry.At)} from an earlier "
        + "import, and no reference tells. If it is the same one it is to be skipped, and else to be applied.");
}

/// <param name="Needs">The option that resolves it.</param>
/// <param name="IsNewer">Whether the row is known to be the newer, so that nobody has to be asked.</param>
internal sealed record ImportConflict(
    (int File, long Line) Place, FileOption Needs, string Cause, bool IsNewer = false);
