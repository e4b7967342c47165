using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Members.Localization;

namespace LoyaltyPoints.Application.Members.Portal;

public sealed record GetPageSettings : IRequest<Result<PageSettings>>;

public sealed record PutPageSettings(PageSettings Settings, Actor Actor) : IRequest<Result<PageSettings>>;

internal sealed partial class PutPageSettingsValidator : AbstractValidator<PutPageSettings>
{
    private const int MaxReminders = 5, MaxLeadDays = 365, MaxUrlLength = 300, MaxOrigins = PageSettings.MaxOrigins;
    private const int MaxWordLength = 40, MaxFooterLength = 1000;

    public PutPageSettingsValidator(Translations translations) => RuleFor(put => put.Settings).ChildRules(rules =>
    {
        const string Origin = "an http:// or https:// address with no path, such as https://";
        rules.RuleFor(settings => settings.Name).NotNull().WithMessage(ValidationRules.Required).Label(100);
        rules.RuleFor(settings => settings.Colour).Must(colour => HexColour.IsMatch(colour ?? ""))
            .WithMessage("must be # and six hexadecimal digits, such as #0f766e");
        rules.RuleFor(settings => settings.Url).Must(url => url is null || IsOrigin(url))
            .WithMessage($"must be {Origin}points.example.com");
        rules.RuleFor(settings => settings.ReminderDays)
            .Must(leads => leads is { Count: <= MaxReminders } && leads.All(days => days is >= 1 and <= MaxLeadDays))
            .WithMessage($"must be a list of up to {MaxReminders} numbers from 1 to {MaxLeadDays}");
        rules.RuleFor(settings => settings.Language).OneOf(translations);
        rules.RuleFor(settings => settings.Origins).Must(all => all.Count <= MaxOrigins && all.All(IsOrigin))
            .WithMessage($"must list up to {MaxOrigins} sites, each {Origin}shop.example.com");
        rules.RuleFor(settings => settings.Links.Shop).WebAddress();
        rules.RuleFor(settings => settings.Links.Terms).WebAddress();
        rules.RuleFor(settings => settings.Links.Privacy).WebAddress();
        rules.RuleFor(settings => settings.Links.Imprint).WebAddress();
        rules.RuleFor(settings => settings.Texts).ByLanguage(
            AreValid,
            $"both words for points or neither, of up to {MaxWordLength} characters, and a footer of up to "
            + $"{MaxFooterLength}");
        rules.RuleFor(settings => settings.Mails).Must(mails => mails.All(EmailKinds.IsPromotional))
            .WithMessage("may list only welcome, points_earned, reward_within_reach, new_tier and birthday");
        rules.RuleFor(settings => settings.MailTexts).Cascade(CascadeMode.Stop)
            .Must(all => all.All(one => one is not null))
            .WithMessage("must not have null")
            .Must(all => all.DistinctBy(one => (one.Mail, one.Language)).Count() == all.Count)
            .WithMessage("must have each mail once for a language")
            .ForEach(each => each.SetValidator(new MailTextValidator(translations)));
    }).OverridePropertyName("");

    [GeneratedRegex(@"^#[0-9a-fA-F]{6}\z")]
    private static partial Regex HexColour { get; }

    private static bool IsOrigin(string text) =>
        PlainText.IsLabel(text, MaxUrlLength) && Uri.TryCreate(text, UriKind.Absolute, out var url)
        && url is { Scheme: "http" or "https", PathAndQuery: "/", Fragment: "", UserInfo: "" }
        && HostName.Parse(url.Host) is not null;

    private static bool AreValid(ShopTexts texts) =>
        (texts is { Point: null, Points: null }
            || (PlainText.IsLabel(texts.Point, MaxWordLength) && PlainText.IsLabel(texts.Points, MaxWordLength)))
        && PlainText.IsProse(texts.MailFooter ?? "", MaxFooterLength);
}

internal sealed class MailTextValidator : AbstractValidator<MailText>
{
    public MailTextValidator(Translations translations)
    {
        RuleFor(text => text.Mail).NotNull().WithMessage(ValidationRules.Required);
        RuleFor(text => text.Language).OneOf(translations);
        OnlyPlaceholders(RuleFor(text => text.Subject).Label(200));
        OnlyPlaceholders(RuleFor(text => text.Text).Prose(), "name");
    }

    private static void OnlyPlaceholders(IRuleBuilder<MailText, string?> rule, params string[] further)
    {
        rule.Must((mail, text) => !MailText.PlaceholdersIn(text).Except(Known(mail)).Any()).WithMessage(mail =>
            $"may have only the placeholders {string.Join(", ", Known(mail).Select(name => $"{{{name}}}"))}");

        string[] Known(MailText mail) => [.. further, .. MailText.PlaceholdersOf(mail.Mail.GetValueOrDefault())];
    }
}

internal sealed class PageSettingsHandler(
    ITransactionManager transactions, IPageSettingsRepository repository, AllowedOrigins origins, SettingsAudit audit) :
    IRequestHandler<GetPageSettings, Result<PageSettings>>,
    IRequestHandler<PutPageSettings, Result<PageSettings>>
{
    public async Task<Result<PageSettings>> Handle(GetPageSettings query, CancellationToken cancellationToken) =>
        await repository.GetAsync(null, cancellationToken);

    public async Task<Result<PageSettings>> Handle(PutPageSettings command, CancellationToken cancellationToken)
    {
        var after = command.Settings with
        {
            ReminderDays = [.. command.Settings.ReminderDays.Distinct().OrderDescending()],
            Origins = [.. command.Settings.Origins.Select(origin => PageLinks.OriginOf(new Uri(origin))).Distinct()],
            Mails = [.. command.Settings.Mails.Distinct().Order()],
        };
        await transactions.InTransactionAsync(async transaction =>
        {
            var before = await repository.LockAsync(transaction, cancellationToken);
            await repository.SaveAsync(transaction, after, cancellationToken);
            await audit.RecordAsync(
                transaction, command.Actor, new("page", "members", before, after), cancellationToken);
        }, cancellationToken);
        origins.ClearCache();
        return after;
    }
}
