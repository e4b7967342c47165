using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Domain.Orders;

/// <summary>
/// A version as it arrives. If it is the newest, it replaces the stored one. But the member, the codes and the
/// redemptions are each those of the newest version that states them, so even a stale one may have news.
/// </summary>
/// <param name="Sent">The order as this version alone has it, with the stored standing.</param>
public sealed record OrderUpdate(Order Sent, bool IsStale)
{
    public bool IsFromFile { get; init; }

    public bool StatesMember { get; init; }

    public bool StatesCodes { get; init; }

    public bool StatesRedemptions { get; init; }

    /// <summary>The order with this version taken in, and its points not yet moved.</summary>
    public Order ApplyTo(Order? stored)
    {
        var next = IsStale ? stored! : WithImportedPayment();
        var (version, standing) = (stored?.Version, stored?.Standing);
        var member = Newest(StatesMember, one => one.Member is not null, standing?.MemberAt);
        var codes = Newest(StatesCodes, one => one.Version.Codes is not null, standing?.CodesAt);
        var spends = Newest(StatesRedemptions, one => one.Version.Redemptions is not null, standing?.RedemptionsAt);
        next = next with
        {
            Member = member.From?.Member,
            Alias = member.From?.Alias,
            Source = Sent.Source,
            ShopKey = Sent.ShopKey,
            Version = IsStale && (codes.From, spends.From) == (stored, stored) ? version! : next.Version with
            {
                Codes = codes.From?.Version.Codes,
                Redemptions = spends.From?.Version.Redemptions,
            },
        };
        var isPaid = (IsStale ? Sent : next).Version.Status == OrderStatus.Paid;
        return next with
        {
            Standing = next.Standing with
            {
                MemberAt = member.At,
                CodesAt = codes.At,
                RedemptionsAt = spends.At,
                PaidAt = isPaid ? Instant.Earliest(Sent.UpdatedAt, stored?.PaidAt) : stored?.PaidAt,
                GivenBack = next.IsUndone && stored?.StaysBack() is true ? standing!.GivenBack ?? [] : null,
            },
        };

        (Order? From, DateTimeOffset? At) Newest(bool isStated, Func<Order, bool> hasValue, DateTimeOffset? storedAt)
        {
            storedAt ??= stored is not null && hasValue(stored) ? stored.UpdatedAt : null;
            var (from, at) = isStated && !(IsStale && Sent.UpdatedAt < storedAt)
                ? (Sent, Sent.UpdatedAt)
                : (stored, storedAt);
            return (from, at == next.UpdatedAt && hasValue(from!) ? null : at);
        }
    }

    /// <summary>A version from before an import may be older than the file, if it lacks what the file had.</summary>
    private Order WithImportedPayment()
    {
        if (Sent.Standing.Imported is not { } imported || IsFromFile)
        {
            return Sent;
        }

        var raised = Sent.AtLeast(imported.Refunded);
        return Sent.UpdatedAt < imported.ImportedAt && raised != Sent.Version
            ? Sent with { Version = raised }
            : Sent with { Standing = Sent.Standing with { Imported = null } };
    }
}
