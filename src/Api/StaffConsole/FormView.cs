using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.Extensions.Primitives;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>
/// A form's values, and its fields as HTML. A field is named by its path in the API's JSON, which is how a refusal
/// names it too, so each problem finds its field.
/// </summary>
internal sealed partial class FormView(IEnumerable<KeyValuePair<string, StringValues>> values)
{
    [GeneratedRegex(@"'(?:[a-zA-Z]+\.)*([a-zA-Z]+)'")]
    private static partial Regex FieldName { get; }

    public Dictionary<string, StringValues> Values { get; } = new(values);

    public Refusal? Refusal { get; set; }

    /// <summary>The field that has the focus when the page opens, unless another needs mending.</summary>
    public string? Focus { get; set; }

    public string this[string name] => Values.GetValueOrDefault(name).ToString().Trim();

    /// <summary>Says that something is wrong, in full if no field can.</summary>
    public IHtmlContent Alert() => Refusal is null ? HtmlString.Empty : Tag(
        "p",
        Refusal.Fields.Count > 0 && Refusal.Fields.All(problem => Values.ContainsKey(FieldOf(problem)))
            ? "That did not work. See the marked field."
                : Refusal.Fields.Count > 0 ? RuleDescriptions.Capital(InWords(Refusal.Detail)) : Refusal.Detail,
        ("class", "alert"),
        ("role", "alert"));

    /// <param name="type">
    /// An input's type; "number" or "decimal" for text with such a keyboard; or "secret" for a password that is not
    /// the user's own. A secret is filled in only when a refused form is shown again to whoever typed it.
    /// </param>
    public IHtmlContent Input(string name, string label, string? hint = null, string type = "text")
    {
        var keyboard = type switch { "number" => "numeric", "decimal" => "decimal", _ => null };
        var isBlank = type is "password" or "file" || (type == "secret" && Refusal is null);
        var input = Tag(
            "input",
            null,
            ("type", type == "secret" ? "password" : keyboard is null ? type : "text"),
            ("inputmode", keyboard),
            ("autofocus", name == Focus ? "" : null),
            ("autocomplete", type switch { "password" => "current-password", "secret" => "new-password", _ => "off" }),
            ("value", isBlank ? null : this[name]));
        return Field(name, label, hint, input);
    }

    /// <summary>A list with one name on each line, for names that may have commas.</summary>
    public IHtmlContent Lines(string name, string label, string? hint = null) =>
        Field(name, label, hint, Tag("textarea", string.Join('\n', LinesOf(name)), ("spellcheck", "false")));

    public IEnumerable<string> LinesOf(string name) => Values.GetValueOrDefault(name)
        .SelectMany(text => text!.Split('\r', '\n'))
        .Where(line => !string.IsNullOrWhiteSpace(line));

    /// <summary>How many rows a list has, going by a field that each of them has.</summary>
    public int Rows(string list, string field) => Values.Keys.Count(key =>
        key.StartsWith($"{list}[", StringComparison.Ordinal) && key.EndsWith($"].{field}", StringComparison.Ordinal));

    public IHtmlContent Select(
        string name, string label, IEnumerable<(string Value, string Text)> options, string? hint = null)
    {
        var select = Tag("select", null);
        foreach (var (value, text) in options)
        {
            select.InnerHtml.AppendHtml(
                Tag("option", text, ("value", value), ("selected", this[name] == value ? "" : null)));
        }

        return Field(name, label, hint, select);
    }

    public IHtmlContent Hidden(string name) =>
        Tag("input", null, ("type", "hidden"), ("name", name), ("value", this[name]));

    public IHtmlContent Check(string name, string label, string value = "true")
    {
        var isChecked = Values.GetValueOrDefault(name).Contains(value);
        var box = Tag("label", null, ("class", "check"));
        box.InnerHtml
            .AppendHtml(Tag(
                "input",
                null,
                ("type", "checkbox"),
                ("name", name),
                ("value", value),
                ("checked", isChecked ? "" : null)))
            .AppendHtml(Tag("span", label));
        return box;
    }

    /// <summary>Makes "minimum amount" of 'earn.minimumAmount'.</summary>
    private static string InWords(string message) => FieldName.Replace(
        message, name => JsonNamingPolicy.SnakeCaseLower.ConvertName(name.Groups[1].Value).Replace('_', ' '));

    private static string FieldOf(FieldProblem problem) =>
        problem.Field.EndsWith(']') ? problem.Field[..problem.Field.LastIndexOf('[')] : problem.Field;

    private static TagBuilder Tag(string name, string? text, params (string Name, string? Value)[] attributes)
    {
        var tag =
            new TagBuilder(name) { TagRenderMode = name == "input" ? TagRenderMode.StartTag : TagRenderMode.Normal };
        tag.InnerHtml.Append(text ?? "");
        foreach (var attribute in attributes.Where(attribute => attribute.Value is not null))
        {
            tag.Attributes[attribute.Name] = attribute.Value;
        }

        return tag;
    }

    private TagBuilder Field(string name, string label, string? hint, TagBuilder control)
    {
        var error = Refusal?.Fields.FirstOrDefault(problem => FieldOf(problem) == name) is { } found
            ? $"{label} {InWords(found.Problem)}."
            : null;
        control.Attributes["id"] = control.Attributes["name"] = name;
        control.Attributes["aria-invalid"] = error is null ? "false" : "true";
        var field = Tag("div", null, ("class", "field"));
        field.InnerHtml.AppendHtml(Tag("label", label, ("for", name))).AppendHtml(control);
        if ((error ?? hint) is { } note)
        {
            control.Attributes["aria-describedby"] = $"{name}-note";
            field.InnerHtml.AppendHtml(
                Tag("small", note, ("id", $"{name}-note"), ("class", error is null ? null : "error")));
        }

        return field;
    }
}
