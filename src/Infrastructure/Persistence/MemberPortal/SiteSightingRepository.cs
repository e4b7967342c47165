using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Infrastructure.Persistence.MemberPortal;

internal sealed class SiteSightingRepository(EfTransactionManager transactions) : ISiteSightingRepository
{
    private const string Save = """
        insert into site_sightings (origin, seen_at) values ($1, $2)
        on conflict (origin) do update set seen_at = greatest(site_sightings.seen_at, excluded.seen_at)
        """;

    public async Task<Dictionary<string, DateTimeOffset>> GetAsync(
        ITransactionContext? transaction, CancellationToken cancellationToken) =>
        (await transactions.ListAsync(
            transaction, "select origin, seen_at from site_sightings", row => (row.GetString(0), row.GetTime(1)), [],
            cancellationToken)).ToDictionary();

    public Task SaveAsync(
        ITransactionContext transaction, string origin, DateTimeOffset at, CancellationToken cancellationToken) =>
        transaction.ExecuteAsync(Save, [Sql.Value(origin), Sql.Value(at)], cancellationToken);
}

internal sealed record SiteSightingRow(string Origin, DateTimeOffset SeenAt);

internal sealed class SiteSightingTable : IEntityTypeConfiguration<SiteSightingRow>
{
    public void Configure(EntityTypeBuilder<SiteSightingRow> sightings) =>
        sightings.ToTable("site_sightings").HasKey(sighting => sighting.Origin);
}
