namespace LoyaltyPoints.Application.Notifications.Email;

public interface IEmailRenderer
{
    Task<string> RenderHtmlAsync(EmailMessage email);
}
