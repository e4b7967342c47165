using System.Text.RegularExpressions;

namespace LoyaltyPoints.Infrastructure.Persistence.Connections;

/// <summary>Reads libpq's addresses, a URL or keywords, with the additions that hosted providers hand out.</summary>
internal static partial class LibpqAddress
{
    [GeneratedRegex(@"^(\s*\b(?<name>[a-z_]+)\s*=\s*('(?<value>([^'\\]|\\.)*)'|(?<value>[^\s';]+)(?!\S))){2,}$")]
    private static partial Regex Keywords { get; }

    /// <summary>A password may have a question mark, unless it could be a port and a query.</summary>
    [GeneratedRegex(@"^(?<location>([^:/?@\[]*:(?!\d*[?,])[^/@]*@)?[^?]*)\??(?<query>.*)", RegexOptions.Singleline)]
    private static partial Regex UrlParts { get; }

    /// <returns>Null if the address has neither form.</returns>
    public static NpgsqlConnectionStringBuilder? Read(string address)
    {
        if (address.Split("://", 2) is ["postgres" or "postgresql", var rest])
        {
            return Read(OfUrl(UrlParts.Match(rest).Groups));
        }

        return Keywords.Match(address) is { Success: true, Groups: var pairs }
            ? Read(pairs["name"].Captures.Zip(
                pairs["value"].Captures, (name, value) => (name.Value, Regex.Replace(value.Value, @"\\(.)", "$1"))))
            : null;
    }

    // System.Uri cannot take a URL with no host, with a socket folder for a host, or with several hosts.
    private static IEnumerable<(string, string)> OfUrl(GroupCollection parts)
    {
        var (location, query) = (parts["location"].Value, parts["query"].Value);
        var at = location.LastIndexOf('@');
        var (user, password) = Split(at < 0 ? "" : location[..at], ':');
        var (host, database) = Split(location[(at + 1)..], '/');
        var colon = host.Contains(',') || host.EndsWith(']') ? -1 : host.LastIndexOf(':');
        (string Name, string Value)[] parameters =
        [
            ("user", user), ("password", password), ("dbname", database),
            ("host", colon < 0 ? host : host[..colon]), ("port", colon < 0 ? "" : host[(colon + 1)..]),
            .. query.Split('&').Select(parameter => Split(parameter, '=')),
        ];
        return parameters.Select(each => (Uri.UnescapeDataString(each.Name), Uri.UnescapeDataString(each.Value)));
    }

    private static NpgsqlConnectionStringBuilder Read(IEnumerable<(string Name, string Value)> parameters)
    {
        var settings = new NpgsqlConnectionStringBuilder { Host = "localhost" };
        foreach (var (name, value) in parameters
            .Prepend((Name: "sslmode", Value: Environment.GetEnvironmentVariable("PGSSLMODE") ?? ""))
            .Where(parameter => parameter.Value.Length > 0).OrderBy(parameter => parameter.Name == "port"))
        {
            try
            {
                if (Translate(name, value, settings.Host!.Split(',')) is var (key, setting))
                {
                    settings[key] = setting;
                }
            }
            catch (ArgumentException fault)
            {
                throw new ArgumentException(null, name, fault);
            }
        }

        // Given a root certificate, libpq verifies the server against it. Npgsql would not.
        if (settings.SslMode == SslMode.Require && File.Exists(settings.RootCertificate))
        {
            settings.SslMode = SslMode.VerifyCA;
        }

        return settings;
    }

    /// <returns>The setting as Npgsql spells it, or null for a hint that changes nothing here.</returns>
    private static (string, object)? Translate(string name, string value, string[] hosts) => (name, value) switch
    {
        ("user", _) => ("Username", value),
        ("dbname", _) => ("Database", value),
        ("port", _) when hosts.Length > 1 && value.Split(',').Length == hosts.Length =>
            ("Host", string.Join(',', hosts.Zip(value.Split(','), (host, port) => $"{host}:{port}"))),
        ("target_session_attrs", _) => ("Target Session Attributes", value),
        ("connect_timeout", _) => ("Timeout", value),
        ("connection_limit", _) => ("Maximum Pool Size", value),
        ("ssl", "true") or ("sslmode", "no-verify") => ("SSL Mode", SslMode.Require),
        ("sslmode", _) => ("SSL Mode", value.Replace("-", "")),
        ("sslrootcert", _) => ("Root Certificate", value),
        ("sslcert", _) => ("SSL Certificate", value),
        ("gssencmode", _) => ("GSS Encryption Mode", value),
        ("keepalives", "0" or "1") => ("TCP Keepalive", value == "1"),
        ("keepalives_idle", _) => ("TCP Keepalive Time", value),
        ("keepalives_interval", _) => ("TCP Keepalive Interval", value),
        ("pgbouncer", "true") => (ConnectionSettings.PreparedStatements, 0),
        ("pgbouncer", "false") or ("schema", "public") or ("sslsni", "1") => null,
        ("keepalives_count" or "tcp_user_timeout" or "pool_timeout" or "load_balance_hosts" or "sslcompression"
            or "fallback_application_name" or "supa", _) => null,
        _ => (name.Replace('_', ' '), value),
    };

    private static (string Before, string After) Split(string text, char separator) =>
        text.Split(separator, 2) is [var before, var after] ? (before, after) : (text, "");
}
