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

    /// <summary>The order's current version, or <see cref="OrderDeleted"/>.</summary>
    /// <param name="age">How long ago it was placed, if known. A platform may hide old orders.</param>
    Task<Result<ShopEvent>> FindOrderAsync(string shopId, TimeSpan? age, CancellationToken cancellationToken);

    /// <summary>The shop ids of those orders that seem to have been deleted.</summary>
    Task<IReadOnlyList<string>> ListMissingOrdersAsync(
        IReadOnlyList<OrderLink> orders, DateTimeOffset now, CancellationToken cancellationToken);

    /// <summary>What each refund of an order was for. A platform whose orders say so is never asked.</summary>
    Task<Dictionary<string, IReadOnlyList<RefundPart>>> ListRefundsAsync(
        string shopId, CancellationToken cancellationToken)
        => throw new NotSupportedException();

    /// <summary>Empty for a product that was deleted.</summary>
    Task<IReadOnlyList<string>> ListCategoriesAsync(string product, CancellationToken cancellationToken);

    /// <summary>Only a platform with a proxy is asked.</summary>
    Task<ShopSite> GetSiteAsync(CancellationToken cancellationToken) => throw new NotSupportedException();

    /// <summary>Only a platform with a proxy is asked. A customer who is unknown or hidden has no email.</summary>
    Task<Buyer> GetCustomerAsync(string id, CancellationToken cancellationToken) => throw new NotSupportedException();

    /// <summary>A code that an earlier attempt made counts as made.</summary>
    Task MakeCodeAsync(ShopCode code, CancellationToken cancellationToken);

    /// <summary>Does nothing if the code does not exist, or was not created by this service.</summary>
    Task WithdrawCodeAsync(ShopCode code, CancellationToken cancellationToken);
}

/// <summary>What a check of a shop found, in words for its owner. The property names are a stored format.</summary>
/// <param name="Problems">What will not work until it is fixed.</param>
/// <param name="Notes">What works, but should be known.</param>
public sealed record ShopCheck(IReadOnlyList<string> Problems, IReadOnlyList<string> Notes);

/// <param name="Name">The platform's name for the shop, such as your-shop.myshopify.com.</param>
/// <param name="Url">Where its customers visit it.</param>
/// <param name="ProvesEmails">Whether a customer must prove their email to sign in.</param>
public sealed record ShopSite(string Name, Uri Url, bool ProvesEmails);

public sealed record OrderPage(IReadOnlyList<Result<ShopEvent>> Orders, string? Next);

/// <summary>A discount code for one use.</summary>
public sealed record ShopCode(
    string Code, DateTimeOffset StartsAt, DateTimeOffset? EndsAt,
    decimal? AmountOff = null, decimal? PercentOff = null, decimal? MinimumAmount = null)
{
    public bool IsFreeShipping { get; init; }

    /// <summary>Whether one unit of one of <see cref="Skus"/> is free.</summary>
    public bool IsFreeItem { get; init; }

    /// <summary>It is good only for these, or else only for <see cref="Categories"/>, if there are any.</summary>
    public IReadOnlyList<string> Skus { get; init; } = [];

    public IReadOnlyList<string> Categories { get; init; } = [];

    /// <summary>Shown to the shop's staff, and used to recognise a code that this service created.</summary>
    public string Title => $"Loyalty voucher {Code}";
}

/// <summary>A call to a shop failed. The message is fit to show, and has no secret.</summary>
public sealed class ShopException(string message) : Exception(message)
{
    public TimeSpan? RetryAfter { get; init; }

    /// <summary>Whether the shop refused the request itself, so that a retry is of no use.</summary>
    public bool IsFinal { get; init; }

    public bool RejectsCredentials { get; init; }

    /// <summary>Whether the shop lacks what a code is for, so that no such code can work there.</summary>
    public bool LacksGoods { get; private init; }

    /// <param name="what">Such as "product with the SKU “TEA”".</param>
    public static ShopException Lacks(string what) =>
        new($"The shop has no {what}.") { IsFinal = true, LacksGoods = true };
}
