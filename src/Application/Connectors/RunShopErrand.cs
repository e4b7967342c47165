using LoyaltyPoints.Application.Errands;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Application.Vouchers;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Vouchers;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Does one of a connector's errands, or the next step of it. A shop's failure is thrown.</summary>
public sealed record RunShopErrand(Errand Errand) : IRequest<Result<ErrandOutcome>>
{
    internal const string SecretIsNew = "new secret";
}

/// <param name="Next">Null when it is done.</param>
public sealed record ErrandOutcome(Errand? Next);

internal sealed class RunShopErrandHandler(
    ITransactionManager transactions,
    IConnectorRepository connectors,
    IMishapRepository log,
    IOrderLinkRepository links,
    IErrandRepository errands,
    IVoucherRepository vouchers,
    ConnectorFinder finder,
    OrderFetcher orders,
    ShopChecker checker,
    NewsDesk desk,
    ISender sender,
    TimeProvider clock) : IRequestHandler<RunShopErrand, Result<ErrandOutcome>>
{
    /// <summary>A member waits for the code, so credentials that fail are not tried for long.</summary>
    private const int RejectionsToGiveUp = 3;

    private static readonly TimeSpan LongestPreparing = TimeSpan.FromDays(1);
    private static readonly TimeSpan WithdrawAgainAfter = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan WatchEvery = TimeSpan.FromMinutes(1);

    /// <summary>Both platforms turn off a webhook that has failed a few times, as in any outage.</summary>
    private static readonly TimeSpan SubscribeEvery = TimeSpan.FromMinutes(1);

    public async Task<Result<ErrandOutcome>> Handle(RunShopErrand command, CancellationToken cancellation)
    {
        var errand = command.Errand;
        if (errand.Kind == ShopErrands.Watch)
        {
            return new ErrandOutcome(await WatchAsync(errand, cancellation));
        }

        var shop = await finder.FindAsync(errand.Lane, cancellation);
        return new ErrandOutcome(await (errand.Kind switch
        {
            Errand.Voucher => ProvideAsync(shop, errand, cancellation),
            _ when shop?.Client is null => Task.FromResult<Errand?>(null),
            ShopErrands.Webhooks => SubscribeAsync(shop, errand, cancellation),
            ShopErrands.Check => CheckAsync(shop, cancellation),
            ShopErrands.Deletions => orders.FindDeletionsAsync(shop, errand, cancellation),
            ShopErrands.Poll => orders.PollAsync(shop, errand, cancellation),
            ShopErrands.Sync => orders.SyncAsync(shop, errand, cancellation),
            ShopErrands.Order => orders.RefreshAsync(shop, errand, cancellation),
            ShopErrands.Details => orders.CompleteAsync(shop, errand, cancellation),
            _ => throw new InvalidOperationException($"No connector does errands of the kind '{errand.Kind}'."),
        }));
    }

    private Task<Errand?> WatchAsync(Errand errand, CancellationToken cancellation) =>
        transactions.InTransactionAsync(async transaction =>
        {
            await log.DeleteOldAsync(transaction, clock.Now(), cancellation);
            if (await connectors.LockAsync(transaction, errand.Lane, cancellation) is not { } connector)
            {
                return null;
            }

            await errands.AddMissingAsync(transaction, connector, cancellation);
            return errand with { DueAt = clock.Now() + WatchEvery };
        }, cancellation);

    private async Task<Errand?> CheckAsync(Shop shop, CancellationToken cancellation) =>
        (await checker.CheckAsync(shop, cancellation)).Next;

    private async Task<Errand?> SubscribeAsync(Shop shop, Errand errand, CancellationToken cancellation)
    {
        var isSecretNew = errand.Data == RunShopErrand.SecretIsNew;
        await shop.Client!.SubscribeAsync(shop.Connector.WebhookUrl, isSecretNew, cancellation);
        return errand with { Data = null, DueAt = clock.Now() + SubscribeEvery };
    }

    /// <summary>
    /// Makes or withdraws a code, as its voucher now stands. Any change to that meanwhile asks for this errand again.
    /// </summary>
    private async Task<Errand?> ProvideAsync(Shop? shop, Errand errand, CancellationToken cancellation)
    {
        var stored = await vouchers.FindAsync(null, [VoucherCode.Parse(errand.Subject)!.Value], [], cancellation);
        var voucher = stored.Single().At(clock.Now());
        if (voucher.Status == VoucherStatus.Preparing)
        {
            var isMade = shop?.Client is not null && await MakeAsync(shop, voucher, errand, cancellation);
            var actor = shop?.Connector.ToActor() ?? Actor.System;
            await sender.Send(new ReportVoucherCode(errand.Subject, isMade, actor), cancellation);
        }
        else if (shop?.Client is { } client && !await IsUsedInAsync(errand.Lane, voucher, cancellation))
        {
            await (voucher.IsOpen
                ? client.MakeCodeAsync(CodeOf(voucher), cancellation)
                : client.WithdrawCodeAsync(CodeOf(voucher), cancellation));

            // A call to make it may have timed out, and yet take effect after this one.
            return voucher.Status == VoucherStatus.Cancelled && errand.Data is null
                ? errand with { Data = "again", DueAt = clock.Now() + WithdrawAgainAfter }
                : null;
        }

        return null;
    }

    /// <summary>The shop knows of its own use. After one at a till, the code must go.</summary>
    private async Task<bool> IsUsedInAsync(string connector, Voucher voucher, CancellationToken cancellation) =>
        voucher.Uses is [var sale, ..] && (await links.FindAsync(null, sale, cancellation))?.ConnectorId == connector;

    private async Task<bool> MakeAsync(Shop shop, Voucher voucher, Errand errand, CancellationToken cancellation)
    {
        try
        {
            await shop.Client!.MakeCodeAsync(CodeOf(voucher), cancellation);
            return true;
        }
        catch (ShopException failure) when (failure.IsFinal || clock.Now() - voucher.IssuedAt > LongestPreparing
            || (failure.RejectsCredentials && errand.Failures + 1 >= RejectionsToGiveUp))
        {
            var problem = $"No code was made for the reward '{voucher.Terms.Reward}', so its points went back.";
            await desk.LogAsync(shop.Connector, Errand.Voucher, $"{problem} {failure.Message}", null, cancellation);
            return false;
        }
    }

    /// <summary>It starts a little early, in case the shop's clock is behind.</summary>
    private static ShopCode CodeOf(Voucher voucher) =>
        new(voucher.Code.Value, voucher.IssuedAt - Instant.MaxClockSkew, voucher.ExpiresAt)
        {
            AmountOff = voucher.Terms.Offer.AmountOff?.Value,
            PercentOff = voucher.Terms.Offer.PercentOff?.Value,
            MinimumAmount = voucher.Terms.Offer.MinimumAmount?.Value,
        };
}
