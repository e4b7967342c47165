namespace LoyaltyPoints.Integration.Tests.Http;

public sealed class BadInputTests(ServiceFixture fixture)
{
    public static TheoryData<string, string> BadEarns => new()
    {
        { """{"amount":5}""", "reference" },
        { """{"reference":"r"}""", "amount" },
        { """{"amount":5,"points":5,"reference":"r"}""", "amount" },
        { """{"amount":-1,"reference":"r"}""", "amount" },
        { """{"amount":1.00001,"reference":"r"}""", "amount" },
        { """{"amount":"1.0000000000000000000000000000001","reference":"r"}""", "amount" },
        { """{"amount":1e-40,"reference":"r"}""", "amount" },
        { """{"amount":1e400,"reference":"r"}""", "amount" },
        { """{"amount":"1,50","reference":"r"}""", "amount" },
        { """{"amount":"NaN","reference":"r"}""", "amount" },
        { """{"amount":1000000000000.0001,"reference":"r"}""", "amount" },
        { """{"amount":5,"amount":6,"reference":"r"}""", "amount" },
        { """{"points":1.5,"reference":"r"}""", "points" },
        { """{"points":0,"reference":"r"}""", "points" },
        { """{"points":1000000000001,"reference":"r"}""", "points" },
        { """{"points":99999999999999999999,"reference":"r"}""", "points" },
        { """{"points":true,"reference":"r"}""", "points" },
        { """{"points":1,"reference":" "}""", "reference" },
        { """{"points":1,"reference":7}""", "reference" },
        { """{"points":1,"reference":"a\u0000"}""", "reference" },
        { """{"points":1,"reference":"\ud800"}""", "reference" },
        { $$"""{"points":1,"reference":"{{new string('r', 201)}}"}""", "reference" },
        { """{"points":1,"reference":"r","description":"a\u0000"}""", "description" },
        { """{"points":1,"reference":"r","description":"\udc00"}""", "description" },
        { """{"points":1,"reference":"r","metadata":[1]}""", "metadata" },
        { """{"points":1,"reference":"r","metadata":{"a":"\ud800"}}""", "metadata" },
        { """{"points":1,"reference":"r","metadata":{"a":1,"a":2}}""", "metadata" },
        { $$$"""{"points":1,"reference":"r","metadata":{"a":"{{{new string('m', 4096)}}}"}}""", "metadata" },
        { """{"points":1,"reference":"r","occurredAt":"2025-01-01T10:00:00"}""", "occurredAt" },
        { """{"points":1,"reference":"r","occurredAt":"2025-02-30T10:00:00Z"}""", "occurredAt" },
        { """{"points":1,"reference":"r","occurredAt":"0001-01-01T00:00:00+14:00"}""", "occurredAt" },
        { """{"points":1,"reference":"r","occurredAt":"2999-01-01T00:00:00Z"}""", "occurredAt" },
        { """{"points":1,"reference":"r","expiresAt":"2001-01-01T00:00:00Z"}""", "expiresAt" },
        { """{"points":1,"reference":"r","currency":"dollars"}""", "currency" },
        { """{"points":1,"reference":"r","tags":"coffee"}""", "tags" },
        { """{"points":1,"reference":"r","tags":[null]}""", "tags" },
        { """{"points":1,"reference":"r","member":"bob"}""", "member" },
        { """{"points":1,"reference":"r","actor":{"name":"operator"}}""", "actor" },
        { """{"points":1,"reference":"r","Points":1}""", "Points" },
        { """{"\ud800":1}""", "body" },
        { """{"points":""", "body" },
        { "null", "body" },
        { "[]", "body" },
        { "", "body" },
        { new string('[', 5000), "body" },
    };

