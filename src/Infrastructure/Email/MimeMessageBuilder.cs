using LoyaltyPoints.Application.Notifications.Email;
using MimeKit;
using MimeKit.Utils;

namespace LoyaltyPoints.Infrastructure.Email;

internal static class MimeMessageBuilder
{
    public static MimeMessage Build(EmailMessage email, string html, MailboxAddress sender, DateTimeOffset now)
    {
        // Members choose their own names, so those stay out of the headers.
        var message = new MimeMessage
        {
            From = { new MailboxAddress(email.Shop.Name, sender.Address) },
            To = { new MailboxAddress("", email.Address) },
            Subject = email.Subject,
            Date = now,
            MessageId = MimeUtils.GenerateMessageId(sender.Domain),
            Body = new BodyBuilder { TextBody = PlainTextOf(email), HtmlBody = html }.ToMessageBody(),
            Headers = { { "Auto-Submitted", "auto-generated" }, { "Content-Language", email.Language } },
        };
        if (email.Unsubscribe is (_, var link))
        {
            message.Headers.Add("List-Unsubscribe", $"<{link}>");
            message.Headers.Add("List-Unsubscribe-Post", "List-Unsubscribe=One-Click");
        }

        return message;
    }

    private static string PlainTextOf(EmailMessage email)
    {
        string?[] paragraphs =
        [
            .. email.Paragraphs, string.Join('\n', email.Highlights), TextOf(email.Button), email.Closing,
            string.Join('\n', email.Footer.Prepend(email.Shop.Name)), .. email.Links.Select(link => TextOf(link)),
            TextOf(email.Unsubscribe),
        ];
        return string.Join("\n\n", paragraphs.Where(paragraph => !string.IsNullOrEmpty(paragraph))) + "\n";

        static string? TextOf((string Text, string Url)? link) => link is var (text, url) ? $"{text}\n{url}" : null;
    }
}
