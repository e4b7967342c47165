using LoyaltyPoints.Application.Reporting;

namespace LoyaltyPoints.Application.Imports;

/// <summary>
/// Keeps each list of balances' as-of time in the audit log, so that importing the list again, or finishing an
/// interrupted import, uses the same time.
/// </summary>
internal sealed class ImportedLists(ITransactionManager transactions, IAuditQueries records, SettingsAudit audit)
{
    private const string Kind = "balances";

    public async Task<ImportedList> ResolveTimeAsync(
        string id, DateTimeOffset? stated, DateTimeOffset now, CancellationToken cancellationToken)
    {
        List<DateTimeOffset> times = [];
        for (var cursor = ""; cursor is not null;)
        {
            var request = cursor == "" ? PageRequest.Longest : PageRequest.Parse(cursor, null).Value;
            var page = await records.ListAsync(null, new AuditFilter(Kind), request, cancellationToken);
            cursor = page.Next;

            // Release 0.2.0 recorded no time, and its lists were as of their import.
            times.AddRange(page.Items.Where(record => record.Subject == id)
                .Select(record => record.After?.GetProperty("asOf").GetDateTimeOffset() ?? record.At));
        }

        var at = stated ?? (times is [.., var last] ? last : now);
        return new(id, at, IsNew: !times.Contains(at), IsRedated: times is [var first, ..] && first != at);
    }

    public Task RecordAsync(ImportedList list, Actor actor, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(
            transaction => audit.RecordAsync(
                transaction, actor, new(Kind, list.Id, null, new { list.AsOf }, "import"), cancellationToken),
            cancellationToken);
}

/// <param name="IsNew">Whether it has yet to be imported as of this time.</param>
/// <param name="IsRedated">Whether it was first imported as of another time.</param>
internal sealed record ImportedList(string Id, DateTimeOffset AsOf, bool IsNew, bool IsRedated)
{
    public ImportRow Date(ImportRow row) => row with
    {
        List = this,
        At = AsOf,
        Reference = IsRedated ? GeneratedReferences.OfBalanceAsOf(row.Reference!.Value, AsOf) : row.Reference,
    };
}
