using System.Text;
using LoyaltyPoints.Application.Errands;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Connectors;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Sends what a shop says to its use case, however it came, and logs what cannot be applied.</summary>
internal sealed class NewsDesk(
    ITransactionManager transactions,
    IMishapRepository log,
    IOrderLinkRepository links,
    IErrandRepository errands,
    ShopMembers members,
    LogCleaner cleaner,
    ISender sender,
    TimeProvider clock)
{
    private const int MaxTopicLength = 100;
    private const int MaxProblemLength = 1000;

    /// <param name="details">What was fetched with an order.</param>
    public async Task<DeliveryOutcome> TakeAsync(
        Connector connector,
        string? topic,
        Result<ShopNews> news,
        OrderDetails? details,
        CancellationToken cancellation)
    {
        var applied = news.Refusal ?? await ApplyAsync(connector, news.Value, details, cancellation);
        if (applied is { IsRefused: false, Value: not DeliveryOutcome.Logged })
        {
            if (applied.Value == DeliveryOutcome.Applied)
            {
                await cleaner.RemoveOutdatedAsync(connector, news.Value, cancellation);
            }

            return applied.Value;
        }

        var problem = applied.Refusal?.Detail ?? ((Notice)news.Value).Text;
        await LogAsync(connector, topic, problem, news.IsRefused ? null : news.Value, cancellation);
        return DeliveryOutcome.Logged;
    }

    private async Task<Result<DeliveryOutcome>> ApplyAsync(
        Connector connector, ShopNews news, OrderDetails? details, CancellationToken cancellation) => news switch
        {
            { IsTest: true } when !connector.TestOrders && !await IsKnownAsync(connector, news, cancellation) =>
                DeliveryOutcome.Ignored,
            OrderNews order => await PutAsync(new PutShopOrder(connector, order, details), cancellation),
            OrderGone gone => await sender.Send(new DeleteShopOrder(connector, gone), cancellation),
            OrderTouched touched when connector.HasCredentials =>
                await FetchLaterAsync(connector, touched, cancellation),
            ErasureRequest request => await sender.Send(new EraseShopCustomer(connector, request), cancellation),
            CustomerNews or CustomersMerged or Notice =>
                await sender.Send(new ChangeShopCustomer(connector, news), cancellation),
            _ => DeliveryOutcome.Ignored,
        };

    public async Task LogAsync(
        Connector connector, string? topic, string problem, ShopNews? news, CancellationToken cancellation)
    {
        topic = PlainText.IsLabel(topic, MaxTopicLength) ? topic! : "none";
        var about = news switch
        {
            OrderNews { Order: var order } => $"{order.ShopId} {order.UpdatedAt?.UtcTicks}",
            OrderGone gone => gone.ShopId,
            _ => $"{topic} {problem} {news?.Buyer.Id}",
        };
        var mishap = new Mishap
        {
            ConnectorId = connector.Id,
            Key = Convert.ToHexStringLower(Digest.Of(Encoding.UTF8.GetBytes(about))),
            At = clock.Now(),
            Topic = topic,
            Problem = string.Concat(problem.EnumerateRunes().Take(MaxProblemLength)),
            News = news is Notice ? null : news,
            Names = news is null ? [] : connector.NamesOf(news.Buyer),
        };
        await transactions.InTransactionAsync(async transaction =>
        {
            var isErased = news is not null && await members.WasErasedAsync(transaction, connector, news, cancellation);

            // No erasure would find a buyer who goes by no name, and no replay needs them.
            var kept = !isErased && (mishap.Names is not [] || news is not OrderNews) ? mishap
                : mishap with { News = news is OrderNews ? news with { Buyer = new() } : null, Names = [] };
            await log.AddAsync(transaction, kept, cancellation);
        }, cancellation);
        cleaner.Forget();
    }

    private async Task<Result<DeliveryOutcome>> PutAsync(PutShopOrder order, CancellationToken cancellation)
    {
        var sent = await sender.Send(order, cancellation);
        if (sent is { IsRefused: false, Value.Notice: { } notice })
        {
            await LogAsync(order.Connector, "order", notice, new Notice(notice), cancellation);
        }

        return sent.Map(receipt => receipt.Outcome);
    }

    /// <summary>A test order that has earned can still be cancelled, once test orders no longer count.</summary>
    private async Task<bool> IsKnownAsync(Connector connector, ShopNews news, CancellationToken cancellation) =>
        news is OrderNews { Order.ShopId: var id }
        && await links.FindAsync(null, connector.Id, id, cancellation) is { OrderId: not null };

    private async Task<DeliveryOutcome> FetchLaterAsync(
        Connector connector, OrderTouched order, CancellationToken cancellation)
    {
        var errand = connector.ErrandTo(ShopErrands.Order, order.ShopId);
        await transactions.InTransactionAsync(each => errands.AddAsync(each, errand, cancellation), cancellation);
        return DeliveryOutcome.Applied;
    }
}
