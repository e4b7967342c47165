namespace LoyaltyPoints.Application.Common;

public interface ITabularReport
{
    ReportTable ToTable();
}

/// <param name="Name">The file name, without an extension.</param>
public sealed record ReportTable(string Name, string[] Headers, IEnumerable<object?[]> Rows);
