using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Application.Notifications.Email;

/// <summary>Puts a mail into words: the shop's own where it has some, and otherwise the service's.</summary>
public static class EmailWriter
{
    private const int MaxExpiriesNamed = 10;

    /// <summary>The service's own wording, with its placeholders.</summary>
    public static MailText StandardText(EmailKind kind, Localizer texts) => new()
    {
        Mail = kind,
        Language = texts.Language,
        Subject = texts.Template($"Mail.{kind}.Subject"),
        Text = $"{texts.Template("Mail.Greeting")}\n\n{texts.Template($"Mail.{kind}.Text")}",
    };

    internal static EmailMessage Write(EmailContent content, Localizer texts, PageLinks links)
    {
        var standard = StandardText(content.Kind, texts);
        var own = texts.Shop.MailTexts
            .FirstOrDefault(one => one.Mail == content.Kind && one.Language == texts.Language);
        Dictionary<string, string?> values = new()
        {
            ["shop"] = texts.Shop.Name,
            ["points"] = texts.Points,
            ["name"] = content.Name,
            ["balance"] = texts.Count(content.Balance.Total()),
            ["amount"] = texts.Count(content.Amount),
            ["reward"] = content.Voucher?.Name ?? content.Reward,
            ["discount"] = content.Voucher?.Description,
            ["tier"] = content.Tier,
        };
        return new EmailMessage(
            texts.Shop, texts.Language, content.Address,
            MailText.Fill(own?.Subject ?? standard.Subject!, values),
            [.. LinesOf(own?.Text ?? standard.Text).Select(line => MailText.Fill(line, values))])
        {
            Logo = links.Logo,
            Highlights = HighlightsOf(content, texts),
            Button = content.Link is null ? null : (texts[ButtonOf(content.Kind)], content.Link),
            Closing = ClosingOf(content, texts),
            Footer = LinesOf(texts.MailFooter),
            Links = [.. texts.Links],
            Unsubscribe = content.UnsubscribeCode is { } code
                ? (texts["Mail.Unsubscribe"], links.Unsubscribe(code, texts.Language))
                : null,
        };
    }

    private static string[] LinesOf(string? text) =>
        (text ?? "").Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static string ButtonOf(EmailKind kind) => kind switch
    {
        EmailKind.Join => "Mail.Continue",
        EmailKind.NewAddress or EmailKind.Proof => "Mail.ConfirmAddress",
        _ => "Mail.SeePoints",
    };

    private static List<string> HighlightsOf(EmailContent content, Localizer texts) => content.Kind switch
    {
        EmailKind.Voucher => [content.Voucher!.Code!.Value.Value],
        EmailKind.Birthday when content.Amount.IsPositive => [texts["Mail.BirthdayGift", content.Amount]],
        EmailKind.Reminder => [.. ExpiryLines(content, texts)],
        _ => [],
    };

    private static IEnumerable<string> ExpiryLines(EmailContent content, Localizer texts)
    {
        foreach (var (points, expiresAt) in content.Expiring.Take(MaxExpiriesNamed))
        {
            yield return texts["Mail.Expiry", points, texts.GoodThrough(expiresAt)];
        }

        if (content.Expiring.Skip(MaxExpiriesNamed).ToList() is [.., var last] rest)
        {
            var points = Points.Sum(rest, one => one.Points);
            yield return texts["Mail.FurtherExpiries", points, texts.GoodThrough(last.ExpiresAt)];
        }
    }

    private static string? ClosingOf(EmailContent content, Localizer texts) => content.Kind switch
    {
        EmailKind.Link or EmailKind.Proof =>
            texts["Mail.LinkMinutes", (int)MemberToken.LifeOf(MemberTokenKind.Link).TotalMinutes],
        EmailKind.Join or EmailKind.NewAddress => texts["Mail.LinkHours", (int)AddressRequest.Life.TotalHours],
        EmailKind.AddressChanged => texts["Mail.TellTheShop"],
        EmailKind.Closed => texts["Closed.Erasure", content.Deadline],
        EmailKind.Voucher when content.Voucher!.StampCard is not null =>
            texts["Stamp.VoucherTerms", texts.GoodThrough(content.Voucher.ExpiresAt)],
        EmailKind.Voucher => texts.VoucherTerms(content.Voucher!.ExpiresAt, content.Deadline),
        EmailKind.Reminder => texts[content.IsKeptByActivity ? "Mail.KeptByActivity" : "Mail.SpendFirst"],
        _ => content.Balance.Pending.IsPositive ? texts["Mail.Pending", content.Balance.Pending] : null,
    };
}
