using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Reporting.Unusual;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Notifications.Email;

/// <summary>Writes an owner's daily mail. It is in English, like the console that it leads to.</summary>
internal sealed class UnusualActivityEmail(ISender sender)
{
    private const int MaxFindings = 10;

    /// <param name="job">Its data is the time of the mail before.</param>
    public async Task<Result<EmailMessage>> ComposeAsync(
        OutboundJob job, StaffAccount person, PageSettings shop, PageLinks links, CancellationToken cancellationToken)
    {
        var query = new GetUnusualActivity(MaxFindings) { NewSince = Instant.Parse(job.Data!) };
        var news = (await sender.Send(query, cancellationToken)).Value;
        if (person.Role != StaffRole.Owner || news.Items is [])
        {
            return new Refusal(RefusalCode.NotFound, "There is nothing to report to this person.");
        }

        string[] paragraphs =
        [
            "This activity is new, or has grown, since the last mail. It may have a good reason.",
            .. news.Items.Select(finding => $"• {finding.Summary}"),
        ];
        return new EmailMessage(
            shop, "en", person.Email!, $"Unusual activity at {shop.Name}",
            news.HasMore ? [.. paragraphs, "There is more in the console."] : paragraphs)
        {
            Button = ("Look into it", links.UnusualActivity),
            Closing = "Owners get this mail at most once a day, and only when there is something new.",
        };
    }
}
