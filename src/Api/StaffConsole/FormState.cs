using LoyaltyPoints.Application.Members.Localization;
using Microsoft.Extensions.Primitives;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>
/// A form's values and errors. Each field is named by its path in the API's JSON, as it is in a refusal, so that an
/// error can be shown beside its field.
/// </summary>
internal sealed class FormState(IEnumerable<KeyValuePair<string, StringValues>> values)
{
    public Dictionary<string, StringValues> Values { get; } = new(values);

    public Refusal? Refusal { get; set; }

    public NumberInput Numbers { get; set; } = null!;

    /// <summary>A sentence for each field whose number was not understood.</summary>
    public Dictionary<string, string> NumberProblems { get; } = [];

    /// <summary>Set on a translated page. Each problem of its refusal is then a whole sentence.</summary>
    public Localizer? Texts { get; set; }

    /// <summary>The field that has the focus when the page opens, unless another has an error.</summary>
    public string? Focus { get; set; }

    public string this[string name] => Values.GetValueOrDefault(name).ToString().Trim();

    public IEnumerable<string> LinesOf(string name) => Values.GetValueOrDefault(name)
        .SelectMany(text => text!.Split('\r', '\n'))
        .Where(line => !string.IsNullOrWhiteSpace(line));

    /// <summary>The keys of a map: the given ones, and any others that the form has.</summary>
    public IEnumerable<string> KeysOf(string map, IEnumerable<string> known) => known.Union(
        Values.Keys.Where(key => key.StartsWith($"{map}.", StringComparison.Ordinal)).Select(key => key.Split('.')[1]));

    /// <param name="field">A field that every row of the list has.</param>
    public int CountRows(string list, string field) => Values.Keys.Count(key =>
        key.StartsWith($"{list}[", StringComparison.Ordinal) && key.EndsWith($"].{field}", StringComparison.Ordinal));

    /// <summary>What is wrong, apart from the errors that are shown beside a field.</summary>
    public string? ErrorSummary() => Refusal switch
    {
        null => null,
        { Fields.Count: > 0 } when Refusal.Fields.All(HasField) =>
            Texts?["Refusal.SeeField"] ?? "That did not work. See the marked field.",
        _ when Texts is not null => Refusal.Detail,
        { Fields.Count: 0 } => StaffWording.Of(Refusal),
        _ => StaffWording.Of(Refusal.Invalid([.. Refusal.Fields.Where(problem => !HasField(problem))])),
    };

    public string? ErrorOf(string name, string label) =>
        Refusal is null ? null
        : NumberProblems.TryGetValue(name, out var sentence) ? sentence
        : Refusal.Fields.FirstOrDefault(problem => FieldOf(problem) == name) is not { } found ? null
        : Texts is null ? StaffWording.Of(found, label)
        : found.Problem;

    private bool HasField(FieldProblem problem) => Values.ContainsKey(FieldOf(problem));

    private static string FieldOf(FieldProblem problem) =>
        problem.Field.EndsWith(']') ? problem.Field[..problem.Field.LastIndexOf('[')] : problem.Field;
}
