using System.IO.Compression;
using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Members.Localization;

namespace LoyaltyPoints.Integration.Tests.MemberPortal;

/// <summary>The widget's file, and what the API gives it. The browser tests run it.</summary>
public sealed class WidgetScriptTests(ServiceFixture fixture)
{
    private Task<Reply> GetAsync(params (string, string)[] headers) =>
        fixture.Service.Operator.WithKey(null).SendAsync(HttpMethod.Get, "/widget.js", null, headers);

    [Theory]
    [InlineData("gzip, br", "br")]
    [InlineData("gzip, br;q=0", "gzip")]
    public async Task It_is_at_most_15_KB_compressed(string accepted, string expected)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.DefaultRequestHeaders.Add("Accept-Encoding", accepted);
        var cancellation = TestContext.Current.CancellationToken;

        using var reply = await client.GetAsync(new Uri(fixture.Service.Address, "/widget.js"), cancellation);

        Assert.Equal([expected], reply.Content.Headers.ContentEncoding);
        var body = await reply.Content.ReadAsStreamAsync(cancellation);
        Assert.InRange(body.Length, 1, 15_000);
        using var text = new StreamReader(expected == "br"
            ? new BrotliStream(body, CompressionMode.Decompress)
            : new GZipStream(body, CompressionMode.Decompress));
        Assert.Equal((await GetAsync()).Body, await text.ReadToEndAsync(cancellation));
    }

    [Fact]
    public async Task A_browser_that_has_it_is_not_sent_it_again()
    {
        var first = await GetAsync().Expect(200);

        Assert.Equal("public, max-age=3600", first.Headers["Cache-Control"]);
        Assert.Equal("Accept-Encoding", first.Headers["Vary"]);
        await GetAsync(("If-None-Match", first.Headers["ETag"])).Expect(304);
        await GetAsync(("If-None-Match", first.Headers["ETag"]), ("Accept-Encoding", "br")).Expect(200);
    }

    [Fact]
    public async Task Each_language_has_just_the_labels_that_it_names_with_their_placeholders()
    {
        var shop = fixture.Service.Operator.WithKey(null);
        var script = (await GetAsync()).Body;
        var named = Regex.Matches(script, """(?<=")[A-Z]\w+\.[A-Z]\w+(?=")""").Select(key => key.Value);

        foreach (var language in fixture.Service.Get<Translations>().Languages)
        {
            var storefront = await shop.GetAsync($"/storefront?language={language}").Expect(200);
            var labels = storefront.Json.At("texts.labels")!.AsObject();
            Assert.Equal(named.Distinct().Order(), labels.Select(label => label.Key).Order());
            Assert.Matches(@"\{0\}.*\{1\}|\{1\}.*\{0\}", (string)labels["Reward.Several"]!);
        }
    }

    [Fact]
    public async Task A_members_receipt_describes_the_voucher_in_their_language()
    {
        var shop = await fixture.Service.NewShopAsync();
        await shop.PutAsync("/rewards/tenth", """
            {"name": "A tenth", "names": {"de": "Ein Zehntel"}, "points": 5, "voucher": {"percentOff": 10}}
            """).Expect(200);
        await shop.GiveAsync("ann", 5, "a");
        await shop.PutAsync("/members/ann", new { language = "de" }).Expect(200);
        var ann = shop.WithKey((await shop.PostAsync("/members/ann/token")).Text("token"));

        foreach (var status in (int[])[201, 200])
        {
            var receipt = await ann.PostAsync("/me/redeem?language=fr", new { reward = "tenth", reference = "click" })
                .Expect(status, "voucher.name=Ein Zehntel");
            Assert.Contains("Rabatt", receipt.Text("voucher.description"));
        }
    }
}
