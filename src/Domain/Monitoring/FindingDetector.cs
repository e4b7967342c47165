namespace LoyaltyPoints.Domain.Monitoring;

/// <summary>Applies the <see cref="Thresholds"/> to one member's activity.</summary>
/// <param name="largeSale">The amount above which a sale is large in this shop.</param>
public sealed class FindingDetector(Guid account, MemberActivity activity, ProgramRules program, Money largeSale)
{
    /// <summary>What a large sale earns, which is the scale for points.</summary>
    private readonly double manyPoints =
        Math.Max(Thresholds.LeastPointsByHand, new EarnTerms(program.Earn).Calculate(largeSale).Points.Value);

    /// <param name="stored">The member's findings so far.</param>
    /// <param name="isOwnedBy">Whether the member has an actor's name or email.</param>
    public IEnumerable<Finding> Detect(IReadOnlyList<Finding> stored, Func<string, bool> isOwnedBy)
    {
        var owner = stored.FirstOrDefault(one => one.Pattern == FindingPattern.OwnAccount)?.Actor;
        Finding?[] found =
        [
            ManySales(),
            LargeSales(stored.FirstOrDefault(one => one.Pattern == FindingPattern.LargeSales)),

            // Renaming the member afterwards hides nothing.
            OwnAccount([.. activity.GivenOrSpent.Where(one => one.Actor == owner || isOwnedBy(one.Actor))]),
            Of(FindingPattern.ManyUndos, activity.Undos, all => (double)all.Count / Thresholds.UndosForAMember),
            Of(FindingPattern.SpentThenUndone, activity.UndosOfSpentSales, all => all.Count + Weight(all)),
            PointsByHand(stored.FirstOrDefault(one => one.Pattern == FindingPattern.PointsByHand)),
            ManyActions(),
        ];
        return found.OfType<Finding>().Where(finding => finding.Severity >= 1);
    }

    /// <summary>Adds the member's new entries to the running counts of each actor's day.</summary>
    /// <param name="counts">The findings that span members, which it changes.</param>
    public void CountInto(List<Finding> counts, IReadOnlySet<Guid> newEntries)
    {
        Count(FindingPattern.UndosForManyMembers, activity.Undos, Thresholds.MembersWithUndosInADay);
        Count(FindingPattern.GiftsToManyMembers, activity.Gifts, Thresholds.MembersWithGiftsInADay);

        void Count(FindingPattern pattern, IReadOnlyList<AuthoredEntry> entries, int threshold)
        {
            foreach (var day in entries.GroupBy(one => (one.Actor, Day: DayOf(one))))
            {
                if (day.Where(one => newEntries.Contains(one.Entry.Id)).ToList() is not [var first, ..] added)
                {
                    continue;
                }

                var before = counts.Find(one => one.Pattern == pattern && (one.Actor, one.Day) == day.Key)
                    ?? new() { Pattern = pattern, Actor = first.Actor, FirstAt = first.At, LastAt = first.At };
                var members = before.Count + (first == day.First() ? 1 : 0);
                counts.Remove(before);
                counts.Add(before with
                {
                    Day = day.Key.Day,
                    Count = members,
                    Points = before.Points + Points.Sum(added, one => one.Points),
                    FirstAt = first.At < before.FirstAt ? first.At : before.FirstAt,
                    LastAt = Instant.Latest(before.LastAt, added[^1].At),
                    Severity = (double)members / threshold,
                });
            }
        }
    }

    private Finding? ManySales() =>
        Of(FindingPattern.ManySales, OnBusyDays(activity.Sales), all => (double)all.Count / Thresholds.SalesInADay);

    /// <summary>A regular's daily action beside a sale is what the shop wants, so its points are not counted.</summary>
    private Finding? ManyActions()
    {
        var daysWithSales = activity.Sales.Select(DayOf).ToHashSet();
        var alone = activity.Actions.Where(one => !daysWithSales.Contains(DayOf(one))).ToList();
        var counted = OnBusyDays(activity.Actions)
            .Union(alone.Count >= Thresholds.GiftsToAMember && Weight(alone) > 1 ? alone : []);
        return Of(FindingPattern.ManyActions, [.. counted.OrderBy(one => one.At)], all => Math.Max(1, Weight(all)));
    }

