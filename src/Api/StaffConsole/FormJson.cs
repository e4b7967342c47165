using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using LoyaltyPoints.Domain.Programs;
using Microsoft.Extensions.Primitives;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>
/// Converts between forms and the API's JSON. What is blank is left out, and times are in the program's zone.
/// </summary>
internal static partial class FormJson
{
    /// <summary>The hidden field that remembers what a form showed.</summary>
    public const string Shown = "shown";

    /// <summary>The field of a list's row that moves it to another place, counted from 1.</summary>
    public const string Place = "place";

    private const string LocalTime = "yyyy-MM-dd'T'HH:mm";

    /// <summary>Points as the console shows them.</summary>
    [GeneratedRegex(@"^[-−+]?[0-9]{1,3}(,[0-9]{3})*\z")]
    private static partial Regex AsPrinted { get; }

    /// <param name="stored">
    /// What the form edits, as it is now. It keeps each value that was left as it was shown, so a form neither undoes
    /// what changed meanwhile, such as a stock, nor rounds what it cannot show, such as seconds.
    /// </param>
    public static byte[] Write(FormState form, Type body, Zone zone, object? stored = null)
    {
        var sent = Node(form, "", ShapeOf(body), zone) ?? new JsonObject();
        if (stored is not null)
        {
            var now = JsonSerializer.SerializeToNode(stored, ShapeOf(stored.GetType()))!;
            sent = Merge(sent, AsShown(form), now, ShapeOf(body))!;
        }

        return Encoding.UTF8.GetBytes(sent.ToJsonString());
    }

    /// <summary>For a body whose absent fields stay as they are: those that were edited, with null if blank.</summary>
    public static byte[] WriteChanges(FormState form, Type body, Zone zone)
    {
        var (sent, shown) = (Node(form, "", ShapeOf(body), zone), AsShown(form) as JsonObject);
        var changes = new JsonObject(
            from field in ShapeOf(body).Properties
            where !JsonNode.DeepEquals(sent?[field.Name], shown?[field.Name])
            select KeyValuePair.Create(field.Name, sent?[field.Name]?.DeepClone()));
        return Encoding.UTF8.GetBytes(changes.ToJsonString());
    }

    public static FormState Read(object body, Zone zone)
    {
        var shape = ApiJson.Options.GetTypeInfo(body.GetType());
        var json = JsonSerializer.SerializeToNode(body, shape)!;
        var form = new FormState(Flatten(json, "", shape, zone));

        // The body stands in at first, so that its names are known and keep their spaces.
        form.Values[Shown] = json.ToJsonString();
        form.Values[Shown] = Node(form, "", shape, zone)?.ToJsonString();
        return form;
    }

    /// <summary>Whether a part was edited both in the form and, in another way, elsewhere since it was shown.</summary>
    public static bool Clashes(FormState form, object stored, Zone zone, params string[] path)
    {
        var sent = Part(Node(form, "", ShapeOf(stored.GetType()), zone));
        var (shown, now) = (Part(AsShown(form)), Part(AsShown(Read(stored, zone))));
        return !JsonNode.DeepEquals(sent, shown) && !JsonNode.DeepEquals(now, shown) && !JsonNode.DeepEquals(sent, now);

        JsonNode? Part(JsonNode? whole) => path.Aggregate(whole, (node, name) => (node as JsonObject)?[name]);
    }

    public static DateTimeOffset? ParseTime(string text, Zone zone) =>
        DateTime.TryParseExact(
            text, [LocalTime, $"{LocalTime}:ss", "yyyy-MM-dd"], CultureInfo.InvariantCulture, default, out var time)
        && time.Year is >= 1900 and <= 9000
            ? zone.InstantOf(time)
            : null;

