using LoyaltyPoints.Application.Notifications.Webhooks;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

internal sealed class WebhooksModel() : SettingsPage<WebhookView>("webhooks")
{
    public Page<DeliveryView>? Deliveries { get; private set; }

    /// <summary>Whether anything is sent to the webhook that is open.</summary>
    public bool IsOn => Settings.Items.Any(webhook => webhook.Id == EditedId && webhook.Enabled);

    public async Task<IActionResult> OnPostRotateAsync() =>
        Saved(await GetAsync(new RotateWebhookSecret(EditedId ?? "", Caller.Actor)));

    public async Task<IActionResult> OnPostReplayAsync()
    {
        long? delivery = long.TryParse(Query("delivery"), out var id) ? id : null;
        var link = Links.To("webhooks", ("id", EditedId));
        if (!(await GetAsync(Get(EditedId ?? ""))).Enabled)
        {
            return RedirectWithAlert(
                "Nothing is sent while the webhook is off. Save it to turn it on, then replay.", link);
        }

        var count = (await GetAsync(new ReplayDeliveries(EditedId ?? "", delivery, Caller.Actor))).Deliveries;
        return RedirectWithNotice(
            count == 0 ? "None has failed." : $"{RuleDescriptions.Count(count, "event")} will be tried now.", link);
    }

    // All of them, since the page's cursor pages the deliveries.
    protected override IRequest<Result<Page<WebhookView>>> List(PageRequest request) =>
        new ListWebhooks(PageRequest.Longest);

    protected override IRequest<Result<WebhookView>> Get(string id) => new GetWebhook(id);

    protected override IRequest<Result<Unit>> Delete(string id) => new DeleteWebhook(id, Caller.Actor);

    protected override Task<Result<WebhookView>> SaveAsync(string id) =>
        SubmitAsync((PutWebhook command) => command with { Id = id, Actor = Caller.Actor });

    protected override IActionResult Saved(WebhookView saved) => saved.Secret is null
        ? base.Saved(saved)
        : RedirectWithNotice(
            "The secret for checking signatures is shown this once:", Links.To("webhooks"), saved.Secret);

    protected override async Task<IActionResult> ShowAsync()
    {
        Deliveries = EditedId is null ? null : await GetAsync(new ListDeliveries(EditedId, null, NewestFromCursor()));
        return await base.ShowAsync();
    }
}
