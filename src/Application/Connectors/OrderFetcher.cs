using System.Text.Json;
using LoyaltyPoints.Application.Errands;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>The errands that fetch orders, a page at a time, and what their webhooks lack.</summary>
internal sealed class OrderFetcher(
    ITransactionManager transactions,
    IConnectorRepository connectors,
    IOrderLinkRepository links,
    IProgramRepository programs,
    NewsDesk desk,
    ISender sender,
    TimeProvider clock)
{
    public static readonly TimeSpan PollEvery = TimeSpan.FromSeconds(30);

    /// <summary>For a shop whose clock is behind, or whose search is slow to see a change.</summary>
    private static readonly TimeSpan PollOverlap = TimeSpan.FromMinutes(5);

    /// <summary>After so long a run starts no further call, so that it ends within its claim.</summary>
    private static readonly TimeSpan RunTime = TimeSpan.FromSeconds(15);

    public static Errand PollErrand(Connector connector, DateTimeOffset since) =>
        With(connector.ErrandTo(ShopErrands.Poll), new PollPlace(since));

    /// <param name="connectedAt">An order that was last seen before then may be another shop's.</param>
    public static Errand DeletionsErrand(Connector connector, DateTimeOffset connectedAt) =>
        With(connector.ErrandTo(ShopErrands.Deletions), new DeletionsPlace(connectedAt));

    public async Task<Errand?> PollAsync(Shop shop, Errand errand, CancellationToken cancellation)
    {
        var place = Read<PollPlace>(errand) ?? new(shop.Connector.CreatedAt);
        var startedAt = place.StartedAt ?? clock.Now();
        var page = await TakePageAsync(Begin(shop, errand), place.Since, place.Cursor, cancellation);
        return page.Next is not null
            ? With(errand, place with { StartedAt = startedAt, Cursor = page.Next })
            : With(errand, new PollPlace(Instant.Latest(place.Since, startedAt - PollOverlap))) with
            {
                DueAt = clock.Now() + PollEvery,
            };
    }

    /// <summary>
    /// Goes round the known orders, a few at a time. One that is deleted outright is in no list of changes, and
    /// WooCommerce sends no webhook for it.
    /// </summary>
    public async Task<Errand?> FindDeletionsAsync(Shop shop, Errand errand, CancellationToken cancellation)
    {
        var (run, place, now) = (Begin(shop, errand), Read<DeletionsPlace>(errand) ?? new(), clock.Now());
        var known = await links.ListMissedAsync(null, errand.Lane, new(null, now), place.After, cancellation);
        if (known.Count == 0 && place.After != "")
        {
            return With(errand, place with { After = "" });
        }

        var own = known.FindAll(link => link.SeenAt >= place.ConnectedAt);
        var missing = await run.Client.ListMissingOrdersAsync(own, now, cancellation);
        foreach (var link in known)
        {
            if (missing.Contains(link.ShopId))
            {
                await RefreshAsync(run, link.ShopId, link.PlacedAt, cancellation);
            }

            place = place with { After = link.ShopId };
            if (!HasTime(run))
            {
                break;
            }
        }

        return With(errand, place) with { DueAt = clock.Now() + PollEvery };
    }

    /// <summary>First the orders that the shop lists, and then those that it left out, which may be deleted.</summary>
    public async Task<Errand?> SyncAsync(Shop shop, Errand errand, CancellationToken cancellation)
    {
        if (shop.Connector.Sync is not { FinishedAt: null } sync)
        {
            return null;
        }

        var (run, place) = (Begin(shop, errand), Read<SyncPlace>(errand) ?? new());
        var total = sync.Total;
        if (place.CheckedThrough is null)
        {
            total = errand.Data is null ? await shop.Client!.CountOrdersAsync(sync.Since, cancellation) : total;
            var page = await TakePageAsync(run, sync.Since, place.Cursor, cancellation);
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
            var missed = await links.ListMissedAsync(null, errand.Lane, sync, place.CheckedThrough, cancellation);
            foreach (var link in missed.TakeWhile((_, index) => index == 0 || HasTime(run)))
            {
                await RefreshAsync(run, link.ShopId, link.PlacedAt, cancellation);
                place = place with { CheckedThrough = link.ShopId };
            }

            sync = missed is [] ? sync with { FinishedAt = clock.Now() } : sync;
        }

        sync = sync with { Done = place.Done, Total = total < place.Done ? place.Done : total };
        await transactions.InTransactionAsync(async transaction =>
        {
            if (await connectors.LockAsync(transaction, errand.Lane, cancellation) is { } stored
                && stored.Sync == shop.Connector.Sync)
            {
                await connectors.SaveAsync(transaction, stored with { Sync = sync }, cancellation);
            }
        }, cancellation);
        return sync.FinishedAt is null ? With(errand, place) : null;
    }

    public async Task<Errand?> RefreshAsync(Shop shop, Errand errand, CancellationToken cancellation)
    {
        await RefreshAsync(Begin(shop, errand), errand.Subject, null, cancellation);
        return null;
    }

    public async Task<Errand?> CompleteAsync(Shop shop, Errand errand, CancellationToken cancellation)
    {
        if (await links.FindAsync(null, errand.Lane, errand.Subject, cancellation) is not { Notes.Bill: { } bill } link)
        {
            return null;
        }

        var run = Begin(shop, errand);
        var details = await FetchAsync(run, link.ShopId, bill, link.Notes.Details, cancellation);
        var completed = await sender.Send(new CompleteShopOrder(shop.Connector, link.ShopId, details), cancellation);
        if (completed.IsRefused)
        {
            var news = new OrderTouched(link.ShopId);
            await desk.LogAsync(shop.Connector, errand.Kind, completed.Refusal.Detail, news, cancellation);
        }

        return run.Failure is { } failure ? throw failure : completed.IsRefused || HasTime(run) ? null : errand;
    }

    private static T? Read<T>(Errand errand) =>
        errand.Data is null ? default : JsonSerializer.Deserialize<T>(errand.Data);

    private static Errand With<T>(Errand errand, T place) => errand with { Data = JsonSerializer.Serialize(place) };

    private Run Begin(Shop shop, Errand errand) => new(shop.Connector, shop.Client!, errand.Kind, clock.GetTimestamp());

    private bool HasTime(Run run) => clock.GetElapsedTime(run.Start) < RunTime;

    private async Task<OrderPage> TakePageAsync(
        Run run, DateTimeOffset? since, string? cursor, CancellationToken cancellation)
    {
        var askedAt = clock.Now();
        var page = await run.Client.ListOrdersAsync(since, cursor, cancellation);
        foreach (var order in page.Orders)
        {
            await TakeAsync(run, order, askedAt, cancellation);
        }

        return page;
    }

    private async Task RefreshAsync(Run run, string shopId, DateTimeOffset? placedAt, CancellationToken cancellation)
    {
        var askedAt = clock.Now();
        var found = await run.Client.FindOrderAsync(shopId, askedAt - placedAt, cancellation);
        await TakeAsync(run, found, askedAt, cancellation);
    }

    /// <param name="askedAt">Of two versions with one time, a webhook that came since is the newer.</param>
    private async Task TakeAsync(Run run, Result<ShopNews> news, DateTimeOffset askedAt, CancellationToken cancellation)
    {
        OrderDetails? details = null;
        if (news is { IsRefused: false, Value: OrderNews { Order: var order } version })
        {
            var link = await links.FindAsync(null, run.Connector.Id, order.ShopId, cancellation);
            details = await FetchAsync(run, order.ShopId, order.Bill, link?.Notes.Details, cancellation);
            news = version with { SeenAt = askedAt, Revival = Revival.IfSeenSince };
        }

        run.Outcomes.Add(await desk.TakeAsync(run.Connector, run.Kind, news, details, cancellation));
    }

    /// <summary>Fetches what it can. The rest is left to the order's own errand, and holds up no other order.</summary>
    private async Task<OrderDetails> FetchAsync(
        Run run, string shopId, Bill bill, OrderDetails? known, CancellationToken cancellation)
    {
        known ??= OrderDetails.None;
        var products = known.LackingProducts(bill, await programs.GetAsync(null, cancellation));
        Dictionary<string, IReadOnlyList<RefundPart>> refunds = [];
        try
        {
            if (known.LackingRefunds(bill) is [_, ..] lacking && run.Failure is null && HasTime(run))
            {
                var listed = await run.Client.ListRefundsAsync(shopId, cancellation);
                refunds = lacking.ToDictionary(id => id, id => listed.GetValueOrDefault(id, []));
            }

            foreach (var product in products.Except(run.Categories.Keys).ToList()
                .TakeWhile(_ => run.Failure is null && HasTime(run)))
            {
                var names = await run.Client.ListCategoriesAsync(product, cancellation);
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
