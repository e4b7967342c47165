using LoyaltyPoints.Domain.Webhooks;

namespace LoyaltyPoints.Application.Notifications.Webhooks;

public sealed record GetWebhook(string Id) : IRequest<Result<WebhookView>>;

public sealed record ListWebhooks(PageRequest Page) : IRequest<Result<Page<WebhookView>>>;

internal sealed class GetWebhooksHandler(
    IWebhookRepository webhooks, IListQueries<Webhook> list, IDeliveryQueries deliveries)
    : IRequestHandler<GetWebhook, Result<WebhookView>>, IRequestHandler<ListWebhooks, Result<Page<WebhookView>>>
{
    public async Task<Result<WebhookView>> Handle(GetWebhook query, CancellationToken cancellationToken) =>
        await webhooks.FindAsync(null, query.Id, cancellationToken) is { } webhook
            ? await ViewAsync(webhook, cancellationToken)
            : Webhook.NotFound(query.Id);

    public async Task<Result<Page<WebhookView>>> Handle(ListWebhooks query, CancellationToken cancellationToken)
    {
        var page = await list.ListAsync(null, query.Page, cancellationToken);
        List<WebhookView> views = [];
        foreach (var webhook in page.Items)
        {
            views.Add(await ViewAsync(webhook, cancellationToken));
        }

        return new Page<WebhookView>(views, page.Next);
    }

    private async Task<WebhookView> ViewAsync(Webhook webhook, CancellationToken cancellationToken) =>
        WebhookView.Of(webhook) with { Failing = await deliveries.IsFailingAsync(null, webhook.Id, cancellationToken) };
}
