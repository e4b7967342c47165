namespace LoyaltyPoints.Domain.Common;

/// <summary>A value that is parsed from text and owns its limits, so every entry point applies the same.</summary>
public interface ITextValue<TSelf>
    where TSelf : struct, ITextValue<TSelf>
{
    /// <summary>What a valid spelling looks like, as the rest of a sentence that starts with a field's name.</summary>
    static abstract string Rule { get; }

    /// <summary>Null if the text breaks the <see cref="Rule"/>.</summary>
    static abstract TSelf? Parse(string text);
}
