using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using LoyaltyPoints.Domain.Programs;
using Microsoft.Extensions.Primitives;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>
/// Converts between forms and the API's JSON. Blanks are omitted. Times are in the program's zone, and numbers as the
/// shop writes them.
/// </summary>
internal static class FormJson
{
    /// <summary>The hidden field that holds the JSON of the values that the form was opened with.</summary>
    public const string OriginalField = "shown";

    /// <summary>The field that moves a list's row to another position, counted from 1.</summary>
    public const string PositionField = "place";

    private const string TimeFormat = "yyyy-MM-dd'T'HH:mm";

    /// <summary>Stands in for a number that was not understood, so that the API's reader refuses its field.</summary>
    private const string Unreadable = "?";

    /// <param name="stored">
    /// The current value of what the form edits. Unedited fields are taken from it, so that a form neither undoes a
    /// concurrent change, such as to a stock, nor rounds what it cannot show, such as seconds.
    /// </param>
    public static byte[] Write(FormState form, Type body, Zone zone, object? stored = null)
    {
        var sent = ToJson(form, "", InfoOf(body), zone) ?? new JsonObject();
        if (stored is not null)
        {
            var current = JsonSerializer.SerializeToNode(stored, InfoOf(stored.GetType()))!;
            sent = Merge(sent, OriginalOf(form), current, InfoOf(body))!;
        }

        return Encoding.UTF8.GetBytes(sent.ToJsonString());
    }

    /// <summary>For a partial update: only the edited fields, with null for those that were cleared.</summary>
    public static byte[] WriteChanges(FormState form, Type body, Zone zone)
    {
        var (sent, original) = (ToJson(form, "", InfoOf(body), zone), OriginalOf(form) as JsonObject);
        var changes = new JsonObject(
            from field in InfoOf(body).Properties
            where !JsonNode.DeepEquals(sent?[field.Name], original?[field.Name])
            select KeyValuePair.Create(field.Name, sent?[field.Name]?.DeepClone()));
        return Encoding.UTF8.GetBytes(changes.ToJsonString());
    }

    public static FormState Read(object body, Zone zone, NumberInput numbers)
    {
        var info = ApiJson.Options.GetTypeInfo(body.GetType());
        var json = JsonSerializer.SerializeToNode(body, info)!;
        var form = new FormState(Flatten(json, "", info, zone, numbers)) { Numbers = numbers };

        // ListValues needs an original to see which spaces to keep, so the raw JSON serves for the first pass.
        form.Values[OriginalField] = json.ToJsonString();
        form.Values[OriginalField] = ToJson(form, "", info, zone)?.ToJsonString();
        return form;
    }

    /// <summary>Whether the value at a path was edited in the form, and differently elsewhere meanwhile.</summary>
    public static bool HasConflict(FormState form, object stored, Zone zone, params string[] path)
    {
        var sent = Part(ToJson(form, "", InfoOf(stored.GetType()), zone));
        var (original, current) = (Part(OriginalOf(form)), Part(OriginalOf(Read(stored, zone, form.Numbers))));
        return !JsonNode.DeepEquals(sent, original) && !JsonNode.DeepEquals(current, original)
            && !JsonNode.DeepEquals(sent, current);

        JsonNode? Part(JsonNode? whole) => path.Aggregate(whole, (node, name) => (node as JsonObject)?[name]);
    }

    public static DateTimeOffset? ParseTime(string text, Zone zone) =>
        DateTime.TryParseExact(
            text, [TimeFormat, $"{TimeFormat}:ss", "yyyy-MM-dd"], CultureInfo.InvariantCulture, default, out var time)
        && time.Year is >= 1900 and <= 9000
            ? zone.InstantOf(time)
            : null;

    private static string FormatTime(DateTimeOffset time, Zone zone) =>
        zone.LocalTime(time).ToString(TimeFormat, CultureInfo.InvariantCulture);

