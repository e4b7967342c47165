namespace LoyaltyPoints.Application.Common;

/// <summary>A report that can also be had as one flat table.</summary>
public interface ITabularReport
{
    ReportTable ToTable();
}

/// <param name="Name">For a file's name.</param>
public sealed record ReportTable(string Name, string[] Headers, IEnumerable<object?[]> Rows);
