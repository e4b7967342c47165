using LoyaltyPoints.Application.Files;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Importing.Reading;

/// <summary>Finds the reference that version 0.1.0 gave a row, for a file whose columns it read differently.</summary>
internal sealed class FormerReading(ColumnMap map, LineReader reader)
{
    private readonly Dictionary<Guid, int> alike = [];

    /// <summary>Null if that version gave the same references, or could not import the file.</summary>
    public static FormerReading? Of(
        ColumnMap map, ImportOptions options, Zone zone, DateTimeOffset now, CancellationToken cancellation)
    {
        var former = ColumnChoice.FormerOf(map);
        var differs = map.IsList || Differs(ImportField.Reference) || (!map.Has(ImportField.Reference)
            && Enum.GetValues<ImportField>().Any(field => field is <= ImportField.Expires or ImportField.Line
                && Differs(field)));
        if (!differs || !former.HasEssentials)
        {
            return null;
        }

        try
        {
            var styles = ColumnStyles.Survey(former, options, now, null, cancellation);
            return new FormerReading(former, new LineReader(former, styles, new(former, options), zone, now));
        }
        catch (BadFileException)
        {
            return null;
        }

        bool Differs(ImportField field) =>
            map.Columns.GetValueOrDefault(field, -1) != former.Columns.GetValueOrDefault(field, -1);
    }

    /// <param name="row">Each of the file's, in order.</param>
    public Reference? ReferenceOf(TableRow row)
    {
        var reference = reader.Read(row).Reference;
        if (map.Has(ImportField.Reference) || reference is not { } content)
        {
            return reference;
        }

        var key = Guid.ParseExact(content.Value.AsSpan()[^32..], "N");
        return MadeReferences.Numbered(content, alike[key] = alike.GetValueOrDefault(key) + 1);
    }
}
