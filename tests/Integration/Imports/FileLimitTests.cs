using System.IO.Compression;
using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Infrastructure.Imports;

namespace LoyaltyPoints.Integration.Tests.Imports;

public sealed class FileLimitTests(ServiceFixture fixture)
{
    [Fact]
    public async Task A_file_past_the_limit_is_refused_unread()
    {
        using var folder = new ScratchFolder();
        await using var file = File.Create(folder["sparse.csv"]);
        file.SetLength(ITableReader.MaxBytes + 1);

        var report = await (await fixture.NewShopAsync()).HandleAsync(new ImportFile(file, new(), Actor.CommandLine));

        Assert.Contains("1 GiB", report.Value.Error);
        Assert.Equal(0, file.Position);
    }

    [Theory]
    [InlineData("")]
    [InlineData("member,amount\nann,1\n")]
    public async Task An_endless_line_is_refused(string start)
    {
        var report = await (await fixture.NewShopAsync()).ImportAsync(start + new string('x', 3 << 20));

        Assert.Contains("longer than the limit of 1 MiB", report.Error);
    }

    [Theory]
    [InlineData(20, "unpacks past the limit")]
    [InlineData(0, "damaged workbook")]
    public async Task An_archive_that_unpacks_too_far_or_is_no_workbook_is_refused(int megabytes, string cause)
    {
        var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            using var sheet = zip.CreateEntry("xl/worksheets/sheet1.xml").Open();
            sheet.Write(new byte[megabytes << 20]);
        }

        Assert.Contains(cause, (await (await fixture.NewShopAsync()).ImportAsync(file.ToArray())).Error);
    }

    [Fact]
    public void Rows_that_spill_to_disk_come_back_in_order_each_time()
    {
        var random = new Random(1);
        var numbers = Enumerable.Range(0, 2500).Select(_ => random.Next(1000)).ToList();
        using var sorted = new SortedRows<int>(new ScratchSpace(), (left, right) => left - right, runLength: 300);

        numbers.ForEach(sorted.Add);

        Assert.Equal(numbers.Order(), sorted.Read());
        Assert.Equal(numbers.Order(), sorted.Read());
    }
}
