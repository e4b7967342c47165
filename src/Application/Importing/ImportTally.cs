namespace LoyaltyPoints.Application.Importing;

/// <summary>Counts outcomes, and keeps the rejected rows with the lowest lines.</summary>
internal sealed class ImportTally
{
    private List<RejectedRow> rejectedRows = [];

    public long Applied { get; private set; }

    public long AlreadyApplied { get; private set; }

    public long Skipped { get; set; }

    public long Rejected { get; private set; }

    public void Reject(long line, string cause) => Count(line, new Refusal(RefusalCode.InvalidRequest, cause));

    public void Count(long line, Result<bool> isNew)
    {
        if (isNew.IsRefused)
        {
            Rejected++;
            Keep(new RejectedRow(line, isNew.Refusal.Code, isNew.Refusal.Detail));
        }
        else if (isNew.Value)
        {
            Applied++;
        }
        else
        {
            AlreadyApplied++;
        }
    }

    public void Add(ImportTally part)
    {
        Applied += part.Applied;
        AlreadyApplied += part.AlreadyApplied;
        Rejected += part.Rejected;
        part.rejectedRows.ForEach(Keep);
    }

    public ImportReport ToReport() => new()
    {
        Applied = Applied,
        AlreadyApplied = AlreadyApplied,
        Skipped = Skipped,
        Rejected = Rejected,
        RejectedRows = Lowest(),
    };

    private void Keep(RejectedRow row)
    {
        rejectedRows.Add(row);
        rejectedRows = rejectedRows.Count < 2 * ImportReport.MaxRejectedRows ? rejectedRows : Lowest();
    }

    private List<RejectedRow> Lowest() => [.. rejectedRows.OrderBy(row => row.Line).Take(ImportReport.MaxRejectedRows)];
}
