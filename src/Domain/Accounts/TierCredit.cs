namespace LoyaltyPoints.Domain.Accounts;

/// <summary>Points earned net of refunds, by month, so that a tier can be found without the ledger.</summary>
internal static class TierCredit
{
    private const int LongAgo = 0;

    public static int MonthOf(DateTimeOffset time, Zone zone)
    {
        var day = zone.Day(time);
        return (day.Year * 100) + day.Month;
    }

    public static IReadOnlyList<MonthCredit> Add(IReadOnlyList<MonthCredit> credit, MonthCredit change)
    {
        List<MonthCredit> months = [.. credit];
        var newest = Math.Max(change.Month, months.Count == 0 ? LongAgo : months[^1].Month);
        AddTo(months, change);

        while (months.Exists(IsBeyondEveryWindow))
        {
            var old = months.Find(IsBeyondEveryWindow);
            months.Remove(old);
            AddTo(months, old with { Month = LongAgo });
        }

        return months;

        bool IsBeyondEveryWindow(MonthCredit month) =>
            month.Month != LongAgo && MonthsBetween(month.Month, newest) > TierRule.MaxWindowMonths;
    }

    public static TierStatus StatusAt(
        IReadOnlyList<MonthCredit> credit, ProgramRules program, DateTimeOffset now, TierGrant? grant) => StatusAt(
            counts => program.Tiers.StatusWith(Points.Max(
                Points.Zero, Points.Sum(credit, month => counts(month.Month) ? month.Points : Points.Zero))),
            program, now, grant);

    public static TierStatus StatusAt(MonthlySpend spend, ProgramRules program, DateTimeOffset now, TierGrant? grant)
    {
        return StatusAt(StatusWith, program, now, grant);

        // Thresholds are whole numbers, so dropping the fraction of the sum changes no comparison.
        TierStatus StatusWith(Func<int, bool> counts)
        {
            var sum = Math.Clamp(spend.Months.Sum(month => counts(month.Key) ? month.Value : 0), 0, Money.Max);
            return program.Tiers.StatusWith(new Points((long)sum)) with { Spend = new Money(sum) };
        }
    }

    /// <summary>The grace period uses earlier windows' credit as it is now, so a refund can end it.</summary>
    /// <param name="statusWith">Gives the status from those months that its argument accepts.</param>
    private static TierStatus StatusAt(
        Func<Func<int, bool>, TierStatus> statusWith, ProgramRules program, DateTimeOffset now, TierGrant? grant)
    {
        var (tiers, zone) = (program.Tiers, program.TimeZone);
        var current = tiers.WindowMonths is null ? LongAgo : MonthOf(now, zone);
        var status = InWindow(monthsAgo: 0);
        for (var ago = 1; tiers.WindowMonths is not null && ago <= tiers.GraceMonths; ago++)
        {
            var end = new DateOnly(current / 100, current % 100, 1).AddMonths(tiers.GraceMonths.Value - ago + 1);
            status = tiers.AtLeast(status, InWindow(ago).Level, zone.EndOf(end.AddDays(-1)));
        }

        return grant is null || grant.Until <= now
            ? status
            : tiers.AtLeast(status, tiers.Find(grant.Name), grant.Until);

        TierStatus InWindow(int monthsAgo) => tiers.WindowMonths is not { } window
            ? statusWith(_ => true)
            : statusWith(month =>
            {
                var age = MonthsBetween(month, current) - monthsAgo;
                return age < window && (age >= 0 || monthsAgo == 0);
            });
    }

    private static void AddTo(List<MonthCredit> months, MonthCredit change)
    {
        var index = months.FindLastIndex(month => month.Month <= change.Month);
        if (index >= 0 && months[index].Month == change.Month)
        {
            months[index] = change with { Points = months[index].Points + change.Points };
        }
        else
        {
            months.Insert(index + 1, change);
        }
    }

    private static int MonthsBetween(int from, int to) =>
        (((to / 100) - (from / 100)) * 12) + (to % 100) - (from % 100);
}
