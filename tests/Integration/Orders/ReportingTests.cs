using System.Text.Json.Nodes;

namespace LoyaltyPoints.Integration.Tests.Orders;

/// <summary>Orders in explanations, what-if, verification and exports.</summary>
public sealed class ReportingTests(ServiceFixture fixture)
{
    [Fact]
    public async Task Each_entry_says_what_counted_what_did_not_and_what_changed()
    {
        var shop = await fixture.OpenAsync("""
            {"earn":{"on":["item"],"items":[{"categories":["sale"],"multiplier":0},{"skus":["tea"],"multiplier":2}]}}
            """);
        const string NotCounted = "Not counted: MUG 9 (left out by a rule); shipping 5 (this kind does not earn).";
        const string Rest = """{"sku":"MUG","categories":["Sale"],"amount":9},{"kind":"shipping","amount":5}""";
        await shop.OrderAsync("o1", $$"""{"member":"ann","lines":[{"sku":"TEA","amount":24},{{Rest}}]}""");
        await shop.OrderAsync(
            "o1", $$"""{"member":"ann","lines":[{"sku":"TEA","amount":24,"refunded":12},{{Rest}}]}""");
        await shop.OrderAsync("o1", new { member = "ann", status = "cancelled" });
        await shop.OrderAsync("o1", new { member = "ann", amount = 10, refunded = 3 });
        await shop.OrderAsync("o1", """{"member":null,"amount":10}""");

        var entries = await shop.ListAsync("/members/ann/ledger");

        entries[1].Has(
            "type=refund", "explanation.order.points=24", "explanation.order.changes.0.sku=TEA",
            "explanation.order.lines.1.excluded=rule", "explanation.order.lines.2.excluded=kind");
        Assert.Equal(
            [
                "Order o1 gives 48 points. That is on 24 USD under program version 1: 24 at 1 per 1, times "
                    + $"the lines' own rates, rounded down. Counted: TEA 24 (times 2 by a rule). {NotCounted}",
                "Order o1, as it now stands, takes back 24 points. Changed: TEA from 24 to 12. It now earns 24 points "
                    + "on 12 USD under program version 1: 12 at 1 per 1, times the lines' own rates, rounded down. "
                    + $"Counted: TEA 12 (times 2 by a rule). {NotCounted} Taken from o1 (24).",
                "Order o1 is now cancelled, which takes back 24 points. Changed: TEA from 12 to 0; MUG from 9 to 0; "
                    + "shipping from 5 to 0. Taken from o1 (24).",
                "Order o1 is now paid, which gives 7 points. Changed: item from 0 to 10. A refund of 3 is shared over "
                    + "its lines. That is on 7 USD under program version 1: 7 at 1 per 1, rounded down. "
                    + "Counted: item 10.",
                "Order o1 is no longer this member's, which takes back 7 points. Taken from o1 (7).",
            ],
            entries.Select(entry => entry.Text("summary")));
    }

    [Fact]
    public async Task What_if_replays_the_lines_under_new_rules_even_of_a_version_that_moved_nothing()
    {
        var shop = await fixture.OpenAsync();
        await shop.OrderAsync("o1", """{"member":"ann","lines":[{"sku":"A","amount":60},{"kind":"tax","amount":6}]}""");
        await shop.OrderAsync("o1", """{"member":"ann","lines":[{"sku":"B","amount":60},{"kind":"tax","amount":6}]}""");
        await shop.OrderAsync("o2", """{"member":"bob","lines":[{"kind":"giftCard","amount":50}]}""");

        await shop.PostAsync(
            "/program/what-if", """{"earn":{"on":["item","giftCard"],"items":[{"skus":["b"],"multiplier":3}]}}""")
            .Expect(200, "actual.totals.outstanding=66", "draft.totals.outstanding=230");
        await shop.PostAsync("/program/what-if", """{"earn":{"cap":{"points":40,"per":"day"}}}""")
            .Expect(200, "draft.totals.outstanding=40");
    }

    [Theory]
    [InlineData("update orders set version = replace(version, '70', '90')", "its version earns 60")]
    [InlineData("update orders set version = '{' where id = 'o1'", "cannot be read")]
    [InlineData("""update orders set version = '{"lines":[null]}' where id = 'o1'""", "cannot be worked out")]
    [InlineData("update orders set standing = '{}' where id = 'o1'", "its entries add up to 40")]
    [InlineData("delete from orders where id = 'o1'", "'o1' is missing")]
    [InlineData("delete from orders where id = 'taken'", "'taken' is missing")]
    [InlineData("update accounts set tallies = replace(tallies, ':45', ':5')", "running totals")]
    [InlineData("update ledger set explanation = '{' where type = 'refund'", "does not match its hash")]
    public async Task An_edit_behind_the_services_back_is_named(string edit, string problem)
    {
        var shop = await fixture.OpenAsync("""{"earn":{"cap":{"points":500,"per":"year"}}}""");
        await shop.OrderAsync("o1", new { member = "ann", amount = 70 });
        await shop.OrderAsync("o1", new { member = "ann", amount = 70, refunded = 30 });
        await shop.BuyAsync("ann", 8, "taken");
        await shop.OrderAsync("taken", new { member = "ann", amount = 5 });
        await shop.VerifyAsync();

        await shop.TamperAsync(edit);

        var found = await shop.GetAsync("/verification").Expect(200, "isSound=false");
        Assert.Contains(problem, found.Text("faults.0.problem"));
    }

    [Fact]
    public async Task The_export_has_each_order_and_a_formula_in_it_stays_text()
    {
        var shop = await fixture.OpenAsync();
        await shop.OrderAsync(
            "o1", """{"member":"=ann","description":"@x","lines":[{"sku":"=1+1","categories":["+a"],"amount":7}]}""");

        var csv = (await shop.GetAsync("/exports/orders").Expect(200)).Body;
        var json = (await shop.GetAsync("/exports/orders?format=jsonl").Expect(200)).Body;

        Assert.All(["o1,'=ann,paid,7,", ",\"[{", ",'@x,"], part => Assert.Contains(part, csv));
        Assert.DoesNotMatch(",\"?[=+@]", csv);
        JsonNode.Parse(json).Has("points=7", "lines.0.sku==1+1", "lines.0.categories.0=+a");
    }
}
