namespace LoyaltyPoints.Application.Common;

/// <summary>Refuses a malformed request before a transaction is opened for it.</summary>
internal sealed class ValidationBehavior<TRequest, TResponse>(IValidator<TRequest>? validator = null)
    : IPipelineBehavior<TRequest, TResponse>
    where TRequest : notnull
    where TResponse : IRefusable<TResponse>
{
    public Task<TResponse> Handle(
        TRequest request, RequestHandlerDelegate<TResponse> next, CancellationToken cancellationToken) =>
        validator?.Validate(request) is { IsValid: false } result
            ? Task.FromResult<TResponse>(Refusal.Invalid(result.ToFieldProblems()))
            : next(cancellationToken);
}
