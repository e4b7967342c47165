using System.Diagnostics;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Infrastructure.Telemetry;

/// <summary>Gives each operation a span and counts its outcome, whatever its entry point.</summary>
internal sealed class TelemetryBehavior<TRequest, TResponse>(Instrumentation telemetry, ITransactionState transactions)
    : IPipelineBehavior<TRequest, TResponse>
    where TRequest : OperationCommand
{
    private static readonly string Operation =
        OperationReader.Operations.Single(known => known.Value == typeof(TRequest)).Key;

    public async Task<TResponse> Handle(
        TRequest command, RequestHandlerDelegate<TResponse> next, CancellationToken cancellationToken)
    {
        using var span = telemetry.Traces.StartActivity(Operation);
        var outcome = "internal_error";
        var isJoined = transactions.IsInTransaction;
        try
        {
            var response = await next(cancellationToken);
            var result = (Result<Receipt>)(object)response!;
            outcome = result.IsRefused
                ? EnumNames.Of(result.Refusal.Code)
                : result.Value.IsRepeat ? "repeated" : "applied";
            return response;
        }
        catch (Exception fault)
        {
            outcome = fault switch
            {
                UnavailableException => "unavailable",
                OperationCanceledException => "cancelled",
                _ => outcome,
            };
            span?.SetStatus(ActivityStatusCode.Error);
            throw;
        }
        finally
        {
            // A joined operation returns before the outer transaction commits, and may still be rolled back.
            telemetry.Operations.Add(1, new("operation", Operation), new("outcome", outcome), new("joined", isJoined));
            span?.SetTag("tenant", CurrentTenant.Id.Value).SetTag("outcome", outcome);
        }
    }
}
