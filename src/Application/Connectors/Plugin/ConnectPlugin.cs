using System.Security.Cryptography;
using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Connectors.Plugin;

/// <summary>Trades a connection code for the plugin's key, and makes or completes its shop's connector.</summary>
public sealed record ConnectPlugin : IRequest<Result<PluginConnection>>
{
    /// <summary>The part of the connection code before its @.</summary>
    [RequiredField]
    public string? Code { get; init; }

    /// <summary>The shop's address.</summary>
    [RequiredField]
    public string? Url { get; init; }

    /// <summary>A REST key that the plugin has made.</summary>
    [RequiredField]
    public ShopCredentials? Credentials { get; init; }

    /// <summary>The hexadecimal SHA-256 of each webhook's secret. They find a connector that has no address.</summary>
    public IReadOnlyList<string> WebhookSecrets { get; init; } = [];

    [JsonIgnore]
    public string Origin { get; init; } = "";

    public override string ToString() => nameof(ConnectPlugin);
}

/// <summary>What a plugin keeps.</summary>
/// <param name="Key">It opens that connector's plugin routes, and nothing else. It is shown this once.</param>
public sealed record PluginConnection(string Connector, string Key, string WebhookUrl);

internal sealed class ConnectPluginValidator : AbstractValidator<ConnectPlugin>
{
    public ConnectPluginValidator()
    {
        RuleFor(command => command.Code).NotNull().WithMessage(ValidationRules.Required);
        RuleFor(command => command.Url).NotNull().WithMessage(ValidationRules.Required);
        RuleFor(command => command.Credentials).NotNull().WithMessage(ValidationRules.Required);
    }
}

internal sealed class ConnectPluginHandler(
    ITransactionManager transactions,
    IListQueries<Connector> connectors,
    IPageSettingsRepository pages,
    IValidator<PutConnector> validator,
    ConnectionCodes codes,
    ConnectorFinder finder,
    ShopChecker checker,
    AllowedOrigins origins,
    ISender sender) : IRequestHandler<ConnectPlugin, Result<PluginConnection>>
{
    private const string Platform = PluginCustomer.Platform;

    public async Task<Result<PluginConnection>> Handle(ConnectPlugin command, CancellationToken cancellationToken)
    {
        if (!codes.IsGenuine(command.Code!))
        {
            return ConnectionCodes.Invalid;
        }

        var key = KeySecret.Generate();
        var put = new PutConnector
        {
            Id = Platform,
            Platform = Platform,
            Url = command.Url,
            Credentials = command.Credentials,
            Secret = RandomNumberGenerator.GetHexString(40, lowercase: true),
            PluginKeyHash = PluginKeys.HashOf(key),
            Origin = command.Origin,
        };
        if (await CheckAsync(put, cancellationToken) is { } refusal)
        {
            return refusal;
        }

        var saved = await transactions.InTransactionAsync(
            transaction => SaveAsync(transaction, command, put, cancellationToken), cancellationToken);
        finder.Forget();
        origins.ClearCache();
        return saved.Map(connector => new PluginConnection(connector.Id, key, connector.WebhookUrl));
    }

    /// <summary>Such as shop.example/tea.</summary>
    private static string PlaceOf(string url) =>
        PageLinks.OriginOf(new Uri(url)).Split("://")[1] + new Uri(url).AbsolutePath.TrimEnd('/');

    /// <summary>
    /// Tries the credentials at the shop. Otherwise whoever has a code could name another shop's address, and get a key
    /// to its customers.
    /// </summary>
    private async Task<Refusal?> CheckAsync(PutConnector put, CancellationToken cancellationToken)
    {
        if ((await validator.ValidateAsync(put, cancellationToken)).Errors is [var error, ..])
        {
            return Refusal.Invalid(error.PropertyName.ToLowerInvariant(), error.ErrorMessage);
        }

        var secrets = new ShopSecrets(put.Secret!, put.Credentials) { PluginKeyHash = put.PluginKeyHash };
        var client = finder.Platforms[Platform].Connect(new($"{put.Url!.TrimEnd('/')}/"), secrets);
        return (await checker.CheckAsync(client, cancellationToken)).Problems is [var problem, ..]
            ? Refusal.Invalid("url", problem) with { Detail = $"The service could not work with the shop. {problem}" }
            : null;
    }

    private async Task<Result<ConnectorView>> SaveAsync(
        ITransactionContext transaction, ConnectPlugin command, PutConnector put, CancellationToken cancellationToken)
    {
        if (!await codes.UseAsync(transaction, command.Code!, cancellationToken))
        {
            return ConnectionCodes.Invalid;
        }

        // This lock also makes two connections take turns.
        var page = await pages.LockAsync(transaction, cancellationToken);
        var all = (await connectors.ListAsync(transaction, PageRequest.Longest, cancellationToken)).Items;
        put = all.FirstOrDefault(connector => IsSameShop(connector, command)) is { } known
            ? put with
            {
                Id = known.Id,
                Secret = finder.Open(known)?.Signing ?? put.Secret,
                MemberBy = known.MemberBy,
                Prefix = known.Prefix,
                TestOrders = known.TestOrders,
                Location = known.Location,
            }
            : put with { Id = NewId(put.Url!, all) };
        var actor = Actor.Connector(put.Id);
        var saved = await sender.Send(put with { Actor = actor }, cancellationToken);
        var origin = PageLinks.OriginOf(new Uri(put.Url!));
        if (saved.IsRefused || page.Origins.Contains(origin))
        {
            return saved;
        }

        var listed = await sender.Send(
            new PutPageSettings(page with { Origins = [.. page.Origins, origin] }, actor), cancellationToken);
        return listed.Refusal ?? saved;
    }

    private bool IsSameShop(Connector connector, ConnectPlugin command) =>
        connector.Platform == Platform && (connector.Url is { } url
            ? PlaceOf(url) == PlaceOf(command.Url!)
            : finder.Open(connector) is { } secrets
                && command.WebhookSecrets.Contains(PluginKeys.HashOf(secrets.Signing)));

    /// <summary>
    /// Customers' aliases outlive their connector. So its id comes from the shop's address, lest one shop's customer 7
    /// inherit another's member.
    /// </summary>
    private static string NewId(string url, IReadOnlyList<Connector> all)
    {
        var name = PlaceOf(url).Replace('/', '_').Replace(':', '_');
        return Enumerable.Range(1, all.Count + 1).Select(number => number == 1 ? name : $"{name}_{number}")
            .Except(all.Select(connector => connector.Id)).First();
    }
}
