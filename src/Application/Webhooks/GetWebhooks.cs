using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Webhooks;

namespace LoyaltyPoints.Application.Webhooks;

public sealed record GetWebhook(string Id) : IRequest<Result<WebhookView>>;

public sealed record ListWebhooks(PageRequest Page) : IRequest<Result<Page<WebhookView>>>;

internal sealed class GetWebhooksHandler(
    IWebhookRepository webhooks, IListQueries<Webhook> list, IDeliveryQueries deliveries)
    : IRequestHandler<GetWebhook, Result<WebhookView>>, IRequestHandler<ListWebhooks, Result<Page<WebhookView>>>
{
    public async Task<Result<WebhookView>> Handle(GetWebhook query, CancellationToken cancellation) =>
        await webhooks.FindAsync(null, query.Id, cancellation) is { } webhook
            ? await ViewAsync(webhook, cancellation)
            : Webhook.NotFound(query.Id);

    public async Task<Result<Page<WebhookView>>> Handle(ListWebhooks query, CancellationToken cancellation)
    {
        var page = await list.ListAsync(null, query.Page, cancellation);
        List<WebhookView> views = [];
        foreach (var webhook in page.Items)
        {
            views.Add(await ViewAsync(webhook, cancellation));
        }

        return new Page<WebhookView>(views, page.Next);
    }

    private async Task<WebhookView> ViewAsync(Webhook webhook, CancellationToken cancellation) =>
        WebhookView.Of(webhook) with { Failing = await deliveries.IsFailingAsync(null, webhook.Id, cancellation) };
}
