using System.Text.Json;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>A kind of shop: how it signs, what its payloads mean, and how it is called.</summary>
public interface IShopPlatform
{
    ShopGuide Guide { get; }

    /// <summary>Whether its shops pass browsers' requests on to this service, and name the customer.</summary>
    bool HasProxy => false;

    bool IsSigned(ShopDelivery delivery, ShopSecrets secrets);

    /// <summary>Whether it is the unsigned request with which the platform tests a webhook address.</summary>
    bool IsPing(ShopDelivery delivery) => false;

    /// <summary>The likely reason why a delivery is not rightly signed. It quotes nothing of the delivery.</summary>
    string ExplainWrongSignature(ShopDelivery delivery, ShopSecrets secrets);

    string? TopicOf(ShopDelivery delivery);

    /// <summary>The topic is outside the signature, so a body that does not fit it is refused.</summary>
    Result<ShopEvent> Translate(ShopDelivery delivery);

    /// <returns>Null unless a shop's proxy has signed the query just now.</returns>
    ShopVisitor? ReadProxyRequest(ILookup<string, string> query, ShopSecrets secrets, DateTimeOffset now) => null;

    /// <summary>Reads an order that a plugin sends for a quote. A platform with no plugin is never asked.</summary>
    Result<ShopEvent> ReadOrder(JsonElement order) => throw new NotSupportedException();

    IShopClient Connect(Uri shop, ShopSecrets secrets);
}

/// <param name="Shop">As in <see cref="ShopSite.Name"/>.</param>
/// <param name="CustomerId">Null if nobody is signed in.</param>
public sealed record ShopVisitor(string Shop, string? CustomerId);

public sealed record ShopDelivery(Func<string, string?> Header, ReadOnlyMemory<byte> Body);

/// <summary>What a shop's owner needs to know to connect it.</summary>
/// <param name="Name">As in a connector's settings.</param>
/// <param name="WithCredentials">The steps that let the connector do the rest.</param>
/// <param name="ByHand">The steps that make the shop send webhooks, with no credentials.</param>
/// <param name="KeyName">The platform's word for the credentials' key.</param>
/// <param name="TokenName">Null if the platform has no tokens.</param>
/// <param name="ChoosesSecret">Whether the platform chooses the signing secret, and not the owner.</param>
public sealed record ShopGuide(
    string Name,
    string Title,
    IReadOnlyList<string> WithCredentials,
    IReadOnlyList<string> ByHand,
    string ExampleUrl,
    string KeyName,
    string SecretName,
    string? TokenName,
    bool ChoosesSecret);

/// <summary>A key with its secret, or else a token.</summary>
public sealed record ShopCredentials
{
    public string? Key { get; init; }

    public string? Secret { get; init; }

    public string? Token { get; init; }

    public override string ToString() => nameof(ShopCredentials);
}

public sealed record ShopSecrets(string Signing, ShopCredentials? Credentials)
{
    /// <summary>Set while the shop's plugin is connected.</summary>
    public string? PluginKeyHash { get; init; }

    public override string ToString() => nameof(ShopSecrets);
}

/// <summary>Encrypts with a key that is not in the database.</summary>
public interface ISecretProtector
{
    /// <param name="owner">Authenticated with the text, which can be decrypted only for the same owner.</param>
    string Seal(string text, string owner);

    /// <returns>Null if no key of this instance fits.</returns>
    string? Open(string sealedText, string owner);
}
