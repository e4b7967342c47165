using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Application.Notifications.Email;

/// <summary>A mail with sample values, as it would be with a wording that need not be saved yet.</summary>
public sealed record PreviewEmail(MailText Text, Uri Origin) : IRequest<Result<EmailMessage>>;

internal sealed class PreviewEmailValidator : AbstractValidator<PreviewEmail>
{
    public PreviewEmailValidator(Translations translations) =>
        RuleFor(query => query.Text).SetValidator(new MailTextValidator(translations)).OverridePropertyName("");
}

internal sealed class PreviewEmailHandler(
    IPageSettingsRepository settings, IProgramRepository programs, Translations translations, TimeProvider clock)
    : IRequestHandler<PreviewEmail, Result<EmailMessage>>
{
    public async Task<Result<EmailMessage>> Handle(PreviewEmail query, CancellationToken cancellationToken)
    {
        var (kind, now) = (query.Text.Mail!.Value, clock.Now());
        var shop = await settings.GetAsync(null, cancellationToken) with { MailTexts = [query.Text] };
        var program = (await programs.GetAsync(null, cancellationToken)).InForceAt(now);
        var texts = translations.For(shop, program, query.Text.Language);
        var links = new PageLinks(shop, query.Origin);
        var reward = new Reward { Name = texts["Entry.Reward"], Voucher = new() { AmountOff = new Money(5) } };
        var voucher = Voucher.Issue(reward, Guid.Empty, Reference.Restore("sample"), program, now);
        var isToStranger = kind is EmailKind.Join or EmailKind.NewAddress or EmailKind.AddressChanged;
        var content = new EmailContent(kind, "alex@example.com", kind == EmailKind.AddressChanged ? null : links.Home)
        {
            Name = isToStranger ? null : "Alex",
            Balance = new(new(1250), Points.Zero, Points.Zero),
            Amount = new(50),
            Tier = program.Tiers.Levels is [.., var top] ? top.Name : "Gold",
            Voucher = texts.Describe(VoucherView.Of(voucher), []),
            Deadline = kind == EmailKind.Closed ? now + Profile.KeptAfterLeaving : null,
            Expiring = [new(new(50), program.TimeZone.EndOf(program.TimeZone.Day(now).AddDays(30)))],
            IsKeptByActivity = program.Expiry.Kind == ExpiryKind.Inactivity,
            UnsubscribeCode = kind.IsPromotional() || kind == EmailKind.Reminder ? Guid.Empty : null,
        };
        return EmailWriter.Write(content, texts, links);
    }
}
