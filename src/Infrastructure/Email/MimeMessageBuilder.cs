using System.Net;
using LoyaltyPoints.Application.Notifications.Email;
using MimeKit;
using MimeKit.Utils;

namespace LoyaltyPoints.Infrastructure.Email;

/// <summary>Sets a letter as a message, in plain text and in HTML.</summary>
internal static class MimeMessageBuilder
{
    private const string Stop = "Stop these reminders";

    public static MimeMessage Of(EmailMessage email, MailboxAddress sender, DateTimeOffset now)
    {
        // Members choose their own names, so those stay out of the headers.
        var message = new MimeMessage
        {
            From = { new MailboxAddress(email.Shop.Name, sender.Address) },
            To = { new MailboxAddress("", email.Address) },
            Subject = email.Subject,
            Date = now,
            MessageId = MimeUtils.GenerateMessageId(sender.Domain),
            Body = new BodyBuilder { TextBody = Text(email), HtmlBody = Html(email) }.ToMessageBody(),
            Headers = { { "Auto-Submitted", "auto-generated" } },
        };
        if (email.UnsubscribeLink is { } link)
        {
            message.Headers.Add("List-Unsubscribe", $"<{link}>");
            message.Headers.Add("List-Unsubscribe-Post", "List-Unsubscribe=One-Click");
        }

        return message;
    }

    private static string Greeting(EmailMessage email) => email.Name is null ? "Hello," : $"Hello {email.Name},";

    private static string Text(EmailMessage email)
    {
        string?[] paragraphs =
        [
            Greeting(email), email.Opening, string.Join('\n', email.Highlights),
            email.Link is null ? null : $"{email.Button}:\n{email.Link}",
            email.Closing, email.Shop.Name, email.UnsubscribeLink is { } link ? $"{Stop}:\n{link}" : null,
        ];
        return string.Join("\n\n", paragraphs.Where(paragraph => !string.IsNullOrEmpty(paragraph))) + "\n";
    }

    /// <summary>Mail programs drop style sheets, so each element has its own style.</summary>
    private static string Html(EmailMessage email)
    {
        var brand = $"background:{email.Shop.Colour};color:{email.Shop.TextColour()};font-weight:bold";
        var highlights = email.Highlights is [] ? "" : $"""
            <p style="padding:16px;border-radius:8px;background:#f3f4f6;font-weight:bold">
            {string.Join("<br>\n", email.Highlights.Select(Safe))}</p>
            """;
        var button = email.Link is null ? "" : $"""
            <p><a href="{Safe(email.Link)}"
            style="display:inline-block;padding:12px 24px;border-radius:8px;text-decoration:none;{brand}"
            >{Safe(email.Button)}</a></p>
            """;
        var unsubscribe = email.UnsubscribeLink is { } link
            ? $"""<p style="font-size:14px"><a href="{Safe(link)}" style="color:#555b66">{Stop}</a></p>"""
            : "";
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Safe(email.Subject)}</title>
            </head>
            <body style="margin:0;padding:16px;background:#f3f4f6;color:#17191c;font:16px/1.5 system-ui,sans-serif">
            <div style="max-width:480px;margin:auto;border-radius:12px;overflow:hidden;background:#ffffff">
            <div style="padding:20px 24px;font-size:20px;{brand}">{Safe(email.Shop.Name)}</div>
            <div style="padding:8px 24px;overflow-wrap:anywhere">
            <p>{Safe(Greeting(email))}</p>
            <p>{Safe(email.Opening)}</p>
            {highlights}
            {button}
            <p style="font-size:14px;color:#555b66">{Safe(email.Closing)}</p>
            {unsubscribe}
            </div>
            </div>
            </body>
            </html>
            """;
    }

    private static string Safe(string text) => WebUtility.HtmlEncode(text);
}