    private static JsonTypeInfo InfoOf(Type type) =>
        ApiJson.Options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);

    private static JsonNode? OriginalOf(FormState form)
    {
        try
        {
            return JsonNode.Parse(form[OriginalField], documentOptions: new() { AllowDuplicateProperties = false });
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static JsonNode? Merge(JsonNode? sent, JsonNode? original, JsonNode? stored, JsonTypeInfo info)
    {
        if (info.Kind == JsonTypeInfoKind.Object && (sent, original, stored) is (JsonObject, JsonObject, JsonObject))
        {
            return new JsonObject(info.Properties
                .Select(field => KeyValuePair.Create(
                    field.Name,
                    Merge(sent![field.Name], original![field.Name], stored![field.Name], InfoOf(field.PropertyType))))
                .Where(field => field.Value is not null));
        }

        return (JsonNode.DeepEquals(sent, original) ? stored : sent)?.DeepClone();
    }

    private static JsonNode? ToJson(FormState form, string path, JsonTypeInfo info, Zone zone)
    {
        if (info.Kind == JsonTypeInfoKind.Object)
        {
            var fields = info.Properties
                .Select(field => KeyValuePair.Create(
                    field.Name, ToJson(form, $"{path}.{field.Name}".TrimStart('.'), InfoOf(field.PropertyType), zone)))
                .Where(field => field.Value is not null);
            return new JsonObject(fields) is { Count: > 0 } filled ? filled : null;
        }

        if (info.Kind == JsonTypeInfoKind.Dictionary)
        {
            var entries = form.Values.Keys.Where(key => key.StartsWith($"{path}.", StringComparison.Ordinal))
                .Select(key => key[(path.Length + 1)..].Split('.')[0]).Distinct()
                .Select(key => KeyValuePair.Create(key, ToJson(form, $"{path}.{key}", InfoOf(info.ElementType!), zone)))
                .Where(entry => entry.Value is not null);
            return new JsonObject(entries) is { Count: > 0 } filled ? filled : null;
        }

        var text = form[path];
        if (info.Kind == JsonTypeInfoKind.Enumerable)
        {
            var items = InfoOf(info.ElementType!) is { Kind: JsonTypeInfoKind.Object } row
                ? Enumerable.Range(0, RenumberRows(form, path))
                    .Select(index => RowToJson(form, $"{path}[{index}]", row, zone))
                : info.ElementType == typeof(int)
                    ? text.Split([',', ';', ' ', '，', '、'], StringSplitOptions.RemoveEmptyEntries)
                        .Select(item => NumberToJson(form, path, item, NumberKind.Whole))
                    : ListValues(form, path).Select(item => (JsonNode)item);
            return new JsonArray([.. items]) is { Count: > 0 } list ? list : null;
        }

        // A value that cannot be converted is passed on as text, for the API's reader to refuse.
        return text.Length == 0 ? null
            : info.Type == typeof(bool) ? text == "true"
            : KindOf(info.Type, path) is { } kind ? NumberToJson(form, path, text, kind)
            : info.Type == typeof(DateTimeOffset) && ParseTime(text, zone) is { } time ? Instant.Format(time)
            : text;
    }

    /// <summary>A position is left in a row only if it was not understood.</summary>
    private static JsonNode? RowToJson(FormState form, string path, JsonTypeInfo info, Zone zone)
    {
        var (row, position) = (ToJson(form, path, info, zone), $"{path}.{PositionField}");
        if (row is not null && form[position].Length > 0)
        {
            row[PositionField] = NumberToJson(form, position, form[position], NumberKind.Whole);
        }

        return row;
    }

    private static NumberKind? KindOf(Type type, string path) =>
        type == typeof(Points) || type == typeof(int) || type == typeof(long) ? NumberKind.Whole
        : type == typeof(Money) ? NumberKind.Amount
        : type != typeof(Multiplier) ? null
        : path.Contains("percent", StringComparison.OrdinalIgnoreCase) ? NumberKind.Percentage
        : NumberKind.Multiplier;

    private static JsonNode NumberToJson(FormState form, string path, string text, NumberKind kind)
    {
        var number = form.Numbers.Parse(text, kind);
        if (number.IsRefused)
        {
            form.NumberProblems[path] = number.Refusal.Detail;
            return Unreadable;
        }

        return kind == NumberKind.Whole ? (long)number.Value : number.Value.ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>SKUs, cards and the like have a line each, trimmed unless the original had the spaces.</summary>
    private static IEnumerable<string> ListValues(FormState form, string path) =>
        path.Split('.')[^1] is "skus" or "categories" or "cards" or "origins" or "tiers"
            ? form.LinesOf(path).Select(name =>
                name.Trim() == name || form[OriginalField].Contains(JsonValue.Create(name).ToJsonString())
                    ? name
                    : name.Trim())
            : form[path].Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>
    /// Drops a list's blank rows, moves rows to the positions that they ask for, and renumbers the fields, so that
    /// their indexes match those in a refusal. Returns the number of rows.
    /// </summary>
    private static int RenumberRows(FormState form, string path)
    {
        List<(decimal? Position, List<(string Field, StringValues Value)> Cells)> rows = [];
        var sent = form.Values.Keys
            .Where(key => key.StartsWith($"{path}[", StringComparison.Ordinal))
            .ToLookup(key => key[..(key.IndexOf(']', path.Length) + 1)]);
        foreach (var row in sent.OrderBy(row => row.Key.Length).ThenBy(row => row.Key, StringComparer.Ordinal))
        {
            var place = $"{row.Key}.{PositionField}";
            var asked = form.Numbers.Parse(form[place], NumberKind.Whole);
            if (row.Any(key => key != place && form[key].Length > 0))
            {
                var cells = row.Where(key => key != place || asked.IsRefused)
                    .Select(key => (key[row.Key.Length..], form.Values[key]));
                rows.Add((asked.IsRefused ? null : asked.Value, [.. cells]));
            }

            foreach (var key in row)
            {
                form.Values.Remove(key);
            }
        }

        var placed = rows.FindAll(row => row.Position is null);
        foreach (var row in rows.Where(row => row.Position is not null).OrderBy(row => row.Position))
        {
            placed.Insert((int)Math.Clamp(row.Position!.Value, 1, placed.Count + 1) - 1, row);
        }

        foreach (var (index, row) in placed.Index())
        {
            foreach (var (field, value) in row.Cells)
            {
                form.Values[$"{path}[{index}]{field}"] = value;
            }
        }

        return placed.Count;
    }

    private static IEnumerable<KeyValuePair<string, StringValues>> Flatten(
        JsonNode? node, string path, JsonTypeInfo info, Zone zone, NumberInput numbers)
    {
        return node switch
        {
            null => [],
            JsonObject entries when info.Kind == JsonTypeInfoKind.Dictionary =>
                entries.SelectMany(entry => Part(entry.Value, $"{path}.{entry.Key}", info.ElementType!)),
            JsonObject fields => info.Properties.SelectMany(field =>
                Part(fields[field.Name], $"{path}.{field.Name}".TrimStart('.'), field.PropertyType)),
            JsonArray rows when rows.All(row => row is JsonObject) =>
                rows.SelectMany((row, index) => Part(row, $"{path}[{index}]", info.ElementType!)),
            JsonArray items when info.ElementType == typeof(int) => [new(path, string.Join(", ", items))],
            JsonArray items => [new(path, items.Select(item => $"{item}").ToArray())],
            _ when info.Type == typeof(DateTimeOffset) =>
                [new(path, FormatTime(Instant.Parse($"{node}")!.Value, zone))],
            _ when KindOf(info.Type, path) is { } kind =>
                [new(path, numbers.Format(ExactDecimal.Parse($"{node}")!.Value, kind))],
            _ => [new(path, node.ToString())],
        };

        IEnumerable<KeyValuePair<string, StringValues>> Part(JsonNode? part, string name, Type type) =>
            Flatten(part, name, InfoOf(type), zone, numbers);
    }
}
