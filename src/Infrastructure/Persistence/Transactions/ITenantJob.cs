namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

/// <summary>Work that falls due in a tenant by itself. Any number of instances may run the same job at once.</summary>
internal interface ITenantJob
{
    /// <summary>SQL for a time that has always passed.</summary>
    const string AtOnce = "timestamptz 'epoch'";

    /// <summary>A cheap query for the time at which there is next something to do, or null.</summary>
    string NextDueSql { get; }

    /// <summary>Does a bounded amount of work in the current tenant, and tells whether more is waiting.</summary>
    Task<bool> RunAsync(CancellationToken cancellationToken);
}
