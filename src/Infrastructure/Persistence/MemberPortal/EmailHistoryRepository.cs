using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Infrastructure.Persistence.MemberPortal;

internal sealed class EmailHistoryRepository(EfTransactionManager transactions) : IEmailHistoryRepository
{
    public Task<List<EmailHistory>> FindAsync(
        ITransactionContext transaction, IEnumerable<Guid> accounts, CancellationToken cancellationToken)
    {
        var ids = accounts.ToArray();
        return transactions.QueryAsync(
            transaction,
            database =>
                database.Set<EmailHistory>().Where(history => ids.Contains(history.AccountId))
                    .ToListAsync(cancellationToken),
            cancellationToken);
    }

    public Task<EmailHistory?> FindByCodeAsync(
        ITransactionContext? transaction, Guid code, CancellationToken cancellationToken) =>
        transactions.FindAsync<EmailHistory>(
            transaction, history => history.UnsubscribeCode == code, cancellationToken);

    public async Task<EmailHistory> LockAsync(
        ITransactionContext transaction, Guid account, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        return (await database.Set<EmailHistory>().FromSql($"""
            insert into mailboxes (account_id, unsubscribe_code, reminders)
            values ({account}, {EmailHistory.New(account).UnsubscribeCode}, '[]')
            on conflict (account_id) do update set reminders = mailboxes.reminders
            returning *
            """).ToListAsync(cancellationToken))[0];
    }

    public async Task SaveAsync(
        ITransactionContext transaction, EmailHistory emailHistory, CancellationToken cancellationToken) =>
        await (await transaction.WritableAsync(cancellationToken))
            .UpdateAsync(emailHistory, cancellationToken);

    public Task EraseAsync(
        ITransactionContext transaction, IReadOnlyList<Guid> accounts, CancellationToken cancellationToken) =>
        transaction.ExecuteAsync(
            "delete from mailboxes where account_id = any($1)", [Sql.Value(accounts.ToArray())], cancellationToken);
}

internal sealed class EmailHistoryTable : IEntityTypeConfiguration<EmailHistory>
{
    public void Configure(EntityTypeBuilder<EmailHistory> emailHistories)
    {
        emailHistories.ToTable("mailboxes").HasKey(emailHistory => emailHistory.AccountId);
        emailHistories.Property(emailHistory => emailHistory.Reminders).AsJson();
        emailHistories.HasIndex(emailHistory => emailHistory.UnsubscribeCode).IsUnique();
    }
}
