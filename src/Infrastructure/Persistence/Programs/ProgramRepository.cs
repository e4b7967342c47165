using System.Collections.Concurrent;

namespace LoyaltyPoints.Infrastructure.Persistence.Programs;

internal sealed class ProgramRepository(EfTransactionManager transactions)
    : IProgramRepository, IListQueries<Promotion>, IListQueries<EarningAction>
{
    private readonly ConcurrentDictionary<TenantId, (Guid Stamp, Rulebook Rulebook)> copies = new();

    // The task is kept, since each operation of a group asks for the rules several times.
    public Task<Rulebook> GetAsync(ITransactionContext? transaction, CancellationToken cancellationToken)
    {
        if (transaction is null)
        {
            return ReadAloneAsync(cancellationToken);
        }

        var context = EfTransactionContext.From(transaction);
        return context.Maps.Get<RulebookIdentityMap>().Rulebook ??= LoadAsync(context, cancellationToken);
    }

    public async Task<Rulebook> LockAsync(ITransactionContext transaction, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        await context.RunAsync(
            new SqlBatch().Query("select from rulebook where id = 1 for update", _ => { }), cancellationToken);
        context.Maps.Get<RulebookIdentityMap>().Forget();
        return await GetAsync(transaction, cancellationToken);
    }

    public Task AddVersionAsync(
        ITransactionContext transaction, ProgramRules version, CancellationToken cancellationToken) =>
        ChangeAsync(
            transaction, database => database.InsertAsync(new ProgramRow(version.Version, version), cancellationToken),
            cancellationToken);

    public Task AddStampCardVersionAsync(
        ITransactionContext transaction, StampCardVersion version, CancellationToken cancellationToken) =>
        ChangeAsync(
            transaction, database => database.InsertAsync(new StampCardRow(version.Number, version), cancellationToken),
            cancellationToken);

    public Task SaveActionAsync(
        ITransactionContext transaction, EarningAction action, CancellationToken cancellationToken) =>
        ChangeAsync(
            transaction,
            database => database.SaveAsync(
                new ActionRow(action.Id, action), row => row.Id == action.Id, cancellationToken),
            cancellationToken);

    public Task DeleteActionAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken) =>
        ChangeAsync(
            transaction,
            database => database.Set<ActionRow>().Where(row => row.Id == id).ExecuteDeleteAsync(cancellationToken),
            cancellationToken);

    Task<Page<EarningAction>> IListQueries<EarningAction>.ListAsync(
        ITransactionContext? transaction, PageRequest page, CancellationToken cancellationToken) =>
        transactions.QueryAsync(
            transaction,
            async database =>
                (await database.Set<ActionRow>().ToPageAsync(page, cancellationToken)).Map(row => row.Definition),
            cancellationToken);

    public Task SavePromotionAsync(
        ITransactionContext transaction, Promotion promotion, CancellationToken cancellationToken) =>
        ChangeAsync(
            transaction,
            database => database.SaveAsync(
                new PromotionRow(promotion.Id, promotion), row => row.Id == promotion.Id, cancellationToken),
            cancellationToken);

    public Task DeletePromotionAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken) =>
        ChangeAsync(
            transaction,
            database => database.Set<PromotionRow>().Where(row => row.Id == id).ExecuteDeleteAsync(cancellationToken),
            cancellationToken);

    public Task<Page<Promotion>> ListAsync(
        ITransactionContext? transaction, PageRequest page, CancellationToken cancellationToken) =>
        transactions.QueryAsync(
            transaction,
            async database =>
                (await database.Set<PromotionRow>().ToPageAsync(page, cancellationToken)).Map(row => row.Terms),
            cancellationToken);

    private static async Task ChangeAsync(
        ITransactionContext transaction, Func<LoyaltyDbContext, Task> change, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        var database = await context.DatabaseAsync(cancellationToken);
        await change(database);
        await database.UpdateAsync(new RulebookRow(1, Guid.NewGuid()), cancellationToken);
        context.Maps.Get<RulebookIdentityMap>().Forget();
    }

    private Task<Rulebook> ReadAloneAsync(CancellationToken cancellationToken) =>
        transactions.ReadAsync(null, context => LoadAsync(context, cancellationToken), cancellationToken);

    private async Task<Rulebook> LoadAsync(EfTransactionContext context, CancellationToken cancellationToken)
    {
        var known = context.Maps.Get<RulebookIdentityMap>();
        await context.RunUnflushedAsync(known.LookUpStamp(new SqlBatch()), cancellationToken);
        var tenant = context.Plan.Tenant!.Value;
        if (copies.TryGetValue(tenant, out var copy) && copy.Stamp == known.Stamp)
        {
            return copy.Rulebook;
        }

        var database = await context.DatabaseAsync(cancellationToken);
        var versions = await database.Set<ProgramRow>().OrderBy(row => row.Version).Select(row => row.Rules)
            .ToListAsync(cancellationToken);
        var promotions = await database.Set<PromotionRow>().OrderBy(row => row.Id).Select(row => row.Terms)
            .ToListAsync(cancellationToken);
        var cards = await database.Set<StampCardRow>().OrderBy(row => row.Number).Select(row => row.Version)
            .ToListAsync(cancellationToken);
        var actions = await database.Set<ActionRow>().OrderBy(row => row.Id).Select(row => row.Definition)
            .ToListAsync(cancellationToken);
        var rulebook = new Rulebook(versions, promotions) { StampCards = new(cards), Actions = actions };
        copies[tenant] = (known.Stamp!.Value, rulebook);
        return rulebook;
    }
}
