using System.Text.Json;
using LoyaltyPoints.Infrastructure.Persistence.Common;

namespace LoyaltyPoints.Integration.Tests.Reporting;

public sealed class JsonCompressorTests(ServiceFixture fixture)
{
    private static readonly Guid Id = new("01234567-89ab-cdef-0123-456789abcdef");

    private static readonly string[] Codes = [.. Enumerable.Range(1, 31).Select(code => $"{(char)code}")];

    /// <summary>Stored rows depend on this.</summary>
    [Fact]
    public void No_code_changes_its_meaning() => Assert.Equal(
        """
        {"programVersion": "amount":" ","currency":" ","terms":{"rule":{"points": ,"per":"
        ","rounding":"down","wholeSteps":false} },"earning":{"basePoints": ,"bonus":0,"points": "lots":[{"lot":"
        }],"tierCredit":[{"month": ","status":"paid" {"kind":"item","left":" ","sku":" ","categories":["
        ,"purchasedAt":" ,"points": ,"reference":" ","availableAt":" ","expiresAt":" T00:00:00Z ","inactivity":"
        {"available": ,"pending":0,"held":0} ,"pending": ,"held": 01234567-89ab-cdef-0123-456789abcdef ,"reference":"r
        """.ReplaceLineEndings(" "),
        string.Join(
            ' ', Codes.Select(code => JsonCompressor.Expand(code, Id, "r")).Where(phrase => phrase.Length > 1)));

    [Fact]
    public void Any_text_comes_back_as_it_was_whatever_the_reference()
    {
        var random = new Random(1);
        string[] parts =
            [.. Codes.Select(code => JsonCompressor.Expand(code, Id, "r")).Where(part => part.Length > 1), "r"];
        for (var round = 0; round < 5000; round++)
        {
            var reference = random.Next(5) == 0 ? null : Text(2);
            var text = $"{Text(8)},\"reference\":\"{reference}{Text(3)}{JsonSerializer.Serialize(Codes)}";

            Assert.Equal(
                text, JsonCompressor.Expand(JsonCompressor.ShortenExplanation(text, Id, reference), Id, reference));
            Assert.Equal(text, JsonCompressor.Expand(JsonCompressor.ShortenBalance(text)));
        }

        string Text(int most) => string.Concat(random.GetItems(parts, random.Next(1, most + 1))
            .Select(part => part[..random.Next(part.Length - 1, part.Length + 1)]));
    }

    [Fact]
    public async Task An_earn_is_stored_in_short_and_read_in_full()
    {
        var shop = await fixture.NewShopAsync();

        await shop.DoAsync("earn", "ann", new { amount = "42.50", reference = "sale" }).Expect(201);

        Assert.InRange(Assert.Single(await shop.SqlAsync("select explanation from ledger")).Length, 1, 80);
        Assert.Contains("\"amount\":\"42.50\"", (await shop.GetAsync("/members/ann/ledger").Expect(200)).Body);
        await shop.GetAsync("/audit?member=ann").Expect(200, "items.0.after.available=42");
        await shop.VerifyAsync();
    }
}
