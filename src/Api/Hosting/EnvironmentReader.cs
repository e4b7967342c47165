using System.Globalization;
using System.Net;

namespace LoyaltyPoints.Api.Hosting;

/// <summary>Reads environment variables and collects what is wrong with them. An empty one counts as unset.</summary>
internal sealed class EnvironmentReader(Func<string, string?> variable)
{
    public List<string> Problems { get; } = [];

    public string? Text(string name) => variable(name)?.Trim() is { Length: > 0 } text ? text : null;

    public int? Number(string name, int least, int most) => Parsed<int?>(
        name,
        $"must be a whole number from {least} to {most}",
        text => int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
            ? number
            : null);

    public T? Choice<T>(string name)
        where T : struct, Enum => Parsed(name, EnumNames.Rule<T>(), EnumNames.Parse<T>);

    public Uri? Url(string name, params string[] schemes) => Parsed(
        name,
        $"must be a URL that starts with {string.Join(" or ", schemes.Select(scheme => $"{scheme}://"))}",
        text => Uri.TryCreate(text, UriKind.Absolute, out var url) && schemes.Contains(url.Scheme) ? url : null);

    /// <summary>Networks or single addresses, with commas between them.</summary>
    public IReadOnlyList<IPNetwork> Networks(string name) => Parsed(
        name,
        "must list networks such as 10.0.0.0/8, with commas between them",
        text => text.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries).Select(Network).ToList() is var read
            && !read.Contains(null)
                ? read.ConvertAll(network => network!.Value)
                : null) ?? [];

    // The parser would read 10.0.0 as 10.0.0.0, and 10.1 as 10.0.0.1.
    private static IPNetwork? Network(string text) =>
        !text.Contains(':') && text.Count(letter => letter == '.') != 3 ? null
        : IPNetwork.TryParse(text, out var network) ? network
        : IPAddress.TryParse(text, out var address) ? new IPNetwork(address, address.GetAddressBytes().Length * 8)
        : null;

    // The value is not repeated in the message, since it may hold a password.
    private T? Parsed<T>(string name, string rule, Func<string, T?> parse)
    {
        if (Text(name) is not { } text)
        {
            return default;
        }

        var value = parse(text);
        if (value is null)
        {
            Problems.Add($"{name} {rule}.");
        }

        return value;
    }
}