    [Fact]
    public async Task A_bad_body_is_refused_with_its_field_named_and_nothing_is_written()
    {
        var shop = await fixture.NewShopAsync();

        foreach (var (body, field) in BadEarns.Select(row => row.Data))
        {
            var reply = await shop.DoAsync("earn", "ann", body);

            Assert.True(
                reply.Status == 400 && reply.Json.At("errors")!.AsObject().Single().Key == field,
                $"{body} gave {reply.Body}");
            Assert.Contains($"'{field}' ", reply.Text("detail"));
        }

        Assert.Equal(0, await shop.CountAsync("accounts"));
    }

    [Fact]
    public async Task Every_bad_field_is_named_in_one_reply()
    {
        var shop = await fixture.NewShopAsync();

        var reply = await shop.DoAsync("earn", "a/b", """{"points":0,"ocurredAt":"x","tags":5,"colour":1}""")
            .Expect(400);

        Assert.Equal(
            ["colour", "member", "ocurredAt", "points", "reference", "tags"],
            reply.Json.At("errors")!.AsObject().Select(error => error.Key).Order());
    }

    [Theory]
    [InlineData("/v1/members/a%2Fb", "member")]
    [InlineData("/v1/members/a%0Ab", "member")]
    [InlineData("/v1/members/%20", "member")]
    [InlineData("/v1/members/%FF", "member")]
    [InlineData("/v1/members/%EF%BF%BE", "member")]
    [InlineData("/v1/members/ann?at=yesterday", "at")]
    [InlineData("/v1/members?limit=0", "limit")]
    [InlineData("/v1/members?limit=1001", "limit")]
    [InlineData("/v1/members?after=-1", "after")]
    [InlineData("/v1/members?after=99999999999999999999", "after")]
    [InlineData("/v1/audit?member=%00", "member")]
    public async Task A_bad_parameter_is_named(string target, string field) =>
        await fixture.Service.Operator.SendAsync(HttpMethod.Get, target).Expect(400, $"errors.{field}.count=1");

    [Fact]
    public async Task Values_at_their_limits_are_taken_and_come_back_unchanged()
    {
        var shop = await fixture.NewShopAsync();
        var (member, reference) = (string.Concat(Enumerable.Repeat("😀", 128)), new string('é', 200));
        var metadata = new
        {
            text = "<b>\"=1+1\"</b>\n\0"
            + new string('界', 1300),
            nested = new { list = new[] { 1.5 } }
        };

        await shop.DoAsync(
            "earn", member, new { amount = "1000000000000", reference, metadata, expiresAt = "9999-12-31T23:59:59Z" })
            .Expect(201, "entry.points=1000000000000");

        var entry = Assert.Single(await shop.ListAsync($"/members/{Uri.EscapeDataString(member)}/ledger"));
        Assert.Equal((reference, metadata.text), (entry.Text("reference"), entry.Text("metadata.text")));
        await shop.DoAsync("earn", member + "x", new { points = 1, reference = "r" }).Expect(400);
    }

    [Fact]
    public async Task A_body_past_one_mebibyte_is_too_large_with_or_without_a_length()
    {
        var body = $$"""{"points":1,"reference":"r"{{new string(' ', 1024 * 1024)}}}""";

        await fixture.Service.Operator.DoAsync("earn", "ann", body).Expect(413, "code=too_large");
        await fixture.Service.Operator.SendAsync(
            HttpMethod.Post, "/v1/members/ann/earn", body, ("Transfer-Encoding", "chunked"))
            .Expect(413, "code=too_large");
    }

    [Fact]
    public async Task A_body_that_is_not_UTF8_is_refused_and_a_byte_order_mark_is_not()
    {
        var shop = await fixture.NewShopAsync();

        foreach (var field in (string[])["\"description\":\"?\"", "\"metadata\":{\"a\":\"?\"}", "\"?\":1"])
        {
            var bytes = System.Text.Encoding.Latin1.GetBytes(
                $$"""{"points":1,"reference":"r",{{field.Replace('?', 'é')}} }""");
            await shop.DoAsync("earn", "ann", new ByteArrayContent(bytes)).Expect(400, "code=invalid_request");
        }

        await shop.DoAsync("earn", "ann", "\uFEFF{\"points\":1,\"reference\":\"r\"}").Expect(201);
    }
}
