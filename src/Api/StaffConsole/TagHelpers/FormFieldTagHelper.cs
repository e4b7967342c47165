using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace LoyaltyPoints.Api.StaffConsole.TagHelpers;

/// <summary>A labelled control, with its error or else its hint beneath it.</summary>
public abstract class FormFieldTagHelper : FormElementTagHelper
{
    public string Name { get; set; } = "";

    public string Label { get; set; } = "";

    public string? Hint { get; set; }

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var error = Form.ErrorOf(Name, Label);
        var control = CreateControl();
        control.Attributes["id"] = control.Attributes["name"] = Name;
        control.Attributes["aria-invalid"] = error is null ? "false" : "true";
        if (Name == Form.Focus)
        {
            control.Attributes["autofocus"] = "";
        }

        RenderAs(output, "div", "field");
        output.Content.AppendHtml(Tag("label", Label, ("for", Name))).AppendHtml(control);
        if ((error ?? Hint) is { Length: > 0 } note)
        {
            control.Attributes["aria-describedby"] = $"{Name}-note";
            output.Content.AppendHtml(
                Tag("small", note, ("id", $"{Name}-note"), ("class", error is null ? null : "error")));
        }
    }

    protected abstract TagBuilder CreateControl();
}

public sealed class FormInputTagHelper : FormFieldTagHelper
{
    /// <summary>
    /// An HTML input type; "number" or "decimal" for text with that keyboard; or "secret" for a password that is not
    /// the user's own. A secret is filled in only when a refused form is shown again to whoever typed it.
    /// </summary>
    public string Type { get; set; } = "text";

    protected override TagBuilder CreateControl()
    {
        var (type, keyboard, autocomplete) = Type switch
        {
            "number" => ("text", "numeric", "off"),
            "decimal" => ("text", "decimal", "off"),
            "password" => ("password", null, "current-password"),
            "secret" or "new-password" => ("password", null, "new-password"),
            "pin" => ("password", "numeric", "off"),
            "username" => ("email", null, "username"),
            _ => (Type, null, "off"),
        };
        var isBlank = Type is "password" or "new-password" or "pin" or "file"
            || (Type == "secret" && Form.Refusal is null);
        return Tag(
            "input", null, ("type", type), ("inputmode", keyboard), ("autocomplete", autocomplete),
            ("value", isBlank ? null : Form[Name]));
    }
}

/// <summary>A list with one value on each line, for values that may contain commas.</summary>
public sealed class FormLinesTagHelper : FormFieldTagHelper
{
    protected override TagBuilder CreateControl() =>
        Tag("textarea", string.Join('\n', Form.LinesOf(Name)), ("spellcheck", "false"));
}

/// <summary>Text of several lines.</summary>
public sealed class FormTextTagHelper : FormFieldTagHelper
{
    protected override TagBuilder CreateControl() => Tag("textarea", Form[Name]);
}

public sealed class FormSelectTagHelper : FormFieldTagHelper
{
    public IEnumerable<(string Value, string Text)> Options { get; set; } = [];

    protected override TagBuilder CreateControl()
    {
        var select = new TagBuilder("select");
        foreach (var (value, text) in Options.With(Form[Name] is "" ? null : Form[Name]))
        {
            select.InnerHtml.AppendHtml(
                Tag("option", text, ("value", value), ("selected", Form[Name] == value ? "" : null)));
        }

        return select;
    }
}
