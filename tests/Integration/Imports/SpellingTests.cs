using System.Text;
using ClosedXML.Excel;
using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Integration.Tests.Imports;

/// <summary>One history, saved in many ways.</summary>
public sealed class SpellingTests(ServiceFixture fixture)
{
    private const string Clean = "member,reference,date,amount\n007,a,2025-02-03,1234.50\nZoë,b,2025-02-13,20.00\n";

    private static readonly string[] Expected = ["007 earn 1234 a 2025-02-03 00:00", "Zoë earn 20 b 2025-02-13 00:00"];

    [Theory]
    [InlineData("member;reference;date;amount\r\n007;a;03.02.2025;1.234,50\r\nZoë;b;13.02.2025;20\r\n")]
    [InlineData("sep=;\nMEMBER;Reference;Date;Amount (USD)\n007;a;2/3/25;1 234,50 $\nZoë;b;2/13/25;20,00 $")]
    [InlineData("Customer ID\tOrder No.\tOrder Date\tTotal\n007\ta\t3 Feb 2025\t$1,234.50\nZoë\tb\tFeb 13, 2025\t$20")]
    [InlineData(
        "Sales\n\nFebruary,,,\nmember,reference,date,amount\n,,,\n007,a,20250203,\"1,234.50\"\n\nZoë,b,2025/2/13,20")]
    [InlineData(
        "member,note,reference,date,amount\n007,\"x\ny\",a,2025-02-03,1234.5\nZoë,12\" disc,b,2025-02-13,USD 20")]
    [InlineData("member|reference|date|amount\r=\"007\"|a|2025-02-02 19:00 -0500|1'234.50\r Zoë |b|13-Feb-25|2.00E+01")]
    [InlineData("member,reference,date,amount\n'007,a,2025/2/3 12:00 AM,1234.5\nmember,reference,date,amount\n"
        + "Zoë,b,\"Thursday, February 13th 2025\",19.999999999999996")]
    public Task Other_spellings_give_the_same_entries(string text) => AssertSameAsync(Encoding.UTF8.GetBytes(text));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", true)]
    [InlineData("iso-8859-1", false)]
    public Task Other_encodings_give_the_same_entries(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        return AssertSameAsync([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]);
    }

    [Fact]
    public async Task A_workbook_gives_the_same_entries_and_with_two_tables_asks_for_the_sheet()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Notes").Cell(1, 1).Value = "Nothing here";
        var sheet = book.AddWorksheet("Orders");
        sheet.Cell(1, 1).Value = "Orders of February";
        sheet.Cell(3, 1).InsertData(new object[][]
        {
            ["Member", "Reference", "Date", "Amount"],
            [7, "a", new DateTime(2025, 2, 3), 1234.5],
            ["Zoë", "b", "2025-02-13", 20],
        });
        sheet.Cell(4, 1).Style.NumberFormat.Format = "000";
        await AssertSameAsync(Saved());

        sheet.CopyTo("Again");
        var shop = await fixture.NewShopAsync();
        Assert.Equal(FileOption.Sheet, (await shop.ImportAsync(Saved())).Needs);
        await shop.ImportAsync(Saved(), new() { Sheet = "again" }).Counts("2 0 0 0");

