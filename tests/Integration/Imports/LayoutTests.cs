using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;

namespace LoyaltyPoints.Integration.Tests.Imports;

/// <summary>Files whose columns could be taken for something else. A slash stands for a line break.</summary>
public sealed class LayoutTests(ServiceFixture fixture)
{
    [Theory]
    [InlineData("member,ref,qty,price,total/a,1,1,10,12/a,1,1,10,12", "1 0 0 0", 24)]
    [InlineData("member,ref,qty,price,total/a,1,1,10,24/a,1,1,10,24", "1 0 0 0", 24)]
    [InlineData("member,ref,line total/a,1,10/a,1,10", "1 0 0 0", 20)]
    [InlineData("member,ref,qty,price,refunded/a,1,1,50,30/a,1,1,50,10", "0 0 0 1", 0)]
    [InlineData("member,ref,amount,refunded/a,1,100,/a,1,,20", "1 0 0 1", 100)]
    [InlineData("member,ref,amount,refunded/a,1,100, $-  ", "1 0 0 0", 100)]
    [InlineData("member,ref,type,amount,points,purchase/a,1,earn,100,,/a,r,refund,,20,1", "1 0 0 1", 100)]
    [InlineData("member,ref,type,amount,refund amount,purchase/a,1,earn,100,,/a,r,refund,,20,1", "2 0 0 0", 80)]
    [InlineData("member,action,points/a,earn,100/a,redeem,60", "2 0 0 0", 40)]
    [InlineData("member,type,points/a,earn,10/a,redeem,50/a,earn,100", "2 0 0 1", 110)]
    [InlineData("member,date,time,type,points/a,2025-01-02,15:00,redeem,6/a,2025-01-02,10:00,,10", "2 0 0 0", 4)]
    [InlineData("member,amount,note/a,1,234.00,/a,5,", "1 0 0 1", 5)]
    [InlineData("member,amount,points/a,5,/b,7,7", "1 0 0 1", 5)]
    [InlineData("member,points balance/a,0E+00/b,1.25E+02/c,1E+03", "2 0 0 1", 125)]
    [InlineData("member,amount/a,1,/a,5,", "2 0 0 0", 6)]
    [InlineData("name,firm,email,amount/Smith, Jo,,jo@example.com,20", "0 0 0 1", 0)]
    [InlineData("amount,member/5,a/7", "1 0 0 1", 5)]
    [InlineData("customer id,email,amount/0,a@example.com,5/1,b@example.com,7", "1 0 1 0", 7)]
    [InlineData("member,points,expires/a,5,9999-12-31", "1 0 0 0", 5)]
    public async Task It_gives_the_right_total_or_rejects_the_row_and_again_adds_nothing(
        string text, string counts, int outstanding)
    {
        var shop = await fixture.NewShopAsync();

        await shop.ImportAsync(text.Replace('/', '\n'), new() { SkipInvalid = true }).Counts(counts);

        Assert.Equal(0, (await shop.ImportAsync(text.Replace('/', '\n'), new() { SkipInvalid = true })).Applied);
        await shop.GetAsync("/reports/summary").Expect(200, $"outstanding={outstanding}");
    }

    [Fact]
    public async Task Stray_quotes_that_enclose_rows_of_a_TSV_file_stop_it()
    {
        var shop = await fixture.NewShopAsync();

        var report = await shop.ImportAsync("member\titem\tamount\na\t\"big\t10\nb\t7\"\t30");

        Assert.Contains("quote on line 2", report.Error);
    }

    [Fact]
    public async Task An_order_that_was_sent_live_is_already_applied_though_it_had_other_extras()
    {
        var shop = await fixture.NewShopAsync();
        await shop.ApplyAsync(
            "earn", "a", new { amount = 9, reference = "1", occurredAt = "2025-01-02T00:00:00Z", description = "Hat" });

        await shop.ImportAsync("member,ref,date,amount,currency\na,1,2025-01-02,9,USD").Counts("0 1 0 0");
        await shop.ImportAsync("member,ref,date,amount,currency\nb,1,2025-01-02,9,USD").Counts("0 0 0 1");
    }

    [Fact]
    public async Task A_workbooks_merged_cells_errors_long_fractions_and_1904_calendar_are_understood()
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet();
        var day = new DateTime(2021, 1, 1);
        sheet.Cell(1, 1).InsertData(new object[][]
        {
            ["member", "date", "amount"], ["a", day, 21.639175], ["", day, 4], ["b", day, 5],
        });
        sheet.Range("A2:A3").Merge();
        sheet.Cell("A4").Value = XLError.CellReference;
        var file = new MemoryStream();
        book.SaveAs(file);
        using (var zip = new ZipArchive(file, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var part = zip.GetEntry("xl/workbook.xml")!.Open();
            var xml = new StreamReader(part).ReadToEnd().Replace("workbookPr ", "workbookPr date1904=\"true\" ");
            part.Position = 0;
            part.Write(Encoding.UTF8.GetBytes(xml));
        }

        var shop = await fixture.NewShopAsync();
        var report = await shop.ImportAsync(file.ToArray(), new() { SkipInvalid = true }).Counts("2 0 0 1");

        Assert.Contains("#REF!", report.RejectedRows[0].Cause);
        Assert.All(await shop.EntriesAsync(), entry => Assert.Matches("^a earn (21|4) .* 2025-01-02 00:00$", entry));
    }
}
