using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.StaffRead)]
internal sealed class ActionsModel() : SettingsPage<EarningAction>("actions")
{
    public static (string Value, string Text)[] Periods { get; } =
    [
        ("", "No limit"), ("day", "A day"), ("week", "A week"), ("month", "A month"), ("year", "A year"),
        ("ever", "In all"),
    ];

    public static (string Value, string Text)[] Triggers { get; } =
        [("", "Nothing"), ("marketing", "Agreeing to mail"), ("review", "A product review")];

    public string? EditedName => Settings.Items.FirstOrDefault(action => action.Id == EditedId)?.Name;

    public static string Describe(EarningAction action)
    {
        string?[] facts =
        [
            DisplayFormatter.Count(action.Points.Value, "point"),
            action.Limit is { Count: { } count, Per: { } per }
                ? $"{DisplayFormatter.Count(count, "time")} {Lower(Periods, EnumNames.Of(per))}"
                : "no limit",
            action.Trigger is { } trigger ? $"for {Lower(Triggers, EnumNames.Of(trigger))}" : null,
            action.SuitsTill() ? "at the till" : null,
        ];
        return string.Join(" · ", facts.OfType<string>());

        static string Lower((string Value, string Text)[] options, string value) =>
            options.First(option => option.Value == value).Text.ToLowerInvariant();
    }

    protected override IRequest<Result<Page<EarningAction>>> List(PageRequest request) => new ListActions(request);

    protected override IRequest<Result<EarningAction>> Get(string id) => new GetAction(id);

    protected override IRequest<Result<Unit>> Delete(string id) => new DeleteAction(id, Caller.Actor);

    protected override async Task<Result<EarningAction>> SaveAsync(string id)
    {
        if (Form["name"].Length == 0)
        {
            return ShowIfRefused<EarningAction>(Refusal.Invalid("name", "is required"));
        }

        var taken = (await GetAsync(List(PageRequest.Longest))).Items.Select(action => action.Id);
        id = EditedId ?? SettingIds.From(Form["name"], "action", [.. taken]);
        return await SubmitAsync((EarningAction action) => new PutAction(action with { Id = id }, Caller.Actor));
    }
}