        byte[] Saved()
        {
            var file = new MemoryStream();
            book.SaveAs(file);
            return file.ToArray();
        }
    }

    [Theory]
    [InlineData("ann,03/02/2025,5", FileOption.DateFormat, "'03/02/2025' in the column 'date', line 2")]
    [InlineData("ann,13/02/2025,5\nann,02/13/2025,5\nann,03/02/2025,5", FileOption.DateFormat, "both kinds")]
    [InlineData("ann,2025-02-03,\"1,234\"", FileOption.DecimalMark, "'1,234' in the column 'amount'")]
    [InlineData("ann,2025-02-03,$1.234", FileOption.DecimalMark, "line 2")]
    [InlineData("ann,2025-02-03,$5\nann,2025-02-03,£5", null, "one currency")]
    [InlineData("ann,2025-02-03,\"5\nbob,2025-02-03,6\n", null, "quote on line 2")]
    [InlineData(
        "ann,2025-02-03,5\n\"b\nb\",2025-02-03,5", FileOption.SkipInvalid, "Line 3: 'b b' in the column 'member'")]
    [InlineData("ann,2025-02-03,1,234.50", FileOption.SkipInvalid, "4 cells")]
    [InlineData("1.23457E+11,2025-02-03,5", FileOption.SkipInvalid, "rounded")]
    [InlineData("ann,2025-02-30,5", FileOption.SkipInvalid, "must be a date")]
    [InlineData("ann,2999-01-01,5", FileOption.SkipInvalid, "future")]
    [InlineData("ann,1900-01-01,5", FileOption.SkipInvalid, "must be a date")]
    [InlineData("ann,24-01-05,5\nann,24-02-13,5", FileOption.DateFormat, "start with the year")]
    [InlineData("#REF!,2025-02-03,5", FileOption.SkipInvalid, "spreadsheet's error")]
    [InlineData("Total,2025-02-03,5", FileOption.SkipInvalid, "seems to be a total")]
    [InlineData("ann,,5", FileOption.SkipInvalid, "no date")]
    [InlineData("ann,2025-02-03,12k", FileOption.SkipInvalid, "must be a number")]
    [InlineData("ann,2025-02-03,1.23456", FileOption.SkipInvalid, "four decimal places")]
    public async Task What_would_be_a_guess_stops_the_import_and_says_why(string rows, FileOption? needs, string cause)
    {
        var shop = await fixture.NewShopAsync();

        var report = await shop.ImportAsync($"member,date,amount\n{rows}");

        Assert.Contains(cause, report.Error);
        Assert.Equal((needs, 0), (report.Needs, await shop.CountAsync("accounts")));
    }

    [Theory]
    [InlineData("03/02/2025", "dmy", DecimalMark.Comma, "1 a 2025-02-03 00:00")]
    [InlineData("03/02/2025", "MM/dd/yyyy", DecimalMark.Point, "1234 a 2025-03-02 00:00")]
    [InlineData("03/02/2025 10:30", "%d/%m/%Y", DecimalMark.Point, "1234 a 2025-02-03 10:30")]
    [InlineData("03/02/2025", "dd/mm/yyyy", DecimalMark.Point, "1234 a 2025-02-03 00:00")]
    [InlineData("03022025", "ddMMyyyy", DecimalMark.Point, "1234 a 2025-02-03 00:00")]
    [InlineData("45691.5", "excel", DecimalMark.Point, "1234 a 2025-02-03 12:00")]
    public async Task An_option_settles_it(string date, string format, DecimalMark mark, string entry)
    {
        var shop = await fixture.NewShopAsync();

        await shop.ImportAsync(
            $"member;ref;date;amount\nann;a;{date};1,234", new() { DateFormat = format, DecimalMark = mark });

        Assert.Equal([$"ann earn {entry}"], await shop.EntriesAsync());
    }

    [Theory]
    [InlineData("who,amount\nann,5", "member=Who")]
    [InlineData("member,booked,amount\nann,2025-02-03,5", "date=booked")]
    [InlineData("member,booked,amount\n,,5\nann,2025-02-03,5", "date=booked", "1 0 1 0")]
    [InlineData("member,qty shipped,unit price\nann,2,5", "quantity=qty shipped")]
    [InlineData("member,joined,amount\nann,1980-02-03,5", "date=")]
    [InlineData("member,ref,seat,total\nann,1,A1,5\nann,1,A2,5", "line=total")]
    [InlineData(
        "member,date,amount,paid on\nann,2025-02-03,5,2025-02-04\nann,2025-02-03,9,", "payment=paid on", "2 0 0 0")]
    public async Task A_column_that_is_not_recognised_is_asked_for(
        string text, string column, string counts = "1 0 0 0")
    {
        var shop = await fixture.NewShopAsync();

        Assert.Equal(FileOption.Column, (await shop.ImportAsync(text)).Needs);
        await shop.ImportAsync(text, new() { Columns = [column] }).Counts(counts);
    }

    [Fact]
    public async Task Letters_of_another_code_page_are_not_taken_for_Western_ones()
    {
        var shop = await fixture.NewShopAsync();
        var file = CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes("member,points\nЛюдмила,5");

        Assert.Equal(FileOption.Encoding, (await shop.ImportAsync(file)).Needs);
        await shop.ImportAsync(file, new() { Encoding = "windows-1251" }).Counts("1 0 0 0");
        await shop.GetAsync("/members").Expect(200, "items.0.id=Людмила");
    }

    private async Task AssertSameAsync(byte[] file)
    {
        var shop = await fixture.NewShopAsync();
        await shop.ImportAsync(file).Counts("2 0 0 0");
        Assert.Equal(Expected, await shop.EntriesAsync());
    }
}
