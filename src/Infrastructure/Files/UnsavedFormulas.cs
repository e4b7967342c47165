using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using LoyaltyPoints.Application.Files;

namespace LoyaltyPoints.Infrastructure.Files;

/// <summary>
/// Scripts write formulas with no value, or with 0 for all. The library would give those as empty cells or zeros, so
/// they are given a text that says what they are.
/// </summary>
internal static class UnsavedFormulas
{
    /// <returns>The same file if it has none, and else a copy.</returns>
    public static Stream Mark(Stream file)
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        var values = zip.Entries.Where(IsSheet).SelectMany(FormulaValues).Distinct().ToList();
        var zeroIsUnsaved = values.Contains(Saved.Zero) && !values.Contains(Saved.Value) && AsksToCalculate(zip);
        if (!zeroIsUnsaved && !values.Contains(Saved.Nothing))
        {
            return file;
        }

        var copy = new MemoryStream();
        using var marked = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var part in zip.Entries)
        {
            using var source = part.Open();
            using var target = marked.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
            if (IsSheet(part))
            {
                Rewrite(source, target, zeroIsUnsaved);
            }
            else
            {
                source.CopyTo(target);
            }
        }

        return copy;
    }

    private static bool IsSheet(ZipArchiveEntry part) =>
        part.FullName.Contains("worksheets/") && part.Name.EndsWith(".xml", StringComparison.Ordinal);

    private static bool AsksToCalculate(ZipArchive zip)
    {
        using var xml = XmlReader.Create(zip.Entries.First(part => part.Name == "workbook.xml").Open());
        return XDocument.Load(xml).Descendants().Attributes("fullCalcOnLoad").Any(flag => (bool)flag);
    }

    private static IEnumerable<Saved> FormulaValues(ZipArchiveEntry sheet)
    {
        using var source = sheet.Open();
        using var xml = XmlReader.Create(source);
        while (!xml.EOF)
        {
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                xml.Read();
            }
            else if (ValueOf((XElement)XNode.ReadFrom(xml)) is { } value)
            {
                yield return value;
            }
        }
    }

    /// <summary>Null unless the cell has a formula. An empty text is a value.</summary>
    private static Saved? ValueOf(XElement cell) => cell.Element(cell.Name.Namespace + "f") is null ? null
        : (cell.Element(cell.Name.Namespace + "v") ?? cell.Element(cell.Name.Namespace + "is"))?.Value switch
        {
            null => Saved.Nothing,
            "" when (string?)cell.Attribute("t") != "str" => Saved.Nothing,
            "0" => Saved.Zero,
            _ => Saved.Value,
        };

    private static void Rewrite(Stream source, Stream target, bool zeroIsUnsaved)
    {
        using var xml = XmlReader.Create(source);
        using var copy = XmlWriter.Create(target);
        xml.MoveToContent();
        while (!xml.EOF)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                var cell = (XElement)XNode.ReadFrom(xml);
                if (ValueOf(cell) is var value && (value == Saved.Nothing || (value == Saved.Zero && zeroIsUnsaved)))
                {
                    cell.SetAttributeValue("t", "str");
                    cell.ReplaceNodes(new XElement(cell.Name.Namespace + "v", Cell.UnsavedFormula));
                }

                cell.WriteTo(copy);
            }
            else if (xml is { NodeType: XmlNodeType.Element, IsEmptyElement: false })
            {
                copy.WriteStartElement(xml.Prefix, xml.LocalName, xml.NamespaceURI);
                copy.WriteAttributes(xml, defattr: false);
                xml.Read();
            }
            else
            {
                copy.WriteNode(xml, defattr: false);
            }
        }
    }

    private enum Saved
    {
        Nothing,
        Zero,
        Value,
    }
}
