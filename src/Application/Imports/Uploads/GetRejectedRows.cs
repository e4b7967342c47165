namespace LoyaltyPoints.Application.Imports.Uploads;

/// <summary>An import's rejected rows as the file has them, each with its line and cause.</summary>
public sealed record GetRejectedRows(Guid Id) : IRequest<Result<RejectedTable>>;

public sealed record RejectedTable(ReportTable Table) : ITabularReport
{
    public ReportTable ToTable() => Table;
}

internal sealed class GetRejectedRowsHandler(IUploadRepository uploads, IScratchSpace scratch, IImportFileReader reader)
    : IRequestHandler<GetRejectedRows, Result<RejectedTable>>
{
    private const int MaxCellLength = 2000;

    public async Task<Result<RejectedTable>> Handle(GetRejectedRows query, CancellationToken cancellationToken)
    {
        if (await uploads.FindAsync(null, query.Id, cancellationToken) is not { } upload)
        {
            return Upload.NotFound;
        }

        await using var file = scratch.NewFile();
        if (!await uploads.CopyFileAsync(upload, file, cancellationToken))
        {
            return Upload.Erased;
        }

        if (upload.Report is not { RejectedRows: [.., var last] rejected })
        {
            return new RejectedTable(new ReportTable("rejected", ["line", "cause"], []));
        }

        var causes = rejected.ToLookup(row => row.Line, row => row.Cause);
        var (headers, allRows) = reader.ReadCells(file, upload.Options, cancellationToken);
        var rows =
            from row in allRows.TakeWhile(row => row.Line <= last.Line)
            where causes.Contains(row.Line)
            let cells = row.Cells.Select(cell => string.Concat(cell.Text.EnumerateRunes().Take(MaxCellLength)))
            select (object?[])[row.Line, string.Join(' ', causes[row.Line]), .. cells];
        return new RejectedTable(new ReportTable("rejected", ["line", "cause", .. headers], [.. rows]));
    }
}
