using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.Filters;

namespace LoyaltyPoints.Api.MemberPortal;

/// <summary>
/// Answers 400 to a post that is too large or lacks the token of its cookie. The framework's antiforgery has one
/// cookie for the whole application, and that one is confined to the console's path.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ValidateFormTokenAttribute : Attribute, IAsyncAuthorizationFilter
{
    private const int MaxFormBytes = 16_384;

    public async Task OnAuthorizationAsync(AuthorizationFilterContext context)
    {
        if (HttpMethods.IsPost(context.HttpContext.Request.Method) && !await IsValidAsync(context.HttpContext))
        {
            context.Result = new BadRequestResult();
        }
    }

    private static async Task<bool> IsValidAsync(HttpContext http)
    {
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MaxFormBytes;
        try
        {
            var form = http.Request.HasFormContentType ? await http.Request.ReadFormAsync() : FormCollection.Empty;
            return http.Features.GetRequiredFeature<BrowserSession>().HasValidToken(form)
                || http.GetEndpoint()!.Metadata.GetMetadata<PostedFromOutsideAttribute>() is not null;
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or NotSupportedException)
        {
            return false;
        }
    }
}

/// <summary>Marks a page that does nothing by the cookie, so that a post to it needs no form token.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class PostedFromOutsideAttribute : Attribute;
