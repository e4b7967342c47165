using System.Text;

namespace LoyaltyPoints.Application.Common;

/// <summary>Queues email, if it is enabled. A job names its subject by an id, and never holds an address.</summary>
public sealed class EmailQueue(IOutboundJobRepository jobs, bool isOn)
{
    public const string Adapter = "mail";
    public const string PromotionalPartition = "Promotional", StaffPartition = "Staff";

    public bool IsOn => isOn;

    /// <summary>A job's subject for one of an account's addresses or customers, with no personal text.</summary>
    internal static string SubjectOf(Guid account, string name) =>
        $"{account} {Convert.ToHexStringLower(Digest.Of(Encoding.UTF8.GetBytes($"{account} {name}")), 0, 8)}";

    /// <summary>Each other kind has its own partition, so a sign-in link does not wait behind reminders.</summary>
    internal async Task SendAsync(
        ITransactionContext transaction, EmailKind kind, string subject, string? data,
        CancellationToken cancellationToken, DateTimeOffset dueAt = default)
    {
        if (isOn)
        {
            var partition = kind.IsPromotional() ? PromotionalPartition : $"{kind}";
            var job = new OutboundJob(Adapter, partition, $"{kind}", subject) { Data = data, DueAt = dueAt };
            await jobs.AddAsync(transaction, job, cancellationToken);
        }
    }

    internal async Task SendToStaffAsync(
        ITransactionContext transaction, StaffEmailKind kind, string staffId, CancellationToken cancellationToken,
        string? data = null)
    {
        if (isOn)
        {
            var job = new OutboundJob(Adapter, StaffPartition, $"{kind}", staffId) { Data = data };
            await jobs.AddAsync(transaction, job, cancellationToken);
        }
    }
}
