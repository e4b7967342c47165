using System.Globalization;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>Bars by month. Coordinates are percentages, so the chart scales and its text does not.</summary>
/// <param name="Series">The names of the series. In lower case, each is also the CSS class of its colour.</param>
internal sealed record BarChart(string Title, string[] Series, IReadOnlyList<(string Period, decimal[] Values)> Months)
{
    private const decimal Top = 10;
    private const decimal Floor = 88;

    /// <summary>A round number at or above the highest bar, whose half is whole.</summary>
    public decimal Ceiling { get; } = RoundUp(Months.SelectMany(month => month.Values).Append(10).Max());

    public string Y(decimal value) => Percent(Floor - Size(value));

    public string Height(decimal value) => Percent(Size(value));

    public string Width() => Percent(Slot * 0.76m / Series.Length);

    public string X(int month, int series) => Percent(Slot * (month + 0.12m + (0.76m * series / Series.Length)));

    public string Middle(int month) => Percent(Slot * (month + 0.5m));

    private decimal Slot => 100m / Months.Count;

    private static string Percent(decimal value) => string.Create(CultureInfo.InvariantCulture, $"{value:0.##}%");

    private static decimal RoundUp(decimal highest)
    {
        var unit = 1m;
        while (unit * 10 < highest)
        {
            unit *= 10;
        }

        return 2 * unit * Math.Ceiling(highest / unit / 2);
    }

    private decimal Size(decimal value) => (Floor - Top) * Math.Max(0, value) / Ceiling;
}
