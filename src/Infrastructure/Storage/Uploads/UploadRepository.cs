using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Application.Uploads;
using LoyaltyPoints.Infrastructure.Databases;
using Microsoft.EntityFrameworkCore;

namespace LoyaltyPoints.Infrastructure.Storage.Uploads;

internal sealed class UploadRepository(EfTransactionManager transactions) : IUploadRepository, IListQueries<Upload>
{
    public Task<Upload?> FindAsync(ITransactionContext? transaction, Guid id, CancellationToken cancellation) =>
        transactions.QueryAsync(
            transaction,
            database => database.Set<Upload>().SingleOrDefaultAsync(upload => upload.Id == id, cancellation),
            cancellation);

    public async Task<Upload?> LockAsync(ITransactionContext transaction, Guid id, CancellationToken cancellation) =>
        await (await transaction.WritableAsync(cancellation)).Set<Upload>()
            .FromSql($"select * from uploads where id = {id} for no key update")
            .SingleOrDefaultAsync(cancellation);

    public async Task<Upload?> LockDueAsync(
        ITransactionContext transaction, DateTimeOffset now, CancellationToken cancellation) =>
        await (await transaction.WritableAsync(cancellation)).Set<Upload>()
            .FromSql(
                $"select * from uploads where due_at <= {now} order by due_at limit 1 for no key update skip locked")
            .SingleOrDefaultAsync(cancellation);

    public async Task SaveAsync(ITransactionContext transaction, Upload upload, CancellationToken cancellation)
    {
        var database = await transaction.WritableAsync(cancellation);
        var exists = await database.Set<Upload>().AnyAsync(stored => stored.Id == upload.Id, cancellation);
        await database.SaveAsync(upload, exists, cancellation);
    }

    public async Task DeleteAsync(ITransactionContext transaction, Guid id, CancellationToken cancellation) =>
        await (await transaction.WritableAsync(cancellation)).Set<Upload>()
            .Where(upload => upload.Id == id)
            .ExecuteDeleteAsync(cancellation);

    public async Task AddPartAsync(
        ITransactionContext transaction, Guid id, int number, byte[] bytes, CancellationToken cancellation) =>
        await (await transaction.WritableAsync(cancellation))
            .InsertAsync(new UploadPart(id, number, bytes), cancellation);

    public Task<byte[]?> FindPartAsync(
        ITransactionContext? transaction, Guid id, int number, CancellationToken cancellation) =>
        transactions.QueryAsync(
            transaction,
            database => database.Set<UploadPart>()
                .Where(part => part.UploadId == id && part.Number == number)
                .Select(part => part.Bytes)
                .SingleOrDefaultAsync(cancellation),
            cancellation);

    public async Task EraseContentsAsync(
        ITransactionContext transaction, List<Guid> ids, CancellationToken cancellation)
    {
        var database = await transaction.WritableAsync(cancellation);
        var kept = await database.Set<Upload>()
            .FromSql($"select * from uploads where id = any({ids}) order by id for no key update")
            .ToListAsync(cancellation);
        foreach (var upload in kept)
        {
            await database.SaveAsync(upload.WithoutContents(), exists: true, cancellation);
            await database.Set<UploadPart>().Where(part => part.UploadId == upload.Id).ExecuteDeleteAsync(cancellation);
        }
    }

    public Task<Page<Upload>> ListAsync(
        ITransactionContext? transaction, PageRequest page, CancellationToken cancellation) =>
        transactions.QueryAsync(
            transaction, database => database.Set<Upload>().ToPageAsync(page, cancellation), cancellation);
}
