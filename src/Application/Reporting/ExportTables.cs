namespace LoyaltyPoints.Application.Reporting;

/// <summary>Saves what is due, and streams tables from one snapshot. Returns each table's row count.</summary>
/// <param name="Open">Gives the stream for a table, which is disposed when the table is complete.</param>
public sealed record ExportTables(IReadOnlyList<ExportTable> Tables, TableFormat Format, Func<ExportTable, Stream> Open)
    : IRequest<Result<Dictionary<ExportTable, long>>>;

public enum ExportTable
{
    Members,
    Ledger,
    Audit,
    Orders,
    Vouchers,
}

public interface IExportQueries
{
    (string[] Headers, IAsyncEnumerable<object?[]> Rows) Read(ITransactionContext transaction, ExportTable table);
}

internal sealed class ExportTablesHandler(
    TenantCatchUp catchUp, ISnapshotManager snapshots, IExportQueries exports, ITableWriter writer)
    : IRequestHandler<ExportTables, Result<Dictionary<ExportTable, long>>>
{
    public async Task<Result<Dictionary<ExportTable, long>>> Handle(
        ExportTables query, CancellationToken cancellationToken)
    {
        await catchUp.RunAsync(cancellationToken);
        return await snapshots.InSnapshotAsync(async snapshot =>
        {
            Dictionary<ExportTable, long> counts = [];
            foreach (var table in query.Tables)
            {
                var (headers, rows) = exports.Read(snapshot, table);
                await using var output = query.Open(table);
                counts[table] = await writer.WriteAsync(output, query.Format, headers, rows, cancellationToken);
            }

            return counts;
        }, cancellationToken);
    }
}
