using System.Security.Cryptography;
using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Creates or replaces a connector. Secrets that are left out stay, unless its address changes.</summary>
public sealed record PutConnector : IRequest<Result<ConnectorView>>
{
    [JsonIgnore]
    public string Id { get; init; } = "";

    /// <summary>"shopify" or "woocommerce".</summary>
    [RequiredField]
    public string? Platform { get; init; }

    /// <summary>What the shop signs its webhooks with. It is never shown again.</summary>
    public string? Secret { get; init; }

    /// <summary>The shop's address, for calls to its API.</summary>
    public string? Url { get; init; }

    /// <summary>For those calls. They are never shown again.</summary>
    public ShopCredentials? Credentials { get; init; }

    /// <summary>By default "email".</summary>
    public MemberBy? MemberBy { get; init; }

    /// <summary>Put before order ids, for a tenant with several shops.</summary>
    public string? Prefix { get; init; }

    /// <summary>Whether the platform's test orders earn. By default they do not.</summary>
    public bool? TestOrders { get; init; }

    /// <summary>The id of the location that its entries carry from now on.</summary>
    public string? Location { get; init; }

    /// <summary>Where the shop reaches this connector. By default, on the host at which it was created.</summary>
    public string? WebhookUrl { get; init; }

    /// <summary>Whether to refuse it if the credentials are left out and cannot stay, rather than drop them.</summary>
    [JsonIgnore]
    public bool MustKeepCredentials { get; init; }

    /// <summary>Set by a plugin that connects. Otherwise its key stays while the shop has credentials.</summary>
    [JsonIgnore]
    public string? PluginKeyHash { get; init; }

    /// <summary>The scheme and host at which the caller reached this service.</summary>
    [JsonIgnore]
    public string Origin { get; init; } = "";

    [JsonIgnore]
    public Actor Actor { get; init; } = Actor.System;

    public static string WebhookUrlOf(string origin, string id) =>
        $"{origin}/v1/connectors/{Uri.EscapeDataString(id)}/webhook";

    public override string ToString() => nameof(PutConnector);
}

internal sealed class PutConnectorValidator : AbstractValidator<PutConnector>
{
    private const int MaxSecretLength = 500;

    public PutConnectorValidator(ConnectorFinder finder)
    {
        RuleFor(command => command.Id).SettingId();
        RuleFor(command => command.Platform).Must(name => finder.Platforms.ContainsKey(name ?? ""))
            .WithMessage($"must be one of: {string.Join(", ", finder.Platforms.Keys)}");
        RuleFor(command => command.Secret).Label(MaxSecretLength);
        RuleFor(command => command.Url)
            .Must(url => url is null || (ValidationRules.IsWebAddress(url) && !url.AsSpan().ContainsAny("?#")))
            .WithMessage("must be an http or https address with no user name, password or query");
        RuleFor(command => command.Url).NotNull().When(command => command.Credentials is not null)
            .WithMessage($"{ValidationRules.Required} with credentials");
        RuleFor(command => command.WebhookUrl).Must(url => url is null || ValidationRules.IsWebAddress(url))
            .WithMessage("must be an http or https address with no user name or password");
        RuleFor(command => command.Prefix).Label(50).When(command => command.Prefix != "");
        RuleFor(command => command.Credentials).Must((command, given) => given switch
        {
            null => true,
            { Token: null } => IsCredential(given.Key) && IsCredential(given.Secret),
            _ => given is { Key: null, Secret: null } && IsCredential(given.Token) && TakesTokens(command),
        }).WithMessage(command =>
            $"must have a 'key' and a 'secret'{(TakesTokens(command) ? ", or else a 'token'" : "")}, in plain ASCII");

        bool TakesTokens(PutConnector command) =>
            finder.Platforms.GetValueOrDefault(command.Platform ?? "") is not { Guide.TokenName: null };
    }

    private static bool IsCredential(string? text) =>
        text is { Length: > 0 and <= MaxSecretLength } && !text.AsSpan().ContainsAnyExceptInRange(' ', '~');
}

