using System.Collections.Concurrent;
using System.Text;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Counts wrongly signed deliveries in a connector's log, with one entry for each likely cause.</summary>
internal sealed class SignatureFailureLog(
    ITransactionManager transactions, IConnectorLogRepository log, TimeProvider clock)
{
    /// <summary>Anyone can send them, so past this many they wait in memory and join a later write.</summary>
    private const int WritesPerMinute = 20;

    private readonly ConcurrentDictionary<(TenantId, string Connector, string Cause), ThrottledCounter> counts = new();

    public async Task CountAsync(Connector connector, string cause)
    {
        var times = counts.GetOrAdd((CurrentTenant.Id, connector.Id, cause), _ => new ThrottledCounter(clock)).Add();
        if (times > 0)
        {
            var entry = new ConnectorLogEntry
            {
                ConnectorId = connector.Id,
                Key = Convert.ToHexStringLower(Digest.Of(Encoding.UTF8.GetBytes(cause))),
                At = clock.Now(),
                Times = times,
                Topic = ConnectorLogEntry.WrongSignature,
                Problem = cause,
            };
            await transactions.InTransactionAsync(each => log.AddAsync(each, entry, CancellationToken.None));
        }
    }

    private sealed class ThrottledCounter(TimeProvider clock)
    {
        private readonly Lock counting = new();
        private long minuteStart = clock.GetTimestamp();
        private int writes;
        private int unwritten;

        /// <returns>How many to write now, or 0 if this one must wait.</returns>
        public int Add()
        {
            using var scope = counting.EnterScope();
            if (clock.GetElapsedTime(minuteStart) >= TimeSpan.FromMinutes(1))
            {
                minuteStart = clock.GetTimestamp();
                writes = 0;
            }

            unwritten++;
            if (writes == WritesPerMinute)
            {
                return 0;
            }

            writes++;
            return Interlocked.Exchange(ref unwritten, 0);
        }
    }
}
