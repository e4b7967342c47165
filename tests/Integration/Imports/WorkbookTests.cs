using System.IO.Compression;
using System.Text;
using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Infrastructure.Imports;

namespace LoyaltyPoints.Integration.Tests.Imports;

/// <summary>Workbooks written as XML, in ways that no library for writing them offers.</summary>
public sealed class WorkbookTests
{
    private const string Ann = """<row><c t="s"><v>0</v></c><c><v>5</v></c></row>""";

    [Theory]
    [InlineData(false, "texts.xml")]
    [InlineData(true, "sharedStrings.xml")]
    public void Shared_texts_are_found_under_any_name_and_in_Strict_Open_XML(bool isStrict, string textsPart) =>
        Assert.Equal(["1 ann|5"], Read(Book(Ann, isStrict: isStrict, textsPart: textsPart)));

    [Theory]
    [InlineData("""<c s="1"><v>45691.5</v></c>""", "2025-02-03 12:00:00")]
    [InlineData("""<c s="1" t="d"><v>2025-02-03T15:59:59.99999979045242400</v></c>""", "2025-02-03 16:00:00")]
    [InlineData("""<c s="1" t="d"><v>10:59:59.9999999999984025</v></c>""", "11:00:00")]
    [InlineData("""<c s="1" t="d"><v>2025-02-03T10:00:00Z</v></c>""", "2025-02-03T10:00:00Z")]
    [InlineData("""<c s="1" t="inlineStr"><is><t>03/02/2025</t></is></c>""", "03/02/2025")]
    [InlineData("""<c s="1" t="str"><f>B1</f><v>03/02/2025</v></c>""", "03/02/2025")]
    [InlineData("""<c t="inlineStr"><is><r><t>an</t></r><r><t>n</t></r></is></c>""", "ann")]
    [InlineData("""<c t="e"><f>B1</f><v>#SPILL!</v></c>""", "#SPILL!")]
    [InlineData("""<c><f>B1</f></c>""", Cell.UnsavedFormula)]
    [InlineData("""<c><f>B1</f><v>0</v></c>""", Cell.UnsavedFormula)]
    [InlineData("""<c><f>B1</f><v>0</v></c><c><f>C1</f><v>2</v></c>""", "0|2")]
    [InlineData("""<c t="str"><f>B1</f><v></v></c><c><v>2</v></c>""", "|2")]
    public void A_cell_reads_as_it_was_written(string cells, string text) =>
        Assert.Equal([$"1 {text}"], Read(Book($"<row>{cells}</row>")));

    [Fact]
    public void A_far_cell_and_a_huge_merged_range_add_one_column_each()
    {
        var book = Book(
            """<row><c><v>5</v></c><c><v>6</v></c></row><row r="1048576"><c r="XFD1048576"><v>7</v></c></row>""",
            """<mergeCells><mergeCell ref="B1:XFC1048576"/></mergeCells>""");

        Assert.Equal(["1 5|6|", "1048576 |6|7"], Read(book));
    }

    [Theory]
    [InlineData("""<row><c r="XFD1"><v>1</v></c></row><row r="1048576"><c><v>1</v></c></row>""")]
    [InlineData("""<row r="2000000000"><c><v>1</v></c></row>""")]
    public void A_sheet_whose_emptiness_would_take_long_to_read_is_refused(string rows) =>
        Assert.Contains("stray cells", Assert.Throws<BadFileException>(() => Read(Book(rows))).Message);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Cancelling_ends_the_opening_of_a_file_and_the_reading_of_its_rows(bool isWorkbook)
    {
        using var file = isWorkbook ? Book(Ann) : new MemoryStream("ann,5"u8.ToArray());
        using var source = new CancellationTokenSource();
        var rows = new TableReader().Open(file, null, source.Token)[0].Rows;

        source.Cancel();

        Assert.Throws<OperationCanceledException>(() => rows.First());
        Assert.Throws<OperationCanceledException>(() => new TableReader().Open(file, null, source.Token));
    }

    private static List<string> Read(Stream book)
    {
        var rows = Assert.Single(new TableReader().Open(book, null)).Rows;

        // The importer looks at the first rows, and then starts again.
        _ = rows.First();
        return [.. rows.Select(row => $"{row.Line} {string.Join('|', row.Cells.Select(cell => cell.Text))}")];
    }

    private static MemoryStream Book(
        string rows, string after = "", bool isStrict = false, string textsPart = "sharedStrings.xml")
    {
        var root = isStrict ? "http://purl.oclc.org/ooxml" : "http://schemas.openxmlformats.org";
        var year = isStrict ? "" : "/2006";
        var (main, links) = ($"{root}/spreadsheetml{year}/main", $"{root}/officeDocument{year}/relationships");
        var file = new MemoryStream();
        using var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);
        Add("xl/workbook.xml", $"""
            <workbook xmlns="{main}" xmlns:r="{links}"><sheets>
            <sheet name="Old" sheetId="1" r:id="old" state="hidden"/><sheet name="Sales" sheetId="2" r:id="sales"/>
            </sheets><calcPr fullCalcOnLoad="1"/></workbook>
            """);
        Add("xl/_rels/workbook.xml.rels", $"""
            <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
            <Relationship Id="old" Type="{links}/worksheet" Target="worksheets/old.xml"/>
            <Relationship Id="sales" Type="{links}/worksheet" Target="/xl/worksheets/sales.xml"/>
            <Relationship Id="texts" Type="{links}/sharedStrings" Target="{textsPart}"/>
            <Relationship Id="styles" Type="{links}/styles" Target="styles.xml"/></Relationships>
            """);
        Add($"xl/{textsPart}", $"""<sst xmlns="{main}"><si><t>ann</t></si></sst>""");
        Add("xl/styles.xml", $"""
            <styleSheet xmlns="{main}"><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>
            """);
        Add("xl/worksheets/old.xml", $"""<worksheet xmlns="{main}"><sheetData>{Ann}{Ann}</sheetData></worksheet>""");
        Add("xl/worksheets/sales.xml", $"""
            <worksheet xmlns="{main}"><dimension ref="A1:XFD1048576"/><sheetData>{rows}</sheetData>{after}</worksheet>
            """);
        return file;

        void Add(string path, string xml)
        {
            using var part = zip.CreateEntry(path).Open();
            part.Write(Encoding.UTF8.GetBytes(xml));
        }
    }
}
