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
            Headers = { { "Auto-Submitted", "auto-generated" } },
        };
        if (email.UnsubscribeLink is { } link)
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
            email.Greeting, email.Opening, string.Join('\n', email.Highlights),
            email.Link is null ? null : $"{email.Button}:\n{email.Link}",
            email.Closing, email.Shop.Name,
            email.UnsubscribeLink is { } link ? $"{email.UnsubscribeLabel}:\n{link}" : null,
        ];
        return string.Join("\n\n", paragraphs.Where(paragraph => !string.IsNullOrEmpty(paragraph))) + "\n";
    }
}
