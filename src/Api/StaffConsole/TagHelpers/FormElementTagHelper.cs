using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace LoyaltyPoints.Api.StaffConsole.TagHelpers;

/// <summary>An element that shows part of the page's <see cref="FormState"/>.</summary>
public abstract class FormElementTagHelper : TagHelper
{
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext ViewContext { get; set; } = null!;

    private protected FormState Form => ((ConsolePage)ViewContext.ViewData.Model!).Form;

    protected static void RenderAs(TagHelperOutput output, string tagName, string cssClass)
    {
        output.TagName = tagName;
        output.TagMode = TagMode.StartTagAndEndTag;
        output.Attributes.Add("class", cssClass);
    }

    /// <summary>Encodes the text and the attributes, and leaves out attributes that are null.</summary>
    protected static TagBuilder Tag(string name, string? text, params (string Name, string? Value)[] attributes)
    {
        var tag = new TagBuilder(name);
        tag.TagRenderMode = name == "input" ? TagRenderMode.StartTag : TagRenderMode.Normal;
        tag.InnerHtml.Append(text ?? "");
        foreach (var attribute in attributes.Where(attribute => attribute.Value is not null))
        {
            tag.Attributes[attribute.Name] = attribute.Value;
        }

        return tag;
    }
}

/// <summary>Says that the form was refused, if it was.</summary>
public sealed class FormAlertTagHelper : FormElementTagHelper
{
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        if (Form.ErrorSummary() is not { } summary)
        {
            output.SuppressOutput();
            return;
        }

        RenderAs(output, "p", "alert");
        output.Attributes.Add("role", "alert");
        output.Content.SetContent(summary);
    }
}

public sealed class FormHiddenTagHelper : FormElementTagHelper
{
    public string Name { get; set; } = "";

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.TagName = null;
        output.Content.SetHtmlContent(Tag("input", null, ("type", "hidden"), ("name", Name), ("value", Form[Name])));
    }
}

public sealed class FormCheckTagHelper : FormElementTagHelper
{
    public string Name { get; set; } = "";

    public string Label { get; set; } = "";

    public string Value { get; set; } = "true";

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var box = Tag("input", null, ("type", "checkbox"), ("name", Name), ("value", Value));
        if (Form.Values.GetValueOrDefault(Name).Contains(Value))
        {
            box.Attributes["checked"] = "";
        }

        RenderAs(output, "label", "check");
        output.Content.AppendHtml(box).AppendHtml(Tag("span", Label));
    }
}
