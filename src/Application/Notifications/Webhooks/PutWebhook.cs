using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Notifications.Events;
using LoyaltyPoints.Domain.Webhooks;

namespace LoyaltyPoints.Application.Notifications.Webhooks;

/// <summary>Creates a webhook, or replaces its settings. Replacing keeps the secret, and enables it.</summary>
public sealed record PutWebhook : IRequest<Result<WebhookView>>
{
    [JsonIgnore]
    public string Id { get; init; } = "";

    [RequiredField]
    public string? Url { get; init; }

    /// <summary>Event types, each exact or a prefix that ends in "*". By default all.</summary>
    public IReadOnlyList<string>? Types { get; init; }

    /// <summary>By default application/json. The CloudEvents SDKs need application/cloudevents+json.</summary>
    public string? ContentType { get; init; }

    [JsonIgnore]
    public Actor Actor { get; init; } = Actor.System;
}

internal sealed class PutWebhookValidator : AbstractValidator<PutWebhook>
{
    public PutWebhookValidator()
    {
        RuleFor(command => command.Id).SettingId();
        RuleFor(command => command.Url).Must(ValidationRules.IsWebAddress)
            .WithMessage($"{ValidationRules.Required}, as an http or https address with no user name or password");
        RuleFor(command => command.ContentType).Must(type => type is null or Webhook.Json or Webhook.CloudEvents)
            .WithMessage($"must be {Webhook.Json} or {Webhook.CloudEvents}");
        RuleFor(command => command.Types).Tags();
        RuleForEach(command => command.Types)
            .Must(pattern => EventTypes.All.Any(type => Webhook.Matches(pattern ?? "", type)))
            .When(command => command.Types?.Count <= ValidationRules.MaxTags)
            .WithMessage($"must be a prefix such as loyalty.entry.* or one of: {string.Join(", ", EventTypes.All)}");
    }
}

internal sealed class PutWebhookHandler(
    ITransactionManager transactions,
    IProgramRepository programs,
    IWebhookRepository webhooks,
    IListQueries<Webhook> list,
    SettingsAudit audit) : IRequestHandler<PutWebhook, Result<WebhookView>>
{
    // They are counted, and shown in the console, as one page.
    private const int MaxWebhooks = PageRequest.MaxLimit;

    public Task<Result<WebhookView>> Handle(PutWebhook command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<WebhookView>>(async transaction =>
        {
            // A new webhook has no row to lock, so the rulebook's lock keeps the count from racing.
            await programs.LockAsync(transaction, cancellationToken);
            var before = await webhooks.LockAsync(transaction, command.Id, cancellationToken);
            if (before is null
                && (await list.ListAsync(transaction, PageRequest.Longest, cancellationToken))
                    .Items.Count >= MaxWebhooks)
            {
                return new Refusal(RefusalCode.LimitExceeded, $"There may be {MaxWebhooks} webhooks. Remove some.");
            }

            var webhook = (before ?? new Webhook { Id = command.Id, Url = "", Types = [] }) with
            {
                Url = command.Url!,
                Types = command.Types ?? [],
                ContentType = command.ContentType ?? Webhook.Json,
                Enabled = true,
            };
            var change = new SettingChange(
                "webhook", webhook.Id, WebhookView.ForAudit(before), WebhookView.ForAudit(webhook));
            await webhooks.SaveAsync(transaction, webhook, cancellationToken);
            await audit.RecordAsync(transaction, command.Actor, change, cancellationToken);
            return WebhookView.Of(webhook) with { Secret = before is null ? webhook.Secret : null };
        }, cancellationToken);
}
