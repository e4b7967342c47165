using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Infrastructure.Persistence.MemberPortal;

internal sealed class PageSettingsRepository(EfTransactionManager transactions) : IPageSettingsRepository
{
    public const string Columns = "settings, logo_version";

    private const string Select = $"select {Columns} from member_page where id = 1";

    // While no mail for earns is on, the feed has no cursor for them, and the job does not run.
    private const string Save = $$"""
        update member_page set settings = $1, round = '{}', round_due_at = {{ITenantJob.AtOnce}},
            mailed_through = case when $2 then coalesce(mailed_through, feed.last_position) end
        from feed where member_page.id = 1 and feed.id = 1
        """;

    public static PageSettings Read(NpgsqlDataReader row) =>
        StoredJson.Read<PageSettings>(row.GetString(0)) with { LogoVersion = row.GetStringOrNull(1) };

    public async Task<PageSettings> GetAsync(ITransactionContext? transaction, CancellationToken cancellationToken) =>
        (await transactions.ListAsync(transaction, Select, Read, [], cancellationToken))[0];

    public async Task<PageSettings> LockAsync(ITransactionContext transaction, CancellationToken cancellationToken) =>
        (await EfTransactionContext.ForWriting(transaction)
            .ListAsync($"{Select} for update", Read, [], cancellationToken))[0];

    public Task SaveAsync(
        ITransactionContext transaction, PageSettings settings, CancellationToken cancellationToken)
    {
        var mailsEarns = settings.Mails.Any(kind => kind is not (EmailKind.Welcome or EmailKind.Birthday));
        return transaction.ExecuteAsync(
            Save, [Sql.Value(StoredJson.Write(settings)), Sql.Value(mailsEarns)], cancellationToken);
    }

    public async Task<byte[]?> GetLogoAsync(ITransactionContext? transaction, CancellationToken cancellationToken) =>
        (await transactions.ListAsync(
            transaction, "select logo from member_page where id = 1 and logo is not null",
            row => row.GetFieldValue<byte[]>(0), [], cancellationToken)).SingleOrDefault();

    public Task SaveLogoAsync(ITransactionContext transaction, byte[]? image, CancellationToken cancellationToken) =>
        transaction.ExecuteAsync(
            "update member_page set logo = $1, logo_version = $2 where id = 1",
            [Sql.Value(image), Sql.Value(image is null ? null : Convert.ToHexStringLower(Digest.Of(image), 0, 8))],
            cancellationToken);
}

/// <summary>The member portal's settings and the progress of the scan for reminders, each as JSON.</summary>
internal sealed record MemberPageRow(int Id, string Settings, string Round, DateTimeOffset? RoundDueAt)
{
    public byte[]? Logo { get; init; }

    public string? LogoVersion { get; init; }

    /// <summary>The position in the feed up to which earns have had their mails queued.</summary>
    public long? MailedThrough { get; init; }

    public DateTimeOffset? MailPausedUntil { get; init; }
}

internal sealed class MemberPageTable : IEntityTypeConfiguration<MemberPageRow>
{
    public void Configure(EntityTypeBuilder<MemberPageRow> page) =>
        page.HasOneRow("member_page", new MemberPageRow(1, "{}", "{}", null));
}
