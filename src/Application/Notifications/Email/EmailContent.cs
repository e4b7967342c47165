using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Application.Notifications.Email;

/// <summary>What a mail has to say, in no language yet. Each kind uses only some of it.</summary>
/// <param name="Link">Where its button leads.</param>
internal sealed record EmailContent(EmailKind Kind, string Address, string? Link)
{
    /// <summary>Never set for an address that may be a stranger's, since the member wrote it.</summary>
    public string? Name { get; init; }

    public Balance Balance { get; init; }

    /// <summary>What was earned, was given or expires.</summary>
    public Points Amount { get; init; }

    public string? Reward { get; init; }

    public string? Tier { get; init; }

    public VoucherView? Voucher { get; init; }

    /// <summary>When the first of the voucher's points would expire, or when a closed account is erased.</summary>
    public DateTimeOffset? Deadline { get; init; }

    public IReadOnlyList<ExpiringPoints> Expiring { get; init; } = [];

    /// <summary>Whether any earn or spend would put off all of those expiries.</summary>
    public bool IsKeptByActivity { get; init; }

    public Guid? UnsubscribeCode { get; init; }
}
