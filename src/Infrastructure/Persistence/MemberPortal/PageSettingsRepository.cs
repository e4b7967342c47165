using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Infrastructure.Persistence.MemberPortal;

internal sealed class PageSettingsRepository(EfTransactionManager transactions) : IPageSettingsRepository
{
    private const string Select = "select settings from member_page where id = 1";

    private const string Save =
        $"update member_page set settings = $1, round = '{{}}', round_due_at = {ITenantJob.AtOnce} where id = 1";

    public async Task<PageSettings> GetAsync(ITransactionContext? transaction, CancellationToken cancellationToken) =>
        (await transactions.ListAsync(transaction, Select, Read, [], cancellationToken))[0];

    public async Task<PageSettings> LockAsync(ITransactionContext transaction, CancellationToken cancellationToken) =>
        (await EfTransactionContext.ForWriting(transaction)
            .ListAsync($"{Select} for update", Read, [], cancellationToken))[0];

    public Task SaveAsync(
        ITransactionContext transaction, PageSettings settings, CancellationToken cancellationToken) =>
        transaction.ExecuteAsync(Save, [Sql.Value(StoredJson.Write(settings))], cancellationToken);

    private static PageSettings Read(Npgsql.NpgsqlDataReader row) => StoredJson.Read<PageSettings>(row.GetString(0));
}

/// <summary>The member portal's settings and the progress of the scan for reminders, each as JSON.</summary>
internal sealed record MemberPageRow(int Id, string Settings, string Round, DateTimeOffset? RoundDueAt);

internal sealed class MemberPageTable : IEntityTypeConfiguration<MemberPageRow>
{
    public void Configure(EntityTypeBuilder<MemberPageRow> page) =>
        page.HasOneRow("member_page", new MemberPageRow(1, "{}", "{}", null));
}
