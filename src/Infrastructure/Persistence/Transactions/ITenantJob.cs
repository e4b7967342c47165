namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

/// <summary>A background job of one tenant. Any number of instances may run the same job at once.</summary>
internal interface ITenantJob
{
    /// <summary>SQL for a time in the past, meaning that the job is due now.</summary>
    const string AtOnce = "timestamptz 'epoch'";

    /// <summary>A cheap query for the time when the job is next due, or null.</summary>
    string NextDueSql { get; }

    /// <summary>Does a bounded amount of work in the current tenant. Returns whether more is waiting.</summary>
    Task<bool> RunAsync(CancellationToken cancellationToken);
}

/// <summary>A job that sends one command, whose result says whether more is waiting.</summary>
internal abstract class CommandJob(ISender sender, IRequest<Result<bool>> command, string nextDueSql) : ITenantJob
{
    public string NextDueSql => nextDueSql;

    public async Task<bool> RunAsync(CancellationToken cancellationToken) =>
        (await sender.Send(command, cancellationToken)).Value;
}
