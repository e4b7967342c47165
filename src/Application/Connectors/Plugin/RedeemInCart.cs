using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Application.Connectors.Plugin;

/// <summary>Redeems a reward for a customer's cart. The plugin makes the coupon itself, so nobody waits.</summary>
public sealed record RedeemInCart : IRequest<Result<CartCoupon>>
{
    /// <summary>The reward's id.</summary>
    public string? Reward { get; init; }

    /// <summary>For a reward that is an amount off: how many of it to put in the one coupon. By default 1.</summary>
    public int? Quantity { get; init; }

    /// <summary>The price of one, as the customer was shown it.</summary>
    public Points? Points { get; init; }

    /// <summary>Makes a retry safe.</summary>
    public Reference? Reference { get; init; }

    /// <summary>What the shop compares with a coupon's minimum.</summary>
    public Money Subtotal { get; init; }

    /// <summary>The cart's.</summary>
    public string? Currency { get; init; }

    [JsonIgnore]
    public string Connector { get; init; } = "";

    [JsonIgnore]
    public long Customer { get; init; }

    [JsonIgnore]
    public Actor Actor { get; init; } = Actor.System;
}

/// <summary>The coupon that the plugin is to make.</summary>
/// <param name="Title">Its description, by which the connector knows it as its own.</param>
public sealed record CartCoupon(
    string Code, string Title, Money? AmountOff, Multiplier? PercentOff, Money MinimumAmount, DateTimeOffset ExpiresAt)
{
    public bool FreeShipping { get; init; }

    /// <summary>If the shop lacks one of these or of the goods below, cancel the voucher and make no coupon.</summary>
    public FreeItem? FreeItem { get; init; }

    public IReadOnlyList<string>? Skus { get; init; }

    public IReadOnlyList<string>? Categories { get; init; }
}

internal sealed class RedeemInCartHandler(
    ITransactionManager transactions, VoucherService vouchers, IOutboundJobRepository jobs, ISender sender,
    TimeProvider clock) : IRequestHandler<RedeemInCart, Result<CartCoupon>>
{
    /// <summary>The connector makes the coupon if the plugin failed to. At once, both might make one.</summary>
    private static readonly TimeSpan PluginsTurn = TimeSpan.FromMinutes(1);

    public Task<Result<CartCoupon>> Handle(RedeemInCart command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<CartCoupon>>(async transaction =>
        {
            var alias = PluginCustomer.AliasOf(command.Connector, command.Customer);
            var session = await sender.Send(new VouchForMember(alias), cancellationToken);
            var redeem = new RedeemOwnReward
            {
                Reward = command.Reward,
                Quantity = command.Quantity,
                Points = command.Points,
                Reference = command.Reference,
                Location = command.Actor.Location,
            };
            var receipt = session.Refusal
                ?? await sender.Send(redeem with { Session = session.Value }, cancellationToken);
            if (receipt.IsRefused)
            {
                return receipt.Refusal;
            }

            // A refusal from here on undoes the redeem.
            var redemption = receipt.Value.Voucher!.Redemption;
            var voucher = (await vouchers.FindAsync(transaction, redemption, cancellationToken))!;
            var (offer, now) = (voucher.Terms.Offer, clock.Now());
            var least = CartOffers.SmallestCart(offer.AmountOff, offer.MinimumAmount);
            if (!voucher.At(now).IsOpen)
            {
                return new Refusal(RefusalCode.VoucherClosed, "That reference's voucher is used or closed.");
            }

            if (offer.Connector != command.Connector || command.Subtotal.Value < least.Value
                || command.Currency != voucher.Terms.Currency)
            {
                return new Refusal(RefusalCode.RewardUnavailable, "The reward is not for this shop or this cart.");
            }

            await MarkReadyAsync(transaction, voucher, command.Actor, now, cancellationToken);
            var code = new ShopCode(voucher.Code.Value, now, voucher.ExpiresAt);
            return new CartCoupon(code.Code, code.Title, offer.AmountOff, offer.PercentOff, least, voucher.ExpiresAt)
            {
                FreeShipping = offer.FreeShipping is true,
                FreeItem = offer.FreeItem,
                Skus = offer.Skus,
                Categories = offer.Categories,
            };
        }, cancellationToken);

    private async Task MarkReadyAsync(
        ITransactionContext transaction, Voucher voucher, Actor actor, DateTimeOffset now,
        CancellationToken cancellationToken)
    {
        var shop = voucher.Terms.Offer.Connector!;
        await vouchers.SaveAsync(
            transaction, voucher, voucher.Ready(), actor, now, cancellationToken, mailsCode: false);
        var job = new OutboundJob(OutboundJob.Shops, shop, OutboundJob.Voucher, voucher.Code.Value);
        await jobs.AddAsync(transaction, job with { DueAt = now + PluginsTurn }, cancellationToken);
    }
}
