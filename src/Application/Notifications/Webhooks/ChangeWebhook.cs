using LoyaltyPoints.Domain.Webhooks;

namespace LoyaltyPoints.Application.Notifications.Webhooks;

/// <summary>Removes a webhook with its deliveries.</summary>
public sealed record DeleteWebhook(string Id, Actor Actor) : IRequest<Result<Unit>>;

/// <summary>Makes a new secret. For a day, deliveries are signed with the old one as well.</summary>
public sealed record RotateWebhookSecret(string Id, Actor Actor) : IRequest<Result<WebhookView>>;

/// <summary>Stops sending to a webhook whose receiver answered 410.</summary>
public sealed record DisableWebhook(string Id) : IRequest<Result<Unit>>;

/// <summary>Sends one delivery again, whatever its status. With no position, all whose last try failed.</summary>
public sealed record ReplayDeliveries(string Id, long? Position, Actor Actor) : IRequest<Result<Replayed>>;

/// <summary>How many deliveries are due again.</summary>
public sealed record Replayed(int Deliveries);

/// <summary>Changes an existing webhook under its lock, and audits the change.</summary>
internal sealed class ChangeWebhookHandler(
    ITransactionManager transactions,
    IWebhookRepository webhooks,
    SettingsAudit audit,
    TimeProvider clock) :
    IRequestHandler<DeleteWebhook, Result<Unit>>,
    IRequestHandler<RotateWebhookSecret, Result<WebhookView>>,
    IRequestHandler<DisableWebhook, Result<Unit>>,
    IRequestHandler<ReplayDeliveries, Result<Replayed>>
{
    public Task<Result<Unit>> Handle(DeleteWebhook command, CancellationToken cancellationToken) =>
        ChangeAsync<Unit>(command.Id, "delete", command.Actor, async (transaction, _) =>
        {
            await webhooks.DeleteAsync(transaction, command.Id, cancellationToken);
            return Unit.Value;
        }, cancellationToken);

    public Task<Result<WebhookView>> Handle(RotateWebhookSecret command, CancellationToken cancellationToken) =>
        ChangeAsync<WebhookView>(command.Id, "rotate", command.Actor, async (transaction, webhook) =>
        {
            var rotated = webhook.Rotate(clock.Now());
            await webhooks.SaveAsync(transaction, rotated, cancellationToken);
            return WebhookView.Of(rotated) with { Secret = rotated.Secret };
        }, cancellationToken);

    public Task<Result<Unit>> Handle(DisableWebhook command, CancellationToken cancellationToken) =>
        ChangeAsync<Unit>(command.Id, "disable", Actor.System, async (transaction, webhook) =>
        {
            await webhooks.SaveAsync(transaction, webhook with { Enabled = false }, cancellationToken);
            return Unit.Value;
        }, cancellationToken);

    public Task<Result<Replayed>> Handle(ReplayDeliveries command, CancellationToken cancellationToken) =>
        ChangeAsync<Replayed>(command.Id, "replay", command.Actor, async (transaction, _) =>
        {
            var count = await webhooks.ReplayAsync(
                transaction, command.Id, command.Position, clock.Now(), cancellationToken);
            return count == 0 && command.Position is not null
                ? new Refusal(RefusalCode.DeliveryNotFound, "The webhook has no such delivery, or no longer keeps it.")
                : new Replayed(count);
        }, cancellationToken);

    private Task<Result<T>> ChangeAsync<T>(
        string id, string verb, Actor actor, Func<ITransactionContext, Webhook, Task<Result<T>>> change,
        CancellationToken cancellationToken)
        where T : notnull => transactions.InTransactionAsync<Result<T>>(async transaction =>
        {
            if (await webhooks.LockAsync(transaction, id, cancellationToken) is not { } before)
            {
                return Webhook.NotFound(id);
            }

            var result = await change(transaction, before);
            if (!result.IsRefused)
            {
                var after = WebhookView.ForAudit(await webhooks.FindAsync(transaction, id, cancellationToken));
                await audit.RecordAsync(
                    transaction, actor, new("webhook", id, WebhookView.ForAudit(before), after, verb),
                    cancellationToken);
            }

            return result;
        }, cancellationToken);
}
