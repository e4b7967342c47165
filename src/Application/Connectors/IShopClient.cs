using LoyaltyPoints.Domain.Connectors;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>One shop's API. Every call is safe to repeat, and fails with a <see cref="ShopException"/>.</summary>
public interface IShopClient
{
    /// <summary>Makes the shop send its webhooks to that address, and turns on any that it has turned off.</summary>
    /// <param name="isSecretNew">Whether webhooks that exist may have another secret.</param>
    Task SubscribeAsync(string webhookUrl, bool isSecretNew, CancellationToken cancellationToken);

    /// <summary>Finds out whether the shop allows all that a connector does, and changes nothing there.</summary>
    Task<ShopCheck> CheckAsync(DateTimeOffset now, CancellationToken cancellationToken);

    Task<int?> CountOrdersAsync(DateTimeOffset? since, CancellationToken cancellationToken);

    /// <summary>Some of the orders that changed at that time or later.</summary>
    Task<OrderPage> ListOrdersAsync(DateTimeOffset? since, string? cursor, CancellationToken cancellationToken);

    /// <summary>The order as it now stands, or word that it is gone.</summary>
    /// <param name="age">How long ago it was placed, if known. A platform may hide old orders.</param>
    Task<Result<ShopEvent>> FindOrderAsync(string shopId, TimeSpan? age, CancellationToken cancellationToken);

    /// <summary>The ids of those of the orders that the shop seems to have no more.</summary>
    Task<IReadOnlyList<string>> ListMissingOrdersAsync(
        IReadOnlyList<OrderLink> orders, DateTimeOffset now, CancellationToken cancellationToken);

    /// <summary>What each refund of an order was for. A platform whose orders say so is never asked.</summary>
    Task<Dictionary<string, IReadOnlyList<RefundPart>>> ListRefundsAsync(
        string shopId, CancellationToken cancellationToken)
        => throw new NotSupportedException();

    /// <summary>None for a product that is gone.</summary>
    Task<IReadOnlyList<string>> ListCategoriesAsync(string product, CancellationToken cancellationToken);

    /// <summary>A code that an earlier attempt made counts as made.</summary>
    Task MakeCodeAsync(ShopCode code, CancellationToken cancellationToken);

    /// <summary>A code that is not there, or is not ours, is left at that.</summary>
    Task WithdrawCodeAsync(ShopCode code, CancellationToken cancellationToken);
}

/// <summary>What a check of a shop found, in words for its owner. The property names are a stored format.</summary>
/// <param name="Problems">What will not work until it is mended.</param>
/// <param name="Notes">What works, but should be known.</param>
public sealed record ShopCheck(IReadOnlyList<string> Problems, IReadOnlyList<string> Notes);

/// <param name="Next">Null at the end.</param>
public sealed record OrderPage(IReadOnlyList<Result<ShopEvent>> Orders, string? Next);

/// <summary>A discount code for one use.</summary>
public sealed record ShopCode(string Code, DateTimeOffset StartsAt, DateTimeOffset? EndsAt)
{
    public decimal? AmountOff { get; init; }

    public decimal? PercentOff { get; init; }

    public decimal? MinimumAmount { get; init; }

    /// <summary>What the shop's staff see, and how the code is known for ours.</summary>
    public string Title => $"Loyalty voucher {Code}";
}

/// <summary>A call to a shop failed. The message is fit to show, and has no secret.</summary>
public sealed class ShopException(string message) : Exception(message)
{
    /// <summary>Set if the shop asked for a pause.</summary>
    public TimeSpan? RetryAfter { get; init; }

    /// <summary>Whether the shop understood and said no, so that asking again is of no use.</summary>
    public bool IsFinal { get; init; }

    public bool RejectsCredentials { get; init; }
}
