using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Webhooks;

namespace LoyaltyPoints.Application.Webhooks;

public sealed record GetWebhook(string Id) : IRequest<Result<WebhookView>>;

public sealed record ListWebhooks(PageRequest Page) : IRequest<Result<Page<WebhookView>>>;

internal sealed class GetWebhooksHandler(IWebhookRepository webhooks, IListQueries<Webhook> list)
    : IRequestHandler<GetWebhook, Result<WebhookView>>, IRequestHandler<ListWebhooks, Result<Page<WebhookView>>>
{
    public async Task<Result<WebhookView>> Handle(GetWebhook query, CancellationToken cancellation) =>
        await webhooks.FindAsync(null, query.Id, cancellation) is { } webhook
            ? WebhookView.Of(webhook)
            : Webhook.NotFound(query.Id);

    public async Task<Result<Page<WebhookView>>> Handle(ListWebhooks query, CancellationToken cancellation) =>
        (await list.ListAsync(null, query.Page, cancellation)).Map(WebhookView.Of);
}
