using System.Text.RegularExpressions;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>How the shop appears to its members, on their own page and in mail.</summary>
public sealed record PageSettings
{
    /// <summary>The shop's name.</summary>
    public string Name { get; init; } = "Loyalty points";

    /// <summary>Such as #0f766e.</summary>
    public string Colour { get; init; } = "#0f766e";

    /// <summary>Where members reach this service, such as https://points.example.com. Links start with it.</summary>
    public string? Url { get; init; }

    /// <summary>How many days before points expire a member is mailed, such as [30, 7]. By default never.</summary>
    public IReadOnlyList<int> ReminderDays { get; init; } = [];

    /// <summary>Black or white, whichever has more contrast on the colour. By WCAG that is over 4.5.</summary>
    public string TextColour()
    {
        var light = Array.ConvertAll(Convert.FromHexString(Colour[1..]), part =>
            part <= 10 ? part / 255.0 / 12.92 : Math.Pow(((part / 255.0) + 0.055) / 1.055, 2.4));
        var luminance = (0.2126 * light[0]) + (0.7152 * light[1]) + (0.0722 * light[2]);
        return (luminance + 0.05) / 0.05 > 1.05 / (luminance + 0.05) ? "#000000" : "#ffffff";
    }
}

public sealed record GetPageSettings : IRequest<Result<PageSettings>>;

public sealed record PutPageSettings(PageSettings Settings, Actor Actor) : IRequest<Result<PageSettings>>;

public interface IPageSettingsRepository
{
    Task<PageSettings> GetAsync(ITransactionContext? transaction, CancellationToken cancellationToken);

    Task<PageSettings> LockAsync(ITransactionContext transaction, CancellationToken cancellationToken);

    /// <summary>Also restarts the reminder scan.</summary>
    Task SaveAsync(ITransactionContext transaction, PageSettings settings, CancellationToken cancellationToken);
}

internal sealed partial class PutPageSettingsValidator : AbstractValidator<PutPageSettings>
{
    private const int MaxReminders = 5;
    private const int MaxLeadDays = 365;
    private const int MaxUrlLength = 300;

    public PutPageSettingsValidator() => RuleFor(command => command.Settings).ChildRules(rules =>
    {
        rules.RuleFor(settings => settings.Name).NotNull().WithMessage(ValidationRules.Required).Label(100);
        rules.RuleFor(settings => settings.Colour).Must(colour => HexColour.IsMatch(colour ?? ""))
            .WithMessage("must be # and six hexadecimal digits, such as #0f766e");
        rules.RuleFor(settings => settings.Url).Must(url => url is null || IsOrigin(url))
            .WithMessage("must be an http:// or https:// address with no path, such as https://points.example.com");
        rules.RuleFor(settings => settings.ReminderDays)
            .Must(leads => leads is { Count: <= MaxReminders } && leads.All(days => days is >= 1 and <= MaxLeadDays))
            .WithMessage($"must be a list of up to {MaxReminders} numbers from 1 to {MaxLeadDays}");
    }).OverridePropertyName("");

    [GeneratedRegex(@"^#[0-9a-fA-F]{6}\z")]
    private static partial Regex HexColour { get; }

    private static bool IsOrigin(string text) =>
        PlainText.IsLabel(text, MaxUrlLength) && Uri.TryCreate(text, UriKind.Absolute, out var url)
        && url is { Scheme: "http" or "https", PathAndQuery: "/", Fragment: "", UserInfo: "" }
        && Domain.Tenancy.HostName.Parse(url.Host) is not null;
}

internal sealed class PageSettingsHandler(
    ITransactionManager transactions, IPageSettingsRepository repository, SettingsAudit audit) :
    IRequestHandler<GetPageSettings, Result<PageSettings>>,
    IRequestHandler<PutPageSettings, Result<PageSettings>>
{
    public async Task<Result<PageSettings>> Handle(GetPageSettings query, CancellationToken cancellationToken) =>
        await repository.GetAsync(null, cancellationToken);

    public Task<Result<PageSettings>> Handle(PutPageSettings command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<PageSettings>>(async transaction =>
        {
            var after = command.Settings with
            {
                ReminderDays = [.. command.Settings.ReminderDays.Distinct().OrderDescending()],
            };
            var before = await repository.LockAsync(transaction, cancellationToken);
            await repository.SaveAsync(transaction, after, cancellationToken);
            await audit.RecordAsync(
                transaction, command.Actor, new("page", "members", before, after), cancellationToken);
            return after;
        }, cancellationToken);
}
