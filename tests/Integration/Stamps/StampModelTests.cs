using System.Globalization;
using System.Text.Json.Nodes;
using CsCheck;
using LoyaltyPoints.Model;
using LoyaltyPoints.Model.Orders;
using LoyaltyPoints.Model.Rules;
using LoyaltyPoints.Model.Scripts;
using LoyaltyPoints.Model.Stamps;

namespace LoyaltyPoints.Integration.Tests.Stamps;

public sealed class StampModelTests(ServiceFixture fixture)
{
    [Fact]
    public Task After_every_step_of_shuffled_orders_stamps_vouchers_and_spend_are_the_models() =>
        Gen.Select(OrderScenario.OverTwoHours(capped: true, spends: false), Gen.ULong).CheckAsync(2, async both =>
        {
            var (scenario, seed) = both;
            var shop = await fixture.NewShopAsync(scenario.Tariff.ProgramJson(), $"{scenario.Start.AddDays(-20):O}");
            await new Run(shop, scenario, new RandomSource(seed)).PlayAsync();
        });

    /// <summary>Delivers a scenario to the service and the model, with other steps between.</summary>
    private sealed class Run(Shop shop, OrderScenario scenario, RandomSource random)
    {
        private static readonly string[] Cards = ["a", "b"];
        private static readonly ModelTier[] Levels = [new("Silver", 25, 1), new("Gold", 80, 1)];

        private readonly NaiveStampBook model = new(scenario.Tariff);
        private readonly List<string> steps = [];
        private readonly List<string> freeOrders = [];
        private ModelTiers tiers = new(null, []);

        public async Task PlayAsync()
        {
            await PutAsync("/rewards/free", new { points = 9, voucher = new { percentOff = 5 } });
            await EnrolAsync(OrderScenario.Members);
            await PutCardAsync("a");
            await PutCardAsync("b");
            shop.Now = scenario.Start - (random.Span() / 2);
            await PutCardAsync("b");
            await PutTiersAsync();
            foreach (var delivery in scenario.Deliveries)
            {
                shop.Now = delivery.ArrivesAt;
                await DeliverAsync(delivery);
                await CompareAsync();
                await InterruptAsync(random.Pick(OrderScenario.Members), $"x{steps.Count}");
                await CompareAsync();
            }

            await shop.AssertSoundAsync();
            await shop.VerifyAsync();
        }

        private async Task InterruptAsync(string member, string reference)
        {
            var open =
                from holder in OrderScenario.Members
                from card in Cards
                where model.Standing(holder, card).Open > 0
                select (holder, card);
            var hasStamps = model.Standing(member, "b").Stamps + model.Standing(member, "a").Stamps > 0;
            switch (random.Between(1, 20))
            {
                case 1:
                    steps.Add($"erase {member}");
                    await shop.DeleteAsync($"/members/{member}").Expect(204);
                    await EnrolAsync(model.Erase(member));
                    break;
                case 2 or 3 when hasStamps && random.Pick(OrderScenario.Members) is var to && model.Merge(to, member):
                    steps.Add($"merge {member} into {to}");
                    await shop.ApplyAsync("merge", to, new { from = member, reference });
                    break;
                case 4:
                    await PutTiersAsync();
                    break;
                case 5 or 6 when freeOrders.Count > 0:
                    var free = random.Pick<string>(freeOrders);
                    await PutAsync($"/orders/{free}", new { status = "cancelled" });
                    model.UndoUse(free);
                    break;
                case 7 or 8 when model.Refundable(member) is [var (order, left), ..]:
                    var amount = Math.Round(left * random.Pick(0.3m, 0.6m), 2);
                    await DeliverAsync(new Refunded(member, reference, order, amount));
                    break;
                case > 8 when open.ToList() is [var voucher, ..]:
                    await UseVoucherAsync(voucher.holder, voucher.card, reference);
                    break;
                default:
                    await shop.SweepAsync();
                    break;
            }
        }

        private async Task DeliverAsync(Delivery delivery)
        {
            steps.Add($"{shop.Now:s} {delivery.AsOperation().ToJsonString()}");
            var reply = await shop.PostAsync("/batch", new { operations = new[] { delivery.AsOperation() } });
            Assert.True(!model.Receive(delivery) || reply.Number("results.0.status") < 300, Tell(reply.Body));
        }

