using LoyaltyPoints.Application.Imports.Uploads;

namespace LoyaltyPoints.Infrastructure.Persistence.Imports;

internal sealed class UploadRepository(EfTransactionManager transactions) : IUploadRepository
{
    public Task<Upload?> FindAsync(ITransactionContext? transaction, Guid id, CancellationToken cancellationToken) =>
        transactions.FindAsync<Upload>(transaction, upload => upload.Id == id, cancellationToken);

    public Task<Upload?> LockAsync(ITransactionContext transaction, Guid id, CancellationToken cancellationToken) =>
        transaction.LockAsync<Upload>($"select * from uploads where id = {id} for no key update", cancellationToken);

    public Task<Upload?> LockDueAsync(
        ITransactionContext transaction, DateTimeOffset now, CancellationToken cancellationToken) =>
        transaction.LockAsync<Upload>(
            $"select * from uploads where due_at <= {now} order by due_at limit 1 for no key update skip locked",
            cancellationToken);

    public async Task SaveAsync(ITransactionContext transaction, Upload upload, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        await database.SaveAsync(upload, stored => stored.Id == upload.Id, cancellationToken);
    }

    public async Task DeleteAsync(ITransactionContext transaction, Guid id, CancellationToken cancellationToken) =>
        await (await transaction.WritableAsync(cancellationToken)).Set<Upload>()
            .Where(upload => upload.Id == id)
            .ExecuteDeleteAsync(cancellationToken);

    public async Task AddPartAsync(
        ITransactionContext transaction, Guid id, int number, byte[] bytes, CancellationToken cancellationToken) =>
        await (await transaction.WritableAsync(cancellationToken))
            .InsertAsync(new UploadPart(id, number, bytes), cancellationToken);

    public Task<byte[]?> FindPartAsync(
        ITransactionContext? transaction, Guid id, int number, CancellationToken cancellationToken) =>
        transactions.QueryAsync(
            transaction,
            database => database.Set<UploadPart>()
                .Where(part => part.UploadId == id && part.Number == number)
                .Select(part => part.Bytes)
                .SingleOrDefaultAsync(cancellationToken),
            cancellationToken);

    public async Task EraseContentsAsync(
        ITransactionContext transaction, List<Guid> ids, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        var kept = await database.Set<Upload>()
            .FromSql($"select * from uploads where id = any({ids}) order by id for no key update")
            .ToListAsync(cancellationToken);
        foreach (var upload in kept)
        {
            await database.UpdateAsync(upload.WithoutContents(), cancellationToken);
            await database.Set<UploadPart>().Where(part => part.UploadId == upload.Id)
                .ExecuteDeleteAsync(cancellationToken);
        }
    }
}
