using LoyaltyPoints.Application.Notifications.Email;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;

namespace LoyaltyPoints.Api.Email;

internal sealed class RazorEmailRenderer(IServiceProvider services, ILoggerFactory loggers) : IEmailRenderer
{
    public async Task<string> RenderHtmlAsync(EmailMessage email, bool showsSubject = false)
    {
        var parameters = ParameterView.FromDictionary(new Dictionary<string, object?>
        {
            [nameof(EmailTemplate.Email)] = email,
            [nameof(EmailTemplate.ShowsSubject)] = showsSubject,
        });
        await using var renderer = new HtmlRenderer(services, loggers);
        return await renderer.Dispatcher.InvokeAsync(async () =>
            (await renderer.RenderComponentAsync<EmailTemplate>(parameters)).ToHtmlString());
    }
}
