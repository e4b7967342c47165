using LoyaltyPoints.Application.Rewards;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Runs the next step of a connector's outbound job. A failed call to the shop is thrown.</summary>
public sealed record RunShopJob(OutboundJob Job) : IRequest<Result<ShopJobOutcome>>
{
    internal const string SecretIsNew = "new secret";
}

/// <param name="Next">Null when it is done.</param>
public sealed record ShopJobOutcome(OutboundJob? Next);

internal sealed class RunShopJobHandler(
    ITransactionManager transactions,
    IConnectorRepository connectors,
    IConnectorLogRepository log,
    IOrderLinkRepository links,
    IOutboundJobRepository jobs,
    IVoucherRepository vouchers,
    ConnectorFinder finder,
    OrderFetcher orders,
    ShopChecker checker,
    ShopEventDispatcher dispatcher,
    ISender sender,
    TimeProvider clock) : IRequestHandler<RunShopJob, Result<ShopJobOutcome>>
{
    /// <summary>A member waits for the code, so credentials that fail are not tried for long.</summary>
    private const int RejectionsToGiveUp = 3;

    private static readonly TimeSpan LongestPreparing = TimeSpan.FromDays(1);
    private static readonly TimeSpan WithdrawAgainAfter = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan WatchEvery = TimeSpan.FromMinutes(1);

    /// <summary>Both platforms turn off a webhook that has failed a few times, as in any outage.</summary>
    private static readonly TimeSpan SubscribeEvery = TimeSpan.FromMinutes(1);

    public async Task<Result<ShopJobOutcome>> Handle(RunShopJob command, CancellationToken cancellationToken)
    {
        var job = command.Job;
        if (job.Kind == ShopJobs.Watch)
        {
            return new ShopJobOutcome(await WatchAsync(job, cancellationToken));
        }

        var shop = await finder.FindAsync(job.Partition, cancellationToken);
        return new ShopJobOutcome(job.Kind switch
        {
            OutboundJob.Voucher => await SyncVoucherCodeAsync(shop, job, cancellationToken),
            _ when shop?.Client is null => null,
            ShopJobs.Webhooks => await SubscribeAsync(shop, job, cancellationToken),
            ShopJobs.Check => (await checker.CheckAsync(shop, cancellationToken)).Next,
            ShopJobs.Deletions => await orders.FindDeletionsAsync(shop, job, cancellationToken),
            ShopJobs.Poll => await orders.PollAsync(shop, job, cancellationToken),
            ShopJobs.Sync => await orders.SyncAsync(shop, job, cancellationToken),
            ShopJobs.Order => await orders.RefreshAsync(shop, job, cancellationToken),
            ShopJobs.Details => await orders.CompleteAsync(shop, job, cancellationToken),
            _ => throw new InvalidOperationException($"No connector does jobs of the kind '{job.Kind}'."),
        });
    }

    private Task<OutboundJob?> WatchAsync(OutboundJob job, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            await log.DeleteOldAsync(transaction, clock.Now(), cancellationToken);
            if (await connectors.LockAsync(transaction, job.Partition, cancellationToken) is not { } connector)
            {
                return null;
            }

            await jobs.AddMissingAsync(transaction, connector, cancellationToken);
            return job with { DueAt = clock.Now() + WatchEvery };
        }, cancellationToken);

    private async Task<OutboundJob?> SubscribeAsync(
        ConnectedShop shop, OutboundJob job, CancellationToken cancellationToken)
    {
        var isSecretNew = job.Data == RunShopJob.SecretIsNew;
        await shop.Client!.SubscribeAsync(shop.Connector.WebhookUrl, isSecretNew, cancellationToken);
        return job with { Data = null, DueAt = clock.Now() + SubscribeEvery };
    }

    /// <summary>Creates or withdraws a code to match its voucher. Any further change queues this job again.</summary>
    private async Task<OutboundJob?> SyncVoucherCodeAsync(
        ConnectedShop? shop, OutboundJob job, CancellationToken cancellationToken)
    {
        var stored = await vouchers.FindAsync(null, [VoucherCode.Parse(job.Subject)!.Value], [], cancellationToken);
        var voucher = stored.Single().At(clock.Now());
        if (voucher.Status == VoucherStatus.Preparing)
        {
            var isMade = shop?.Client is not null && await MakeAsync(shop, voucher, job, cancellationToken);
            var actor = shop?.Connector.ToActor() ?? Actor.System;
            await sender.Send(new ReportVoucherCode(job.Subject, isMade, actor), cancellationToken);
        }
        else if (shop?.Client is { } client && !await IsUsedInAsync(job.Partition, voucher, cancellationToken))
        {
            if (voucher.IsOpen)
            {
                if (!await MakeAsync(shop, voucher, job, cancellationToken))
                {
                    var report = new ReportVoucherCode(job.Subject, IsMade: false, shop.Connector.ToActor());
                    await sender.Send(report, cancellationToken);
                }

                return null;
            }

            // Withdraw it twice: a call that creates it may have timed out, and still take effect after this one.
            await client.WithdrawCodeAsync(CodeOf(voucher), cancellationToken);
            if (voucher.Status == VoucherStatus.Cancelled && job.Data is null)
            {
                return job with { Data = "again", DueAt = clock.Now() + WithdrawAgainAfter };
            }
        }

        return null;
    }

    /// <summary>A code that was used in the shop itself needs no withdrawing. One used at a till does.</summary>
    private async Task<bool> IsUsedInAsync(string connector, Voucher voucher, CancellationToken cancellationToken) =>
        voucher.Uses is [var sale, ..]
            && (await links.FindAsync(null, sale, cancellationToken))?.ConnectorId == connector;

    private async Task<bool> MakeAsync(
        ConnectedShop shop, Voucher voucher, OutboundJob job, CancellationToken cancellationToken)
    {
        try
        {
            await shop.Client!.MakeCodeAsync(CodeOf(voucher), cancellationToken);
            return true;
        }
        catch (ShopException failure) when (GivesUp(failure, voucher, job))
        {
            var problem = $"No code was made for the reward '{voucher.Terms.Name}', so its points went back.";
            await dispatcher.LogAsync(
                shop.Connector, OutboundJob.Voucher, $"{problem} {failure.Message}", null, cancellationToken);
            return false;
        }
    }

    /// <summary>Once a voucher is issued, its member has the code, and the shop may have it too.</summary>
    private bool GivesUp(ShopException failure, Voucher voucher, OutboundJob job) =>
        voucher.Status == VoucherStatus.Issued
            ? failure.LacksGoods
            : failure.IsFinal || clock.Now() - voucher.IssuedAt > LongestPreparing
                || (failure.RejectsCredentials && job.Failures + 1 >= RejectionsToGiveUp);

    /// <summary>It starts a little early, in case the shop's clock is behind.</summary>
    private static ShopCode CodeOf(Voucher voucher) =>
        new(voucher.Code.Value, voucher.IssuedAt - Instant.MaxClockSkew, voucher.ExpiresAt)
        {
            AmountOff = voucher.Terms.Offer.AmountOff?.Value,
            PercentOff = voucher.Terms.Offer.PercentOff?.Value,
            MinimumAmount = voucher.Terms.Offer.MinimumAmount?.Value,
            IsFreeShipping = voucher.Terms.Offer.FreeShipping is true,
            IsFreeItem = voucher.Terms.Offer.FreeItem is not null,
            Skus = voucher.Terms.Offer.FreeItem?.Skus ?? voucher.Terms.Offer.Skus ?? [],
            Categories = voucher.Terms.Offer.Categories ?? [],
        };
}
