using System.Text.Json;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Runs the outbound jobs that fetch a shop's orders, a page at a time, and their missing details.</summary>
internal sealed class OrderFetcher(
    ITransactionManager transactions,
    IConnectorRepository connectors,
    IOrderLinkRepository links,
    IProgramRepository programs,
    ShopEventDispatcher dispatcher,
    ISender sender,
    TimeProvider clock)
{
    public static readonly TimeSpan PollEvery = TimeSpan.FromSeconds(30);

    /// <summary>For a shop whose clock is behind, or whose search is slow to see a change.</summary>
    private static readonly TimeSpan PollOverlap = TimeSpan.FromMinutes(5);

    /// <summary>After this long a run starts no further call, so that it ends before its job's lease does.</summary>
    private static readonly TimeSpan RunTime = TimeSpan.FromSeconds(15);

    public static OutboundJob PollJob(Connector connector, DateTimeOffset since) =>
        WithProgress(connector.NewJob(ShopJobs.Poll), new PollProgress(since));

    /// <param name="connectedAt">An order that was last seen before then may be another shop's.</param>
    public static OutboundJob DeletionsJob(Connector connector, DateTimeOffset connectedAt) =>
        WithProgress(connector.NewJob(ShopJobs.Deletions), new DeletionsProgress(connectedAt));

    public async Task<OutboundJob?> PollAsync(ConnectedShop shop, OutboundJob job, CancellationToken cancellationToken)
    {
        var progress = ReadProgress<PollProgress>(job) ?? new(shop.Connector.CreatedAt);
        var startedAt = progress.StartedAt ?? clock.Now();
        var page = await ApplyPageAsync(Begin(shop, job), progress.Since, progress.Cursor, cancellationToken);
        return page.Next is not null
            ? WithProgress(job, progress with { StartedAt = startedAt, Cursor = page.Next })
            : WithProgress(job, new PollProgress(Instant.Latest(progress.Since, startedAt - PollOverlap))) with
            {
                DueAt = clock.Now() + PollEvery,
            };
    }

    /// <summary>
    /// Cycles through the known orders, a few at a time. One that was deleted outright is in no list of changes, and
    /// WooCommerce sends no webhook for it.
    /// </summary>
    public async Task<OutboundJob?> FindDeletionsAsync(
        ConnectedShop shop, OutboundJob job, CancellationToken cancellationToken)
    {
        var (run, progress, now) = (Begin(shop, job), ReadProgress<DeletionsProgress>(job) ?? new(), clock.Now());
        var known = await links.ListMissedAsync(null, job.Partition, new(null, now), progress.After, cancellationToken);
        if (known.Count == 0 && progress.After != "")
        {
            return WithProgress(job, progress with { After = "" });
        }

        var own = known.FindAll(link => link.SeenAt >= progress.ConnectedAt);
        var missing = await run.Client.ListMissingOrdersAsync(own, now, cancellationToken);
        foreach (var link in known)
        {
            if (missing.Contains(link.ShopId))
            {
                await RefreshAsync(run, link.ShopId, link.PlacedAt, cancellationToken);
            }

            progress = progress with { After = link.ShopId };
            if (!HasTime(run))
            {
                break;
            }
        }

        return WithProgress(job, progress) with { DueAt = clock.Now() + PollEvery };
    }

    /// <summary>Fetches the orders that the shop lists, and then checks the known ones that it left out.</summary>
    public async Task<OutboundJob?> SyncAsync(ConnectedShop shop, OutboundJob job, CancellationToken cancellationToken)
    {
        if (shop.Connector.Sync is not { FinishedAt: null } sync)
        {
            return null;
        }

        var (run, progress) = (Begin(shop, job), ReadProgress<SyncCursor>(job) ?? new());
        var total = sync.Total;
        if (progress.CheckedThrough is null)
        {
            if (job.Data is null)
            {
                total = await run.Client.CountOrdersAsync(sync.Since, cancellationToken);
            }

            var page = await ApplyPageAsync(run, sync.Since, progress.Cursor, cancellationToken);
            progress = new SyncCursor(
                page.Next,
                progress.Done + page.Orders.Count,
                page.Next is null ? "" : null,
                progress.Applied + run.Outcomes.Count(outcome => outcome == DeliveryOutcome.Applied),
                progress.Logged + run.Outcomes.Count(outcome => outcome == DeliveryOutcome.Logged));
            if (sync.Applied is not null)
            {
                sync = sync with { Applied = progress.Applied, Logged = progress.Logged };
            }
        }
        else
        {
            var missed = await links.ListMissedAsync(
                null, job.Partition, sync, progress.CheckedThrough, cancellationToken);
            foreach (var link in missed.TakeWhile((_, index) => index == 0 || HasTime(run)))
            {
                await RefreshAsync(run, link.ShopId, link.PlacedAt, cancellationToken);
                progress = progress with { CheckedThrough = link.ShopId };
            }

            sync = missed is [] ? sync with { FinishedAt = clock.Now() } : sync;
        }

        sync = sync with { Done = progress.Done, Total = total < progress.Done ? progress.Done : total };
        await transactions.InTransactionAsync(async transaction =>
        {
            if (await connectors.LockAsync(transaction, job.Partition, cancellationToken) is { } stored
                && stored.Sync == shop.Connector.Sync)
            {
                await connectors.SaveAsync(transaction, stored with { Sync = sync }, cancellationToken);
            }
        }, cancellationToken);
        return sync.FinishedAt is null ? WithProgress(job, progress) : null;
    }

    public async Task<OutboundJob?> RefreshAsync(
        ConnectedShop shop, OutboundJob job, CancellationToken cancellationToken)
    {
        await RefreshAsync(Begin(shop, job), job.Subject, null, cancellationToken);
        return null;
    }

    public async Task<OutboundJob?> CompleteAsync(
        ConnectedShop shop, OutboundJob job, CancellationToken cancellationToken)
    {
        if (await links.FindAsync(null, job.Partition, job.Subject, cancellationToken)
            is not { Notes.Bill: { } bill } link)
        {
            return null;
        }

        var run = Begin(shop, job);
        var details = await FetchAsync(run, link.ShopId, bill, link.Notes.Details, cancellationToken);
        var completed = await sender.Send(
            new CompleteShopOrder(shop.Connector, link.ShopId, details), cancellationToken);
        if (completed.IsRefused)
        {
            var shopEvent = new OrderNeedsFetch(link.ShopId);
            await dispatcher.LogAsync(shop.Connector, job.Kind, completed.Refusal.Detail, shopEvent, cancellationToken);
        }

        if (run.Failure is { } failure)
        {
            throw failure;
        }

        // If time ran out, some details may still be missing.
        return completed.IsRefused || HasTime(run) ? null : job;
    }

    private static T? ReadProgress<T>(OutboundJob job) =>
        job.Data is null ? default : JsonSerializer.Deserialize<T>(job.Data);

    private static OutboundJob WithProgress<T>(OutboundJob job, T progress) =>
        job with { Data = JsonSerializer.Serialize(progress) };

    private JobRun Begin(ConnectedShop shop, OutboundJob job) =>
        new(shop.Connector, shop.Client!, job.Kind, clock.GetTimestamp());

    private bool HasTime(JobRun run) => clock.GetElapsedTime(run.Start) < RunTime;

    private async Task<OrderPage> ApplyPageAsync(
        JobRun run, DateTimeOffset? since, string? cursor, CancellationToken cancellationToken)
    {
        var askedAt = clock.Now();
        var page = await run.Client.ListOrdersAsync(since, cursor, cancellationToken);
        foreach (var order in page.Orders)
        {
            await ApplyAsync(run, order, askedAt, cancellationToken);
        }

        return page;
    }

    private async Task RefreshAsync(
        JobRun run, string shopId, DateTimeOffset? placedAt, CancellationToken cancellationToken)
    {
        var askedAt = clock.Now();
        var found = await run.Client.FindOrderAsync(shopId, askedAt - placedAt, cancellationToken);
        await ApplyAsync(run, found, askedAt, cancellationToken);
    }

    /// <param name="askedAt">Of two versions with one time, a webhook that came since is the newer.</param>
    private async Task ApplyAsync(
        JobRun run, Result<ShopEvent> shopEvent, DateTimeOffset askedAt, CancellationToken cancellationToken)
    {
        OrderDetails? details = null;
        if (shopEvent is { IsRefused: false, Value: OrderChanged { Order: var order } version })
        {
            var link = await links.FindAsync(null, run.Connector.Id, order.ShopId, cancellationToken);
            details = await FetchAsync(run, order.ShopId, order.Bill, link?.Notes.Details, cancellationToken);
            shopEvent = version with { SeenAt = askedAt, Revival = OrderRestoration.IfSeenSince };
        }

        run.Outcomes.Add(
            await dispatcher.DispatchAsync(run.Connector, run.Kind, shopEvent, details, cancellationToken));
    }

    /// <summary>Fetches what it can. The order's own job fetches the rest, so no other order waits.</summary>
    private async Task<OrderDetails> FetchAsync(
        JobRun run, string shopId, ShopOrderAmounts bill, OrderDetails? known, CancellationToken cancellationToken)
    {
        known ??= OrderDetails.None;
        var products = known.LackingProducts(bill, await programs.GetAsync(null, cancellationToken));
        Dictionary<string, IReadOnlyList<RefundPart>> refunds = [];
        try
        {
            if (known.LackingRefunds(bill) is [_, ..] lacking && run.Failure is null && HasTime(run))
            {
                var listed = await run.Client.ListRefundsAsync(shopId, cancellationToken);
                refunds = lacking.ToDictionary(id => id, id => listed.GetValueOrDefault(id, []));
            }

            foreach (var product in products.Except(run.Categories.Keys).ToList()
                .TakeWhile(_ => run.Failure is null && HasTime(run)))
            {
                var names = await run.Client.ListCategoriesAsync(product, cancellationToken);
                run.Categories[product] =
                    [.. names.Distinct(StringComparer.OrdinalIgnoreCase).Take(LineRules.MaxCategoriesOfLine)];
            }
        }
        catch (ShopException failure)
        {
            run.Failure = failure;
        }

        return new(run.Categories.IntersectBy(products, pair => pair.Key).ToDictionary(), refunds);
    }

    private sealed record JobRun(Connector Connector, IShopClient Client, string Kind, long Start)
    {
        public Dictionary<string, IReadOnlyList<string>> Categories { get; } = [];

        public List<DeliveryOutcome> Outcomes { get; } = [];

        public ShopException? Failure { get; set; }
    }

    private sealed record PollProgress(DateTimeOffset Since, DateTimeOffset? StartedAt = null, string? Cursor = null);

    private sealed record DeletionsProgress(DateTimeOffset ConnectedAt = default, string After = "");

    /// <param name="CheckedThrough">Null while the shop's list is being read.</param>
    private sealed record SyncCursor(
        string? Cursor = null, int Done = 0, string? CheckedThrough = null, int Applied = 0, int Logged = 0);
}
