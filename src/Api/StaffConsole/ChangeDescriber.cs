using System.Globalization;
using System.Text.Json;
using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>Puts the difference between an audit record's before and after into words, a sentence a field.</summary>
internal sealed class ChangeDescriber(DisplayFormatter display, IReadOnlyList<Location> locations)
{
    private const string None = "", No = "no";

    public List<string> Describe(AuditView record)
    {
        if (record.After is null)
        {
            return record.Before is not null || record.Action == "page.delete" ? ["Removed."] : [];
        }

        var (before, after) = (Flatten(record.Before), Flatten(record.After));
        List<string> sentences = [];
        foreach (var label in after.Keys.Union(before.Keys))
        {
            var (old, value) = (before.GetValueOrDefault(label, None), after.GetValueOrDefault(label, None));
            if (old != value && !(old is None or No && value is None or No))
            {
                sentences.Add(
                    old is None ? $"{label}: {value}."
                    : value is None ? $"{label}: no longer set (was {old})."
                    : $"{label}: from {old} to {value}.");
            }
        }

        // A record has no secrets, so it cannot show that only one of them changed.
        return sentences is [] && record.Action.EndsWith(".update", StringComparison.Ordinal)
            ? ["Saved, with no change to show."]
            : sentences;
    }

    /// <summary>Each value in words, under its label.</summary>
    private OrderedDictionary<string, string> Flatten(JsonElement? json)
    {
        OrderedDictionary<string, string> values = [];
        Add(json.GetValueOrDefault(), "", null);
        return values;

        // The key is the row's number or the language, for which a path has a star.
        void Add(JsonElement value, string path, string? key)
        {
            if (value.ValueKind == JsonValueKind.Object)
            {
                var isByLanguage = FieldLabels.ByLanguage.Contains(path);
                foreach (var field in value.EnumerateObject())
                {
                    var inner = $"{path}.{(isByLanguage ? "*" : field.Name)}".TrimStart('.');
                    Add(field.Value, inner, isByLanguage ? RuleDescriptions.LanguageName(field.Name) : key);
                }
            }
            else if (value.ValueKind == JsonValueKind.Array && value.EnumerateArray().Any(IsRow))
            {
                foreach (var (index, row) in value.EnumerateArray().Index())
                {
                    Add(row, $"{path}.*", $"{index + 1}");
                }
            }
            else if (path != "" && FieldLabels.Of(path) is { } label)
            {
                values[label.Replace("*", key)] = InWords(value, path);
            }
        }

        static bool IsRow(JsonElement item) => item.ValueKind == JsonValueKind.Object;
    }

    private string InWords(JsonElement value, string path) => value.ValueKind switch
    {
        JsonValueKind.Null => None,
        JsonValueKind.True => "yes",
        JsonValueKind.False => No,
        JsonValueKind.Number => value.GetDecimal().ToString("#,0.####;−#,0.####", CultureInfo.InvariantCulture),
        JsonValueKind.Array => string.Join(", ", value.EnumerateArray().Select(item => InWords(item, path))),
        _ => InWords(value.GetString()!, path),
    };

    private string InWords(string text, string path) => text switch
    {
        "" => None,
        _ when path is "location" or "locations" => locations.NameOf(text)!,
        _ when path is "language" or "mailTexts.*.language" => RuleDescriptions.LanguageName(text),
        _ when FieldLabels.Choices.Contains(path) => RuleDescriptions.Capital(FieldLabels.Words(text)),
        _ when Instant.Parse(text) is { } time => display.Time(time),
        _ when text.All(letter => char.IsAsciiDigit(letter) || letter is '.' or ':') => text,
        _ => $"“{text}”",
    };
}
