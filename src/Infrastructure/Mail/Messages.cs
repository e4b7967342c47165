using System.Net;
using LoyaltyPoints.Application.Mail;
using MimeKit;
using MimeKit.Utils;

namespace LoyaltyPoints.Infrastructure.Mail;

/// <summary>Sets a letter as a message, in plain text and in HTML.</summary>
internal static class Messages
{
    private const string Stop = "Stop these reminders";

    public static MimeMessage Of(Letter letter, MailboxAddress sender, DateTimeOffset now)
    {
        // Members choose their own names, so those stay out of the headers.
        var message = new MimeMessage
        {
            From = { new MailboxAddress(letter.Shop.Name, sender.Address) },
            To = { new MailboxAddress("", letter.Address) },
            Subject = letter.Subject,
            Date = now,
            MessageId = MimeUtils.GenerateMessageId(sender.Domain),
            Body = new BodyBuilder { TextBody = Text(letter), HtmlBody = Html(letter) }.ToMessageBody(),
            Headers = { { "Auto-Submitted", "auto-generated" } },
        };
        if (letter.UnsubscribeLink is { } link)
        {
            message.Headers.Add("List-Unsubscribe", $"<{link}>");
            message.Headers.Add("List-Unsubscribe-Post", "List-Unsubscribe=One-Click");
        }

        return message;
    }

    private static string Greeting(Letter letter) => letter.Name is null ? "Hello," : $"Hello {letter.Name},";

    private static string Text(Letter letter)
    {
        string?[] paragraphs =
        [
            Greeting(letter), letter.Opening, string.Join('\n', letter.Highlights),
            letter.Link is null ? null : $"{letter.Button}:\n{letter.Link}",
            letter.Closing, letter.Shop.Name, letter.UnsubscribeLink is { } link ? $"{Stop}:\n{link}" : null,
        ];
        return string.Join("\n\n", paragraphs.Where(paragraph => !string.IsNullOrEmpty(paragraph))) + "\n";
    }

    /// <summary>Mail programs drop style sheets, so each element has its own style.</summary>
    private static string Html(Letter letter)
    {
        var brand = $"background:{letter.Shop.Colour};color:{letter.Shop.InkOnColour()};font-weight:bold";
        var highlights = letter.Highlights is [] ? "" : $"""
            <p style="padding:16px;border-radius:8px;background:#f3f4f6;font-weight:bold">
            {string.Join("<br>\n", letter.Highlights.Select(Safe))}</p>
            """;
        var button = letter.Link is null ? "" : $"""
            <p><a href="{Safe(letter.Link)}"
            style="display:inline-block;padding:12px 24px;border-radius:8px;text-decoration:none;{brand}"
            >{Safe(letter.Button)}</a></p>
            """;
        var unsubscribe = letter.UnsubscribeLink is { } link
            ? $"""<p style="font-size:14px"><a href="{Safe(link)}" style="color:#555b66">{Stop}</a></p>"""
            : "";
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Safe(letter.Subject)}</title>
            </head>
            <body style="margin:0;padding:16px;background:#f3f4f6;color:#17191c;font:16px/1.5 system-ui,sans-serif">
            <div style="max-width:480px;margin:auto;border-radius:12px;overflow:hidden;background:#ffffff">
            <div style="padding:20px 24px;font-size:20px;{brand}">{Safe(letter.Shop.Name)}</div>
            <div style="padding:8px 24px;overflow-wrap:anywhere">
            <p>{Safe(Greeting(letter))}</p>
            <p>{Safe(letter.Opening)}</p>
            {highlights}
            {button}
            <p style="font-size:14px;color:#555b66">{Safe(letter.Closing)}</p>
            {unsubscribe}
            </div>
            </div>
            </body>
            </html>
            """;
    }

    private static string Safe(string text) => WebUtility.HtmlEncode(text);
}
