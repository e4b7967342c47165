using LoyaltyPoints.Application.Members.Portal;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace LoyaltyPoints.Infrastructure.Persistence.MemberPortal;

internal sealed class PageSettingsRepository(EfTransactionManager transactions) : IPageSettingsRepository
{
    private const string Select = "select settings from member_page where id = 1";

    private const string Save =
        $"update member_page set settings = $1, round = '{{}}', round_due_at = {ITenantJob.AtOnce} where id = 1";

    public Task<PageSettings> GetAsync(ITransactionContext? transaction, CancellationToken cancellationToken) =>
        transactions.ReadAsync(
            transaction, context => ReadAsync(context, Select, cancellationToken), cancellationToken);

    public Task<PageSettings> LockAsync(ITransactionContext transaction, CancellationToken cancellationToken) =>
        ReadAsync(EfTransactionContext.ForWriting(transaction), $"{Select} for update", cancellationToken);

    public Task SaveAsync(
        ITransactionContext transaction, PageSettings settings, CancellationToken cancellationToken) =>
        EfTransactionContext.ForWriting(transaction).RunAsync(
            new SqlBatch().Write(Save, Sql.Value(StoredJson.Write(settings))), cancellationToken);

    private static async Task<PageSettings> ReadAsync(
        EfTransactionContext context, string sql, CancellationToken cancellationToken) =>
        (await context.ListAsync(
            sql, row => StoredJson.Read<PageSettings>(row.GetString(0)), [], cancellationToken))[0];
}

/// <summary>The settings, and the round of reminders that follows from them, each as JSON.</summary>
internal sealed record MemberPageRow(int Id, string Settings, string Round, DateTimeOffset? RoundDueAt);

internal sealed class MemberPageTable : IEntityTypeConfiguration<MemberPageRow>
{
    public void Configure(EntityTypeBuilder<MemberPageRow> page) =>
        page.HasOneRow("member_page", new MemberPageRow(1, "{}", "{}", null));
}
