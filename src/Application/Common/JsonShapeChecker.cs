using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace LoyaltyPoints.Application.Common;

/// <summary>Finds every reason why a JSON text cannot be deserialised as a given type.</summary>
internal sealed class JsonShapeChecker
{
    public const string MustBeObject = "must be a JSON object";

    private const int MaxProblems = Refusal.MaxFields + 1;
    private const int MaxNameLength = 60;

    private readonly List<FieldProblem> problems = [];

    public IReadOnlyList<FieldProblem> Problems =>
        problems.Count > 0 ? [.. problems.Take(MaxProblems)] : [new FieldProblem("body", "could not be read")];

    /// <summary>The top-level fields that are valid.</summary>
    public JsonObject? ValidPart { get; private set; }

    public static JsonShapeChecker Of(ReadOnlySpan<byte> json, JsonTypeInfo shape)
    {
        var checker = new JsonShapeChecker();
        try
        {
            checker.ValidPart = checker.CheckObject(JsonElement.Parse(json), shape, path: "");
        }
        catch (JsonException fault)
        {
            var place = $"line {fault.LineNumber + 1}, byte {fault.BytePositionInLine + 1}";
            checker.Add("", json.IsEmpty ? MustBeObject : $"is not valid JSON at {place}, or is nested too deeply");
        }
        catch (InvalidOperationException)
        {
            checker.Add("", "has a field name that is not valid Unicode text");
        }

        return checker;
    }

    /// <summary>Adds a validator's findings on the valid part, except those about the removed fields.</summary>
    public void AddValidatorProblems(IEnumerable<FieldProblem> further) => problems.AddRange(
    [
        .. further.Where(problem => problems.All(known => known.Field != problem.Field)
            && (problem.Problem.StartsWith(ValidationRules.Required, StringComparison.Ordinal)
                || ValidPart!.ContainsKey(problem.Field.Split('.', '[')[0]))),
    ]);

    private static string ShortName(JsonProperty field) =>
        string.Concat(field.Name.EnumerateRunes().Take(MaxNameLength));

    private JsonObject? CheckObject(JsonElement element, JsonTypeInfo shape, string path)
    {
        if (element.ValueKind != JsonValueKind.Object)
        {
            Add(path, MustBeObject);
            return null;
        }

        JsonObject valid = [];
        HashSet<string> seen = [];
        foreach (var field in element.EnumerateObject().TakeWhile(_ => problems.Count < MaxProblems))
        {
            var name = ShortName(field);
            var fieldPath = path.Length == 0 ? name : $"{path}.{name}";
            var known = problems.Count;
            var property = shape.Properties.FirstOrDefault(candidate => candidate.Name == field.Name);
            if (property is null)
            {
                var names = string.Join(", ", shape.Properties.Select(candidate => candidate.Name));
                Add(fieldPath, $"is not a known field; the fields are {names}");
            }
            else if (!seen.Add(field.Name))
            {
                Add(fieldPath, "is given twice");
            }
            else if (field.Value.ValueKind != JsonValueKind.Null || !property.IsSetNullable)
            {
                Check(field.Value, shape.Options.GetTypeInfo(property.PropertyType), fieldPath);
            }

            if (problems.Count == known)
            {
                valid[field.Name] = JsonNode.Parse(field.Value.GetRawText());
            }
        }

        return valid;
    }

    private void Check(JsonElement element, JsonTypeInfo shape, string path)
    {
        if (element.ValueKind == JsonValueKind.Null)
        {
            Add(path, "must not be null");
        }
        else if (shape.Kind == JsonTypeInfoKind.Object)
        {
            CheckObject(element, shape, path);
        }
        else if (shape.Kind == JsonTypeInfoKind.Dictionary && element.ValueKind == JsonValueKind.Object)
        {
            foreach (var field in element.EnumerateObject().TakeWhile(_ => problems.Count < MaxProblems))
            {
                Check(field.Value, shape.Options.GetTypeInfo(shape.ElementType!), $"{path}.{ShortName(field)}");
            }
        }
        else if (shape.Kind == JsonTypeInfoKind.Dictionary)
        {
            Add(path, MustBeObject);
        }
        else if (shape.Kind != JsonTypeInfoKind.Enumerable)
        {
            CheckValue(element, shape, path);
        }
        else if (element.ValueKind != JsonValueKind.Array)
        {
            Add(path, "must be a list");
        }
        else
        {
            foreach (var (index, item) in element.EnumerateArray().Index().TakeWhile(_ => problems.Count < MaxProblems))
            {
                Check(item, shape.Options.GetTypeInfo(shape.ElementType!), $"{path}[{index}]");
            }
        }
    }

    private void CheckValue(JsonElement element, JsonTypeInfo shape, string path)
    {
        try
        {
            element.Deserialize(shape);
            element.GetRawText(); // Throws on invalid UTF-8.
        }
        catch (BrokenRuleException broken)
        {
            Add(path, broken.Message);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            var type = Nullable.GetUnderlyingType(shape.Type) ?? shape.Type;
            Add(path, type switch
            {
                _ when type == typeof(bool) => "must be true or false",
                _ when type == typeof(int) => "must be a whole number, within its limits",
                _ when type == typeof(TimeOnly) => "must be a time of day from 00:00 to 23:59",
                _ when type == typeof(JsonElement) => "must be valid Unicode text that names no field twice",
                _ => "must be a string of valid Unicode text",
            });
        }
    }

    private void Add(string path, string problem) =>
        problems.Add(new FieldProblem(path.Length == 0 ? "body" : path, problem));
}
