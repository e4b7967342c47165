namespace LoyaltyPoints.Application.Notifications.Email;

public interface IEmailRenderer
{
    /// <param name="showsSubject">For a preview.</param>
    Task<string> RenderHtmlAsync(EmailMessage email, bool showsSubject = false);
}
