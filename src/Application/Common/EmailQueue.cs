using System.Text;

namespace LoyaltyPoints.Application.Common;

/// <summary>
/// Queues mail, if mail is on. An errand names an account or a voucher, and the address is looked up when it runs.
/// </summary>
public sealed class EmailQueue(IOutboundJobRepository jobs, bool isOn)
{
    public const string Adapter = "mail";

    public bool IsOn => isOn;

    /// <summary>Names an account and one of its addresses or customers, with no personal text.</summary>
    internal static string SubjectOf(Guid account, string name) =>
        $"{account} {Convert.ToHexStringLower(Digest.Of(Encoding.UTF8.GetBytes($"{account} {name}")), 0, 8)}";

    /// <summary>Each kind has its own lane, so that a sign-in link does not wait behind reminders.</summary>
    internal Task SendAsync(
        ITransactionContext transaction,
        EmailKind kind,
        string subject,
        string? data,
        CancellationToken cancellationToken) => isOn
            ? jobs.AddAsync(transaction, new(Adapter, $"{kind}", $"{kind}", subject) { Data = data }, cancellationToken)
            : Task.CompletedTask;
}

/// <summary>The names are stored.</summary>
internal enum EmailKind
{
    Link,
    Voucher,
    Reminder,
    Proof,
    AddressChanged,
}
