using LoyaltyPoints.Application.Identity;

namespace LoyaltyPoints.Api.Auth;

/// <summary>A condition on the caller's key.</summary>
/// <param name="Needed">Completes "This needs ...", in refusals and in the OpenAPI document.</param>
internal sealed record CallerRequirement(string Needed, Func<Caller, bool> IsMetBy)
    : IAuthorizationRequirement, IAuthorizationHandler
{
    /// <summary>Whether to skip it for GET and HEAD, and when a menu asks with no request as the resource.</summary>
    public bool ExemptsViewing { get; init; }

    public Task HandleAsync(AuthorizationHandlerContext context)
    {
        var isExempt = ExemptsViewing && (context.Resource is not HttpContext http || http.IsGetOrHead());
        if (isExempt || (context.User.GetCaller() is { } caller && IsMetBy(caller)))
        {
            context.Succeed(this);
        }
        else
        {
            context.Fail(new AuthorizationFailureReason(this, $"This needs {Needed}."));
        }

        return Task.CompletedTask;
    }
}
