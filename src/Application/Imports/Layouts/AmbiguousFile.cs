namespace LoyaltyPoints.Application.Imports.Layouts;

/// <summary>
/// The one rule for when an import asks: the file can be read in two ways that give different results, and neither
/// its values nor an option say which is meant. To leave a column unread is one way to read it.
/// </summary>
internal static class AmbiguousFile
{
    /// <param name="text">Names the columns and a line. The console looks in it for "field 'NAME'".</param>
    /// <param name="answer">The option that settles it.</param>
    public static BadFileException Ask(string text, FileOption answer = FileOption.Column) => new(text, answer);
}
