using LoyaltyPoints.Application.Connectors;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

internal sealed class ConnectorModel : ConsolePage
{
    public ConnectorView Connector { get; private set; } = null!;

    public Page<LogEntry> Log { get; private set; } = null!;

    private string Id => Query("id") ?? "";

    private long? Entry => long.TryParse(Query("entry"), out var entry) ? entry : null;

    public async Task<IActionResult> OnGetAsync()
    {
        Connector = await GetAsync(new GetConnector(Id));
        Log = await GetAsync(new ListConnectorLog(Id, NewestFromCursor()));
        if (Connector is { Sync.FinishedAt: null, SyncProblem: null })
        {
            Response.Headers["Refresh"] = "3";
        }

        return Page();
    }

    public async Task<IActionResult> OnPostTestAsync()
    {
        var test = await GetAsync(new TestConnector(Id));

        // The page itself lists what the test found.
        return test.Ok
            ? RedirectWithNotice("The shop answers, and allows all that is needed.", Links.Connector(Id))
            : RedirectWithAlert("The test failed.", Links.Connector(Id));
    }

    public async Task<IActionResult> OnPostSyncAsync()
    {
        var started = await SubmitAsync((SyncConnector command) => command with { Id = Id, Actor = Caller.Actor });
        return started.IsRefused ? await OnGetAsync() : Redirect(Links.Connector(Id));
    }

    public async Task<IActionResult> OnPostCancelSyncAsync()
    {
        await GetAsync(new CancelConnectorSync(Id, Caller.Actor));
        return Redirect(Links.Connector(Id));
    }

    public async Task<IActionResult> OnPostReplayAsync()
    {
        var (applied, failed) = await GetAsync(new ReplayConnectorLog(Id, Entry, Caller.Actor));
        var outcome = $"Applied: {applied}. Still in the log: {failed}.";
        return failed == 0
            ? RedirectWithNotice(outcome, Links.Connector(Id))
            : RedirectWithAlert(outcome, Links.Connector(Id));
    }

    public async Task<IActionResult> OnPostDismissAsync()
    {
        await GetAsync(new DismissConnectorLog(Id, Entry, Caller.Actor));
        return RedirectWithNotice("Dismissed.", Links.Connector(Id));
    }

    public async Task<IActionResult> OnPostDeleteAsync()
    {
        await GetAsync(new DeleteConnector(Id, Caller.Actor));
        return RedirectWithNotice("Removed.", Links.To("connectors"));
    }

    public string HandlerUrl(string handler, long? entry = null) =>
        Links.To("connector", ("handler", handler), ("id", Id), ("entry", entry));
}
