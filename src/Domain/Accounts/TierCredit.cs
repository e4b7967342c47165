using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>Points earned net of refunds, by month, so that any window can be judged without the ledger.</summary>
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

        while (months.FindIndex(IsBeyondEveryWindow) is var index and >= 0)
        {
            var old = months[index];
            months.RemoveAt(index);
            AddTo(months, old with { Month = LongAgo });
        }

        return months;

        bool IsBeyondEveryWindow(MonthCredit month) =>
            month.Month != LongAgo && MonthsBetween(month.Month, newest) > TierRule.MaxWindowMonths;
    }

    /// <summary>Grace judges earlier windows by their credit as it is now, so a refund ends it too.</summary>
    public static TierStatus Standing(
        IReadOnlyList<MonthCredit> credit, ProgramRules program, DateTimeOffset now, TierGrant? grant)
    {
        var (tiers, zone) = (program.Tiers, program.TimeZone);
        var current = tiers.WindowMonths is null ? LongAgo : MonthOf(now, zone);
        var standing = InWindow(monthsAgo: 0);
        for (var ago = 1; tiers.WindowMonths is not null && ago <= tiers.GraceMonths; ago++)
        {
            var end = new DateOnly(current / 100, current % 100, 1).AddMonths(tiers.GraceMonths.Value - ago + 1);
            standing = tiers.AtLeast(standing, InWindow(ago).Level, zone.EndOf(end.AddDays(-1)));
        }

        return grant is null || grant.Until <= now
            ? standing
            : tiers.AtLeast(standing, tiers.Find(grant.Name), grant.Until);

        TierStatus InWindow(int monthsAgo)
        {
            var counted = tiers.WindowMonths is not { } window ? credit : credit.Where(month =>
                MonthsBetween(month.Month, current) - monthsAgo is var age
                && age < window && (age >= 0 || monthsAgo == 0));
            return tiers.StandingWith(Points.Max(Points.Zero, Points.Sum(counted, month => month.Points)));
        }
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
