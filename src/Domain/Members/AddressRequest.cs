namespace LoyaltyPoints.Domain.Members;

/// <summary>
/// Somebody's claim to an email address, to join with it or to make it their new one. It counts for nothing until the
/// link that is mailed there has been used.
/// </summary>
/// <param name="Mailbox">The address without a +tag. All requests for one mailbox count toward one limit.</param>
public sealed record AddressRequest(Guid Id, string Email, string Mailbox, DateTimeOffset ExpiresAt)
{
    /// <summary>How many may be open for one mailbox, and how many by one member.</summary>
    public const int MaxOpen = 3;

    public static TimeSpan Life { get; } = TimeSpan.FromHours(24);

    /// <summary>The member who wants it as their new address. Null for joining.</summary>
    public MemberSession? Session { get; init; }

    public string? ReferralCode { get; init; }

    /// <summary>That of the page on which it was asked for.</summary>
    public string? Language { get; init; }

    /// <summary>The hash of the link's secret, once the mail has been written.</summary>
    public byte[]? SecretHash { get; init; }

    /// <summary>
    /// How many may be open for its mailbox before it is refused. The first request to join with a plain address has
    /// more room, or a stranger's requests for other spellings would keep the owner out.
    /// </summary>
    public int Limit(bool isFirstToJoin) =>
        isFirstToJoin && Session is null && !Email.Contains('+') ? 2 * MaxOpen : MaxOpen;
}

/// <summary>It never returns a request that has expired.</summary>
public interface IAddressRequestRepository
{
    /// <returns>False if too many are open for the mailbox, or by the member.</returns>
    Task<bool> TryAddAsync(
        ITransactionContext transaction, AddressRequest request, CancellationToken cancellationToken);

    /// <summary>Gives a request its secret, in place of any earlier one.</summary>
    Task<AddressRequest?> SetSecretAsync(
        ITransactionContext transaction, Guid id, string secret, CancellationToken cancellationToken);

    Task<AddressRequest?> FindAsync(
        ITransactionContext transaction, string secret, CancellationToken cancellationToken);

    /// <summary>Removes every request for these addresses, or by these accounts.</summary>
    /// <returns>Their ids.</returns>
    Task<List<Guid>> RemoveAsync(
        ITransactionContext transaction, IEnumerable<string> emails, IEnumerable<Guid> accounts,
        CancellationToken cancellationToken);
}