    private static JsonTypeInfo ShapeOf(Type type) =>
        ApiJson.Options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);

    private static JsonNode? AsShown(FormState form)
    {
        try
        {
            return JsonNode.Parse(form[Shown], documentOptions: new() { AllowDuplicateProperties = false });
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static JsonNode? Merge(JsonNode? sent, JsonNode? shown, JsonNode? stored, JsonTypeInfo shape)
    {
        if (sent is JsonObject && shown is JsonObject && stored is JsonObject)
        {
            return new JsonObject(shape.Properties
                .Select(field => KeyValuePair.Create(
                    field.Name,
                    Merge(sent[field.Name], shown[field.Name], stored[field.Name], ShapeOf(field.PropertyType))))
                .Where(field => field.Value is not null));
        }

        return (JsonNode.DeepEquals(sent, shown) ? stored : sent)?.DeepClone();
    }

    private static JsonNode? Node(FormState form, string path, JsonTypeInfo shape, Zone zone)
    {
        if (shape.Kind == JsonTypeInfoKind.Object)
        {
            var fields = shape.Properties
                .Select(field => KeyValuePair.Create(
                    field.Name, Node(form, $"{path}.{field.Name}".TrimStart('.'), ShapeOf(field.PropertyType), zone)))
                .Where(field => field.Value is not null);
            return new JsonObject(fields) is { Count: > 0 } filled ? filled : null;
        }

        var text = form[path];
        if (shape.Kind == JsonTypeInfoKind.Enumerable)
        {
            var items = ShapeOf(shape.ElementType!) is { Kind: JsonTypeInfoKind.Object } row
                ? Enumerable.Range(0, CloseGaps(form, path)).Select(index => Node(form, $"{path}[{index}]", row, zone))
                : Names(form, path).Select(item =>
                    shape.ElementType == typeof(int) && int.TryParse(item, out var whole) ? whole : (JsonNode)item);
            return new JsonArray([.. items]) is { Count: > 0 } list ? list : null;
        }

        // What cannot be converted goes on as text, for the API's own reader to refuse.
        return text.Length == 0 ? null
            : shape.Type == typeof(bool) ? text == "true"
            : shape.Type == typeof(Points) && AsPrinted.IsMatch(text) ? text.Replace(",", "").Replace('−', '-')
            : shape.Type == typeof(int) && int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number
            : shape.Type == typeof(DateTimeOffset) && ParseTime(text, zone) is { } time ? Instant.Format(time)
            : text;
    }

    /// <summary>Goods and cards have a line each. Spaces round one are a slip, unless it was shown with them.</summary>
    private static IEnumerable<string> Names(FormState form, string path) =>
        path.Split('.')[^1] is "skus" or "categories" or "cards"
            ? form.LinesOf(path).Select(name =>
                name.Trim() == name || form[Shown].Contains(JsonValue.Create(name).ToJsonString()) ? name : name.Trim())
            : form[path].Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>
    /// Moves a list's rows up over the blank ones, and to the places that they ask for, so that their numbers are
    /// those that a refusal gives.
    /// </summary>
    private static int CloseGaps(FormState form, string path)
    {
        List<(int? Place, List<(string Field, StringValues Value)> Cells)> rows = [];
        var sent = form.Values.Keys
            .Where(key => key.StartsWith($"{path}[", StringComparison.Ordinal))
            .ToLookup(key => key[..(key.IndexOf(']', path.Length) + 1)]);
        foreach (var row in sent.OrderBy(row => row.Key.Length).ThenBy(row => row.Key, StringComparer.Ordinal))
        {
            int? place = int.TryParse(form[$"{row.Key}.{Place}"], out var asked) ? asked : null;
            var keys = row.Where(key => key != $"{row.Key}.{Place}").ToList();
            if (keys.Exists(key => form[key].Length > 0))
            {
                rows.Add((place, keys.ConvertAll(key => (key[row.Key.Length..], form.Values[key]))));
            }

            row.ToList().ForEach(key => form.Values.Remove(key));
        }

        var placed = rows.FindAll(row => row.Place is null);
        foreach (var row in rows.Where(row => row.Place is not null).OrderBy(row => row.Place))
        {
            placed.Insert(Math.Clamp(row.Place!.Value, 1, placed.Count + 1) - 1, row);
        }

        foreach (var (index, row) in placed.Index())
        {
            row.Cells.ForEach(cell => form.Values[$"{path}[{index}]{cell.Field}"] = cell.Value);
        }

        return placed.Count;
    }

    private static IEnumerable<KeyValuePair<string, StringValues>> Flatten(
        JsonNode? node, string path, JsonTypeInfo shape, Zone zone) =>
        node switch
        {
            null => [],
            JsonObject fields => shape.Properties.SelectMany(field =>
                Flatten(fields[field.Name], $"{path}.{field.Name}".TrimStart('.'), ShapeOf(field.PropertyType), zone)),
            JsonArray rows when rows.All(row => row is JsonObject) =>
                rows.SelectMany((row, index) => Flatten(row, $"{path}[{index}]", ShapeOf(shape.ElementType!), zone)),
            JsonArray items => [new(path, items.Select(item => $"{item}").ToArray())],
            _ when shape.Type == typeof(DateTimeOffset) =>
                [new(
                    path,
                    zone.LocalTime(Instant.Parse($"{node}")!.Value).ToString(LocalTime, CultureInfo.InvariantCulture))],
            _ => [new(path, node.ToString())],
        };
}
