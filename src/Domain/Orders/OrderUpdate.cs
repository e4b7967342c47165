namespace LoyaltyPoints.Domain.Orders;

/// <summary>
/// An incoming version of an order. Unless it is stale, it replaces the stored one. But the member, the codes and the
/// redemptions each come from the newest version that states them, so even a stale version can set them.
/// </summary>
/// <param name="Sent">The order as this version alone describes it, with the stored state.</param>
public sealed record OrderUpdate(
    Order Sent, bool IsStale, bool IsFromFile, bool StatesMember, bool StatesCodes, bool StatesRedemptions)
{
    /// <summary>Merges this version into the stored order. No points are moved yet.</summary>
    public Order ApplyTo(Order? stored)
    {
        var next = IsStale ? stored! : WithImportedPayment();
        var (version, state) = (stored?.Version, stored?.State);
        var member = Newest(StatesMember, one => one.Member is not null, state?.MemberAt);
        var codes = Newest(StatesCodes, one => one.Version.Codes is not null, state?.CodesAt);
        var spends = Newest(StatesRedemptions, one => one.Version.Redemptions is not null, state?.RedemptionsAt);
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
            State = next.State with
            {
                MemberAt = member.At,
                CodesAt = codes.At,
                RedemptionsAt = spends.At,
                PaidAt = isPaid ? Instant.Earliest(Sent.UpdatedAt, stored?.PaidAt) : stored?.PaidAt,
                GivenBack = next.IsUndone && stored?.StaysBack() is true ? state!.GivenBack ?? [] : null,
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

    /// <summary>Keeps a file's payment or refund, if this version predates the import and lacks it.</summary>
    private Order WithImportedPayment()
    {
        if (Sent.State.Imported is not { } imported || IsFromFile)
        {
            return Sent;
        }

        var raised = OrderVersionPolicy.WithImportedPayment(Sent.Version, imported);
        return Sent.UpdatedAt < imported.ImportedAt && raised != Sent.Version
            ? Sent with { Version = raised }
            : Sent with { State = Sent.State with { Imported = null } };
    }
}