internal sealed class PutConnectorHandler(
    ITransactionManager transactions,
    IProgramRepository programs,
    IConnectorRepository connectors,
    IListQueries<Connector> list,
    ILocationRepository locations,
    IOrderLinkRepository links,
    IOutboundJobRepository jobs,
    IConnectorLogRepository log,
    IConnectorLogQueries entries,
    ConnectorFinder finder,
    SettingsAudit audit,
    TimeProvider clock) : IRequestHandler<PutConnector, Result<ConnectorView>>
{
    private const int MaxConnectors = 100;

    public async Task<Result<ConnectorView>> Handle(PutConnector command, CancellationToken cancellationToken)
    {
        var saved = await transactions.InTransactionAsync(
            each => SaveAsync(each, command, cancellationToken), cancellationToken);
        finder.Forget();
        return saved;
    }

    private async Task<Result<ConnectorView>> SaveAsync(
        ITransactionContext transaction, PutConnector command, CancellationToken cancellationToken)
    {
        if (await locations.RefuseUnknownAsync(transaction, command.Location, cancellationToken) is { } refusal)
        {
            return refusal;
        }

        // A new connector has no row to lock, so those who add one take turns on the tenant's rulebook.
        await programs.LockAsync(transaction, cancellationToken);
        var before = await connectors.LockAsync(transaction, command.Id, cancellationToken);
        if (before is null
            && (await list.ListAsync(transaction, PageRequest.Longest, cancellationToken)).Items.Count >= MaxConnectors)
        {
            return new Refusal(RefusalCode.LimitExceeded, $"There may be {MaxConnectors} connectors. Remove some.");
        }

        // Secrets go to the shop, so keeping them for a new address would show them to whoever chose it.
        var isSameShop = before?.Platform == command.Platform
            && (command.Url is null || Normalized(command.Url) == Normalized(before!.Url));
        var old = before?.Platform == command.Platform ? finder.Open(before!) : null;
        var credentials = command.Credentials ?? (isSameShop && command.Url is not null ? old?.Credentials : null);
        var again = isSameShop ? " again" : " again, since the shop's address or platform changes";
        if (command is { MustKeepCredentials: true, Url: not null } && before is { HasCredentials: true }
            && credentials is null)
        {
            return Refusal.Invalid("credentials.key", $"{ValidationRules.Required}{again}");
        }

        if ((command.Secret ?? DefaultSigningSecret(command, before, old, isSameShop)) is not { } signing)
        {
            return Refusal.Invalid("secret", $"{ValidationRules.Required}{(before is null ? "" : again)}");
        }

        var secrets = new ShopSecrets(signing, credentials)
        {
            PluginKeyHash = command.PluginKeyHash
                ?? (isSameShop && credentials is not null ? old?.PluginKeyHash : null),
        };
        var connector = new Connector
        {
            Id = command.Id,
            Platform = command.Platform!,
            Url = command.Url,
            WebhookUrl =
                command.WebhookUrl ?? before?.WebhookUrl ?? PutConnector.WebhookUrlOf(command.Origin, command.Id),
            MemberBy = command.MemberBy.GetValueOrDefault(),
            Prefix = command.Prefix ?? "",
            TestOrders = command.TestOrders is true,
            Location = command.Location,
            SealedSecrets = finder.Seal(command.Id, secrets),
            HasCredentials = secrets.Credentials is not null,
            CreatedAt = before?.CreatedAt ?? clock.Now(),
            LastDeliveryAt = before?.LastDeliveryAt,
            Sync = isSameShop && secrets.Credentials is not null ? before!.Sync : null,
        };
        if (before is not null && !isSameShop && (before.Url is not null || before.Platform != command.Platform))
        {
            await links.DeleteAsync(transaction, connector.Id, cancellationToken);
        }

        var change = new SettingChange(
            "connector", connector.Id, ConnectorView.ForAudit(before), ConnectorView.ForAudit(connector));
        await connectors.SaveAsync(transaction, connector, cancellationToken);
        await audit.RecordAsync(transaction, command.Actor, change, cancellationToken);
        await jobs.RetryFailedNowAsync(transaction, connector.Id, cancellationToken);
        var isPolling = isSameShop && before!.HasCredentials;
        foreach (var job in connector.RecurringJobs(isPolling ? null : connector.CreatedAt, clock.Now()))
        {
            await jobs.AddAsync(transaction, job, cancellationToken);
        }

        // Logged signature failures no longer apply once the secret changes, or the webhooks are set up again.
        if (secrets != old || connector.HasCredentials)
        {
            foreach (var entry in await entries.ListWrongSignaturesAsync(transaction, connector.Id, cancellationToken))
            {
                await log.DeleteAsync(transaction, connector.Id, entry.Id, cancellationToken);
            }
        }

        return ConnectorView.Of(connector);
    }

    /// <summary>Ignores a trailing slash, the case of the host and a default port.</summary>
    private static string? Normalized(string? url) => url is null ? null : new Uri(url).AbsoluteUri.TrimEnd('/');

    /// <summary>The signing secret for a command that gives none. Null if the command must give one.</summary>
    private string? DefaultSigningSecret(PutConnector command, Connector? before, ShopSecrets? old, bool isSameShop)
    {
        var kept = isSameShop ? old?.Signing : null;
        if (!finder.Platforms[command.Platform!].Guide.ChoosesSecret)
        {
            // A connector that set up the webhooks itself can give them a new secret, which nobody needs to know.
            var setsUpWebhooks = before is { HasCredentials: true } && command.Credentials is not null;
            return kept ?? (setsUpWebhooks ? RandomNumberGenerator.GetHexString(40, lowercase: true) : null);
        }

        // The key of webhooks that were made by hand is never replaced unasked. It is not sent to the shop, so it
        // can stay when the connector gets its first address.
        if (old is not null && old.Signing != old.Credentials?.Secret)
        {
            return before!.Url is null ? old.Signing : kept;
        }

        return command.Credentials?.Secret ?? kept;
    }
}
