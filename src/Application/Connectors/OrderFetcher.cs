using System.Text.Json;
using LoyaltyPoints.Domain.Connectors;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>The errands that fetch orders, a page at a time, and what their webhooks lack.</summary>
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

    /// <summary>After so long a run starts no further call, so that it ends within its claim.</summary>
    private static readonly TimeSpan RunTime = TimeSpan.FromSeconds(15);

    public static OutboundJob PollJob(Connector connector, DateTimeOffset since) =>
        With(connector.NewJob(ShopJobs.Poll), new PollPlace(since));

    /// <param name="connectedAt">An order that was last seen before then may be another shop's.</param>
    public static OutboundJob DeletionsJob(Connector connector, DateTimeOffset connectedAt) =>
        With(connector.NewJob(ShopJobs.Deletions), new DeletionsPlace(connectedAt));

    public async Task<OutboundJob?> PollAsync(ConnectedShop shop, OutboundJob job, CancellationToken cancellationToken)
    {
        var place = Read<PollPlace>(job) ?? new(shop.Connector.CreatedAt);
        var startedAt = place.StartedAt ?? clock.Now();
        var page = await TakePageAsync(Begin(shop, job), place.Since, place.Cursor, cancellationToken);
        return page.Next is not null
            ? With(job, place with { StartedAt = startedAt, Cursor = page.Next })
            : With(job, new PollPlace(Instant.Latest(place.Since, startedAt - PollOverlap))) with
            {
                DueAt = clock.Now() + PollEvery,
            };
    }

    /// <summary>
    /// Goes round the known orders, a few at a time. One that is deleted outright is in no list of changes, and
    /// WooCommerce sends no webhook for it.
    /// </summary>
    public async Task<OutboundJob?> FindDeletionsAsync(
        ConnectedShop shop, OutboundJob job, CancellationToken cancellationToken)
    {
        var (run, place, now) = (Begin(shop, job), Read<DeletionsPlace>(job) ?? new(), clock.Now());
        var known = await links.ListMissedAsync(null, job.Partition, new(null, now), place.After, cancellationToken);
        if (known.Count == 0 && place.After != "")
        {
            return With(job, place with { After = "" });
        }

        var own = known.FindAll(link => link.SeenAt >= place.ConnectedAt);
        var missing = await run.Client.ListMissingOrdersAsync(own, now, cancellationToken);
        foreach (var link in known)
        {
            if (missing.Contains(link.ShopId))
            {
                await RefreshAsync(run, link.ShopId, link.PlacedAt, cancellationToken);
            }

            place = place with { After = link.ShopId };
            if (!HasTime(run))
            {
                break;
            }
        }

        return With(job, place) with { DueAt = clock.Now() + PollEvery };
    }

    /// <summary>First the orders that the shop lists, and then those that it left out, which may be deleted.</summary>
    public async Task<OutboundJob?> SyncAsync(ConnectedShop shop, OutboundJob job, CancellationToken cancellationToken)
    {
        if (shop.Connector.Sync is not { FinishedAt: null } sync)
        {
            return null;
        }

        var (run, place) = (Begin(shop, job), Read<SyncPlace>(job) ?? new());
        var total = sync.Total;
        if (place.CheckedThrough is null)
        {
            total = job.Data is null ? await shop.Client!.CountOrdersAsync(sync.Since, cancellationToken) : total;
            var page = await TakePageAsync(run, sync.Since, place.Cursor, cancellationToken);
            place = new SyncPlace(
                page.Next,
                place.Done + page.Orders.Count,
                page.Next is null ? "" : null,
                place.Applied + run.Outcomes.Count(outcome => outcome == DeliveryOutcome.Applied),
                place.Logged + run.Outcomes.Count(outcome => outcome == DeliveryOutcome.Logged));
            if (sync.Applied is not null)
            {
                sync = sync with { Applied = place.Applied, Logged = place.Logged };
            }
        }
        else
        {
            var missed = await links.ListMissedAsync(
                null, job.Partition, sync, place.CheckedThrough, cancellationToken);
            foreach (var link in missed.TakeWhile((_, index) => index == 0 || HasTime(run)))
            {
                await RefreshAsync(run, link.ShopId, link.PlacedAt, cancellationToken);
                place = place with { CheckedThrough = link.ShopId };
            }

            sync = missed is [] ? sync with { FinishedAt = clock.Now() } : sync;
        }

        sync = sync with { Done = place.Done, Total = total < place.Done ? place.Done : total };
        await transactions.InTransactionAsync(async transaction =>
        {
            if (await connectors.LockAsync(transaction, job.Partition, cancellationToken) is { } stored
                && stored.Sync == shop.Connector.Sync)
            {
                await connectors.SaveAsync(transaction, stored with { Sync = sync }, cancellationToken);
            }
        }, cancellationToken);
        return sync.FinishedAt is null ? With(job, place) : null;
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
            var news = new OrderNeedsFetch(link.ShopId);
            await dispatcher.LogAsync(shop.Connector, job.Kind, completed.Refusal.Detail, news, cancellationToken);
        }

        return run.Failure is { } failure ? throw failure : completed.IsRefused || HasTime(run) ? null : job;
    }

    private static T? Read<T>(OutboundJob job) =>
        job.Data is null ? default : JsonSerializer.Deserialize<T>(job.Data);

    private static OutboundJob With<T>(OutboundJob job, T place) => job with { Data = JsonSerializer.Serialize(place) };

    private Run Begin(ConnectedShop shop, OutboundJob job) =>
        new(shop.Connector, shop.Client!, job.Kind, clock.GetTimestamp());

    private bool HasTime(Run run) => clock.GetElapsedTime(run.Start) < RunTime;

    private async Task<OrderPage> TakePageAsync(
        Run run, DateTimeOffset? since, string? cursor, CancellationToken cancellationToken)
    {
        var askedAt = clock.Now();
        var page = await run.Client.ListOrdersAsync(since, cursor, cancellationToken);
        foreach (var order in page.Orders)
        {
            await TakeAsync(run, order, askedAt, cancellationToken);
        }

        return page;
    }

    private async Task RefreshAsync(
        Run run, string shopId, DateTimeOffset? placedAt, CancellationToken cancellationToken)
    {
        var askedAt = clock.Now();
        var found = await run.Client.FindOrderAsync(shopId, askedAt - placedAt, cancellationToken);
        await TakeAsync(run, found, askedAt, cancellationToken);
    }

    /// <param name="askedAt">Of two versions with one time, a webhook that came since is the newer.</param>
    private async Task TakeAsync(
        Run run, Result<ShopEvent> news, DateTimeOffset askedAt, CancellationToken cancellationToken)
    {
        OrderDetails? details = null;
        if (news is { IsRefused: false, Value: OrderChanged { Order: var order } version })
        {
            var link = await links.FindAsync(null, run.Connector.Id, order.ShopId, cancellationToken);
            details = await FetchAsync(run, order.ShopId, order.Bill, link?.Notes.Details, cancellationToken);
            news = version with { SeenAt = askedAt, Revival = OrderRestoration.IfSeenSince };
        }

        run.Outcomes.Add(await dispatcher.TakeAsync(run.Connector, run.Kind, news, details, cancellationToken));
    }

    /// <summary>Fetches what it can. The rest is left to the order's own errand, and holds up no other order.</summary>
    private async Task<OrderDetails> FetchAsync(
        Run run, string shopId, ShopOrderAmounts bill, OrderDetails? known, CancellationToken cancellationToken)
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

    private sealed record Run(Connector Connector, IShopClient Client, string Kind, long Start)
    {
        public Dictionary<string, IReadOnlyList<string>> Categories { get; } = [];

        public List<DeliveryOutcome> Outcomes { get; } = [];

        public ShopException? Failure { get; set; }
    }

    private sealed record PollPlace(DateTimeOffset Since, DateTimeOffset? StartedAt = null, string? Cursor = null);

    private sealed record DeletionsPlace(DateTimeOffset ConnectedAt = default, string After = "");

    /// <param name="CheckedThrough">Null while the shop's list is being read.</param>
    private sealed record SyncPlace(
        string? Cursor = null, int Done = 0, string? CheckedThrough = null, int Applied = 0, int Logged = 0);
}
