using LoyaltyPoints.Infrastructure.Persistence.Programs;

namespace LoyaltyPoints.Infrastructure.Persistence.Tenancy;

/// <summary>
/// After a reset, rewrites the program's versions as if they had been saved with an empty ledger. One that was saved
/// with no start then covers all time, so history that is imported again earns under the corrected rules.
/// </summary>
internal static class ProgramReset
{
    private const string SavedAt = "select subject::int, min(at) from audit where action = 'program.update' group by 1";

    // A version that starts "now" is audited a moment after its start.
    private static readonly TimeSpan AuditLag = TimeSpan.FromMinutes(1);

    public static async Task RunAsync(
        EfTransactionContext context, DateTimeOffset now, CancellationToken cancellationToken)
    {
        var savedAt =
            (await context.ListAsync(SavedAt, row => (row.GetInt32(0), row.GetTime(1)), [], cancellationToken))
            .ToDictionary();
        var database = await context.DatabaseAsync(cancellationToken);
        var versions = await database.Set<ProgramRow>().OrderBy(row => row.Version).Select(row => row.Rules)
            .ToListAsync(cancellationToken);
        var undated = versions.ConvertAll(
            version => HadNoStart(version) ? version with { EffectiveFrom = null } : version);

        // A version with no start replaces all before it. The starts are kept if that would cancel a scheduled one.
        var (before, after) = (new Rulebook(versions, []), new Rulebook(undated, []));
        var hasSameFuture = versions.Select(version => Instant.Latest(now, version.EffectiveFrom))
            .All(time => before.InForceAt(time).Version == after.InForceAt(time).Version);
        foreach (var version in hasSameFuture ? undated : versions)
        {
            var row = new ProgramRow(version.Version, version with { BackdatedAt = null });
            await database.UpdateAsync(row, cancellationToken);
        }

        await database.UpdateAsync(new RulebookRow(1, Guid.NewGuid()), cancellationToken);

        bool HadNoStart(ProgramRules version) => version.BackdatedAt is null
            && savedAt.TryGetValue(version.Version, out var at)
            && version.EffectiveFrom <= at
            && version.EffectiveFrom >= at - AuditLag;
    }
}
