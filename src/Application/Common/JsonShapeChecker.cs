using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace LoyaltyPoints.Application.Common;

/// <summary>Finds everything that keeps a JSON text from being read as a given shape.</summary>
internal sealed class JsonShapeChecker
{
    public const string MustBeObject = "must be a JSON object";

    private const int MaxProblems = Refusal.MaxFields + 1;
    private const int MaxNameLength = 60;

    private readonly List<FieldProblem> problems = [];

    public IReadOnlyList<FieldProblem> Problems =>
        problems.Count > 0 ? [.. problems.Take(MaxProblems)] : [new FieldProblem("body", "could not be read")];

    /// <summary>The top-level fields that have nothing wrong with them.</summary>
    public JsonObject? SoundPart { get; private set; }

    public static JsonShapeChecker Of(ReadOnlySpan<byte> json, JsonTypeInfo shape)
    {
        var diagnosis = new JsonShapeChecker();
        try
        {
            diagnosis.SoundPart = diagnosis.CheckObject(JsonElement.Parse(json), shape, path: "");
        }
        catch (JsonException fault)
        {
            var place = $"line {fault.LineNumber + 1}, byte {fault.BytePositionInLine + 1}";
            diagnosis.Add("", json.IsEmpty ? MustBeObject : $"is not valid JSON at {place}, or is nested too deeply");
        }
        catch (InvalidOperationException)
        {
            diagnosis.Add("", "has a field name that is not valid Unicode text");
        }

        return diagnosis;
    }

    /// <summary>Adds what a validator says of the sound part, less its complaints about what was taken out.</summary>
    public void AddFurther(IEnumerable<FieldProblem> further) => problems.AddRange(
    [
        .. further.Where(problem => problems.All(known => known.Field != problem.Field)
            && (problem.Problem.StartsWith(ValidationRules.Required, StringComparison.Ordinal)
                || SoundPart!.ContainsKey(problem.Field.Split('.', '[')[0]))),
    ]);

    private JsonObject? CheckObject(JsonElement element, JsonTypeInfo shape, string path)
    {
        if (element.ValueKind != JsonValueKind.Object)
        {
            Add(path, MustBeObject);
            return null;
        }

        JsonObject sound = [];
        HashSet<string> seen = [];
        foreach (var field in element.EnumerateObject().TakeWhile(_ => problems.Count < MaxProblems))
        {
            var name = string.Concat(field.Name.EnumerateRunes().Take(MaxNameLength));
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
                sound[field.Name] = JsonNode.Parse(field.Value.GetRawText());
            }
        }

        return sound;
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
            element.GetRawText();
        }
        catch (BrokenRuleException broken)
        {
            Add(path, broken.Message);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            var type = Nullable.GetUnderlyingType(shape.Type) ?? shape.Type;
            Add(path, type == typeof(bool) ? "must be true or false"
                : type == typeof(int) ? "must be a whole number, within its limits"
                : type == typeof(TimeOnly) ? "must be a time of day from 00:00 to 23:59"
                : type == typeof(JsonElement) ? "must be valid Unicode text that names no field twice"
                : "must be a string of valid Unicode text");
        }
    }

    private void Add(string path, string problem) =>
        problems.Add(new FieldProblem(path.Length == 0 ? "body" : path, problem));
}
