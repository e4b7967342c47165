using System.Text.Json;
using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Members.Localization;
using Microsoft.Extensions.Primitives;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>
/// A form's values and errors. Each field is named by its path in the API's JSON, as it is in a refusal, so that an
/// error can be shown beside its field.
/// </summary>
internal sealed partial class FormState(IEnumerable<KeyValuePair<string, StringValues>> values)
{
    [GeneratedRegex(@"'(?:[a-zA-Z]+\.)*([a-zA-Z]+)'")]
    private static partial Regex QuotedField { get; }

    public Dictionary<string, StringValues> Values { get; } = new(values);

    public Refusal? Refusal { get; set; }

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

    /// <summary>The refusal in full, unless each of its errors is shown beside a field.</summary>
    public string? ErrorSummary() => Refusal switch
    {
        null or { Fields.Count: 0 } => Refusal?.Detail,
        _ when Refusal.Fields.All(problem => Values.ContainsKey(FieldOf(problem))) =>
            Texts?["Refusal.SeeField"] ?? "That did not work. See the marked field.",
        _ => Texts is null ? RuleDescriptions.Capital(InWords(Refusal.Detail)) : Refusal.Detail,
    };

    public string? ErrorOf(string name, string label) =>
        Refusal?.Fields.FirstOrDefault(problem => FieldOf(problem) == name) is not { } found ? null
        : Texts is null ? $"{label} {InWords(found.Problem)}."
        : found.Problem;

    /// <summary>Turns 'earn.minimumAmount' into "minimum amount".</summary>
    private static string InWords(string message) => QuotedField.Replace(
        message, name => JsonNamingPolicy.SnakeCaseLower.ConvertName(name.Groups[1].Value).Replace('_', ' '));

    private static string FieldOf(FieldProblem problem) =>
        problem.Field.EndsWith(']') ? problem.Field[..problem.Field.LastIndexOf('[')] : problem.Field;
}