        private async Task UseVoucherAsync(string member, string card, string reference)
        {
            steps.Add($"{member} uses a voucher of {card}");
            var open = (await VouchersAsync(member))[(card, "issued")].ToList();
            var code = random.Pick<JsonNode>(open).Text("code");
            model.Use(member, card, reference);
            if (random.OneIn(2))
            {
                await shop.PostAsync($"/vouchers/{code}/use", new { reference }).Expect(200);
                return;
            }

            freeOrders.Add(reference);
            await PutAsync($"/orders/{reference}", new { member, amount = 0, codes = new[] { code } });
        }

        /// <summary>Card "a" counts every item, so that vouchers and debts are common.</summary>
        private async Task PutCardAsync(string id)
        {
            var goods = random.Pick<(string[]? Skus, string[]? Categories)>(
                (null, null), (null, null), (["a-1", "É-3"], null), (null, ["TEA"]), (["B-2"], ["jam"]));
            var card = id == "a" ? new ModelStampCard(2, "item", null, null, null, "free") : new ModelStampCard(
                3,
                random.Pick("item", "purchase"),
                goods.Skus,
                goods.Categories,
                random.Pick<decimal?>(null, null, 20),
                "free");
            model.PutCard(id, card, shop.Now);
            await PutAsync($"/stamp-cards/{id}", card);
        }

        private Task PutTiersAsync()
        {
            tiers = new(random.Pick<int?>(null, 1), Levels, random.Pick("spend", "spend", "points"));
            var tariff = scenario.Tariff with { Plan = scenario.Tariff.Plan with { Tiers = tiers } };
            return PutAsync("/program", JsonNode.Parse(tariff.ProgramJson())!);
        }

        private async Task EnrolAsync(IEnumerable<string> members)
        {
            foreach (var member in members)
            {
                await shop.PutAsync($"/members/{member}", "{}").Expect(200);
            }
        }

        private async Task PutAsync(string path, object body)
        {
            steps.Add($"{shop.Now:s} PUT {path} {ModelJson.Json(body)}");
            await shop.PutAsync(path, ModelJson.Json(body)).Expect(200);
        }

        private async Task<ILookup<(string Card, string Status), JsonNode>> VouchersAsync(string member) =>
            (await shop.ListAsync($"/members/{member}/vouchers"))
                .ToLookup(voucher => (voucher.Text("stampCard"), voucher.Text("status")));

        private async Task CompareAsync()
        {
            foreach (var member in OrderScenario.Members)
            {
                var vouchers = await VouchersAsync(member);
                var cards = (await shop.GetAsync($"/members/{member}/stamp-cards").Expect(200)).Items();
                foreach (var id in Cards)
                {
                    var card = cards.Single(one => one.Text("id") == id);
                    var (open, used) = (vouchers[(id, "issued")].Count(), vouchers[(id, "used")].Count());
                    var expected = model.Standing(member, id);
                    var actual = new StampStanding(
                        card.Number("stamps"), card.Number("completed"), open, used, card.Number("owed"));
                    Assert.True(expected == actual, Tell($"{member}, {id}\nModel:   {expected}\nProduct: {actual}"));
                }

                await (tiers.Basis == "spend" ? CompareTierAsync(member) : Task.CompletedTask);
            }
        }

        /// <summary>A refund that is spread over lines leaves fractions, which an amount cannot show.</summary>
        private async Task CompareTierAsync(string member)
        {
            var reply = await shop.GetAsync($"/members/{member}").Expect(200);
            var spend = model.Spend(member, tiers.WindowMonths, shop.Now);
            var error = decimal.Parse(reply.Text("tierSpend"), CultureInfo.InvariantCulture) - spend;
            var tier = Levels.LastOrDefault(level => level.Threshold <= spend)?.Name;
            Assert.True(
                Math.Abs(error) < 0.001m && tier == (string?)reply.Json!["tier"],
                Tell($"Model:   {spend}, {tier}\nProduct: {reply.Body}"));
        }

        private string Tell(string failure) => string.Join('\n', [.. steps, failure]);
    }
}