    private List<AuthoredEntry> OnBusyDays(IReadOnlyList<AuthoredEntry> entries)
    {
        var busy = entries.GroupBy(DayOf).Where(day => day.Count() >= Thresholds.SalesInABusyDay).ToList();
        var days = busy.Count >= Thresholds.BusyDays ? busy : busy.Where(day => day.Count() >= Thresholds.SalesInADay);
        return [.. days.SelectMany(day => day)];
    }

    /// <summary>A sale that was found large stays so, or more like it could raise the limit and clear it.</summary>
    private Finding? LargeSales(Finding? stored)
    {
        List<AuthoredEntry> large =
        [
            .. activity.Sales.Where(
                sale => sale.Explanation.Currency == program.Currency && sale.Amount!.Value.Value > LimitOf(sale)),
        ];
        var finding = Of(
            FindingPattern.LargeSales, large,
            all => (double)all.Sum(sale => sale.Amount!.Value.Value / LimitOf(sale)));
        return finding is null ? null : finding with
        {
            Amount = large.Max(sale => sale.Amount!.Value.Value),
            Limit = large.Min(LimitOf),
            Currency = program.Currency,
        };

        decimal LimitOf(AuthoredEntry sale) =>
            sale.At <= stored?.LastAt ? Math.Min(stored.Limit!.Value, largeSale.Value) : largeSale.Value;
    }

    /// <summary>Even the smallest ranks above a pattern that only just passes its threshold.</summary>
    private Finding? OwnAccount(IReadOnlyList<AuthoredEntry> own) =>
        Of(FindingPattern.OwnAccount, own, all => 2 + Weight(all)) is { } finding
            ? finding with { Points = Points.Sum(own, one => new(Math.Abs(one.Points.Value))) }
            : null;

    /// <summary>
    /// Points count net, so a mistake that was put right is not reported. A merge, or a transfer away, moves points
    /// that the member had, so only a very large merge counts by its size. A finding keeps the limit that it passed.
    /// </summary>
    private Finding? PointsByHand(Finding? stored)
    {
        var all = activity.ByHand;
        var given = Net(one => one.Entry.Type != EntryType.Merge);
        var taken = -Net(one => one.Entry.Type != EntryType.Merge && (one.Points.IsPositive || !IsTransfer(one)));
        var merged = Net(one => one.Entry.Type == EntryType.Merge) / Thresholds.TimesMoreInAMerge;
        var limit = Math.Min(manyPoints, (double?)stored?.Limit ?? manyPoints);
        var size = Math.Max(Math.Max(given, taken), merged) / limit;
        var frequency = Net(_ => true) > 0 ? (double)activity.Gifts.Count / Thresholds.GiftsToAMember : 0;
        return Of(FindingPattern.PointsByHand, all, _ => Math.Max(size > 1 ? size : 0, frequency)) is { } finding
            ? finding with { Limit = (decimal)limit }
            : null;

        long Net(Func<AuthoredEntry, bool> counts) => Points.Sum(all.Where(counts), one => one.Points).Value;

        static bool IsTransfer(AuthoredEntry one) => one.Entry.Type == EntryType.Transfer;
    }

    private Finding? Of(
        FindingPattern pattern, IReadOnlyList<AuthoredEntry> entries,
        Func<IReadOnlyList<AuthoredEntry>, double> severity)
    {
        var actors = entries.GroupBy(one => one.Actor).OrderByDescending(Weight).ToList();
        return entries is [] ? null : new Finding
        {
            Pattern = pattern,
            AccountId = account,
            Actor = actors[0].Key,
            OtherActors = actors.Count - 1,
            Count = entries.Count,
            Days = entries.DistinctBy(DayOf).Count(),
            Points = Points.Sum(entries, one => one.Points),
            FirstAt = entries[0].At,
            LastAt = entries[^1].At,
            Severity = severity(entries),
        };
    }

    private double Weight(IEnumerable<AuthoredEntry> entries) =>
        entries.Sum(one => Math.Abs(one.Points.Value)) / manyPoints;

    private DateOnly DayOf(AuthoredEntry entry) => program.TimeZone.Day(entry.At);
}
