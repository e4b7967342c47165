using LoyaltyPoints.Model.Rules;
using LoyaltyPoints.Model.Scripts;

namespace LoyaltyPoints.Model.Orders;

/// <summary>Makes up one trade.</summary>
internal sealed class OrderScenarioWriter(RandomSource random)
{
    private const int Gift = 40;
    private const int Carts = 4;

    /// <summary>The clock moves in steps of ten minutes, and what arrives in one step can share a batch.</summary>
    private const int Steps = 12;

    private readonly DateTimeOffset start = random.Roll(Any.Time);

    public (ModelPricing Tariff, OrderVersion Version) Cart() =>
        (AnyTariff(), Refund(new("paid", Some(1, 6, AnyLine), 0)));

    public OrderScenario AtOnce(string expiry, bool spends)
    {
        var lifetimes = Enumerable.Repeat(Any.Lifetime, int.MaxValue).Select(random.Roll);
        var tariff = AnyTariff(lifetimes.First(rule => rule.Kind == expiry));
        List<Delivery> deliveries = [];
        for (var number = 1; number <= 5; number++)
        {
            var placedAt = start - random.Span() - TimeSpan.FromMinutes(1);
            placedAt = spends && tariff.HasExpired(placedAt, start) ? start : placedAt;
            deliveries.AddRange(Versions($"o{number}", placedAt, spends, left => start.AddSeconds(-left)));
        }

        deliveries.AddRange(Enumerable.Range(1, spends ? Carts : 0).Select(AnySpend));
        var repeated = deliveries.SelectMany(one => Arrivals(one, firstStep: 0, lastStep: 0));
        return new(tariff, start, spends ? Gift : 0, Shuffled(repeated));
    }

    public OrderScenario OverTwoHours(bool capped, bool spends)
    {
        var tariff = AnyTariff(
            random.Pick<ModelExpiryRule>(new("never"), new("rolling", Days: 60), new("inactivity", 60)));
        tariff = tariff with
        {
            Plan = tariff.Plan with { PendingDays = capped ? 0 : tariff.Plan.PendingDays },
            Cap = capped ? new(random.Pick(10, 45, 100, 250), random.Pick("day", "week", "month", "year")) : null,
        };

        List<Delivery> deliveries = [];
        for (var number = 1; number <= 5; number++)
        {
            // Each version is made a minute before a step, so no reversal has the very time of a payment.
            var last = random.Between(5, 7);
            var versions = Versions($"o{number}", start - random.Span(), spends, left => At(last - left).AddMinutes(9));
            deliveries.AddRange(versions.SelectMany(sent => Arrivals(sent, StepAfter(sent.Version.UpdatedAt!.Value))));
        }

        deliveries.AddRange(Enumerable.Range(1, capped ? 4 : 0).SelectMany(AnySale));
        deliveries.AddRange(Enumerable.Range(1, spends ? Carts : 0)
            .SelectMany(number => Arrivals(AnySpend(number), firstStep: 0, lastStep: random.Pick(0, 2, Steps))));
        var scenario = new OrderScenario(tariff, start, Gift, Shuffled(deliveries));
        return Enumerable.Range(1, spends ? 4 : 0).Select(_ => random.Between(0, random.Pick(3, Steps))).Order()
            .ToList()
            .Aggregate(scenario, WithReversal);
    }

    private DateTimeOffset At(int step) => start.AddMinutes(10 * step);

    private int StepAfter(DateTimeOffset time) => (int)((time - start).TotalMinutes / 10) + 1;

    private Delivery[] Arrivals(Delivery delivery, int firstStep, int lastStep = Steps) =>
        Some(1, 2, () => delivery with { ArrivesAt = At(random.Between(firstStep, lastStep)) });

    private Delivery[] Shuffled(IEnumerable<Delivery> deliveries) =>
        [.. deliveries.OrderBy(one => one.ArrivesAt).ThenBy(_ => random.Between(0, 1_000_000))];

    /// <param name="timeOf">A version's time, from how many versions there are from it to the last.</param>
    private List<Sent> Versions(string id, DateTimeOffset placedAt, bool spends, Func<int, DateTimeOffset> timeOf)
    {
        List<Sent> versions = [];
        var version = new OrderVersion(random.Pick("paid", "paid", "pending"), Some(1, 4, AnyLine), 0)
        {
            Member = random.Pick(OrderScenario.Members),
            PlacedAt = placedAt,
            Redemptions = spends ? [AnyCart()] : null,
        };
        for (var left = random.Between(1, 5); left > 0; left--)
        {
            version = Edit(version) with { UpdatedAt = timeOf(left) };
            if (spends && random.OneIn(4))
            {
                string[] two = [.. new[] { AnyCart(), AnyCart() }.Distinct()];
                version = version with { Redemptions = random.Pick<string[]?>(null, [], [AnyCart()], two) };
            }

            var oneIn = versions.Count == 0 ? 8 : 3;
            versions.Add(new(id, version, StatesMember: !random.OneIn(oneIn), StatesRedemptions: !random.OneIn(oneIn)));
        }

        return versions;
    }

    private string AnyCart() => $"cart-{random.Between(1, Carts)}";

    private Spent AnySpend(int number) =>
        new(random.Pick(OrderScenario.Members), $"cart-{number}", random.Between(1, 90), IsReward: random.OneIn(4));

    /// <summary>An earn by amount, and after it up to two refunds.</summary>
    private List<Delivery> AnySale(int number)
    {
        var amount = random.Roll(Any.Amount) + 1;
        var sale = new Bought(random.Pick(OrderScenario.Members), $"sale-{number}", amount, start - random.Span());
        var step = random.Between(0, Steps - 1);
        List<Delivery> deliveries = [.. Arrivals(sale, step, step)];
        foreach (var (index, share) in random.Pick<decimal[]>([], [1], [0.37m], [0.5m, 0.5m], [0.1m, 0.6m]).Index())
        {
            var part = Math.Round(amount * share, 4, MidpointRounding.ToZero);
            var refund = new Refunded(sale.Member, $"refund-{number}-{index}", sale.Reference, part);
            deliveries.AddRange(Arrivals(refund, step + 1));
        }

        return deliveries;
    }

    /// <summary>Ends a step with a reversal by hand, of no more than is left then, so that it is not refused.</summary>
    private OrderScenario WithReversal(OrderScenario scenario, int step)
    {
        var soFar = scenario.Until(At(step));
        var open = soFar.Spends.Where(spent => soFar.StaysSpent(spent) > 0).ToList();
        if (open.Count == 0)
        {
            return scenario;
        }

        var spent = random.Pick(open);
        var left = (int)soFar.StaysSpent(spent);
        var points = random.OneIn(5) ? left : random.Between(1, left);
        var reference = $"back-{scenario.Deliveries.Length}";
        var reversal = new Reversed(spent.Member, reference, spent.Reference, points, TakesAllLeft: points == left)
        {
            ArrivesAt = At(step),
        };
        return scenario with
        {
            Deliveries = [.. soFar.Deliveries, reversal, .. scenario.Deliveries[soFar.Deliveries.Length..]],
        };
    }

    private ModelPricing AnyTariff(ModelExpiryRule expiry)
    {
        var tariff = AnyTariff();
        return tariff with { Plan = tariff.Plan with { Expiry = expiry, Shortfall = "debt", Tiers = new(null, []) } };
    }

    private ModelPricing AnyTariff() => new(
        random.Roll(Any.Plan),
        random.Pick<string[]?>(null, null, ["item"], ["item", "shipping", "giftCard"]),
        Some(0, 3, () => AnyGoods() with { Multiplier = random.Pick(0m, 0.5m, 2m, 1.3333m) }),
        Some(0, 3, () => (random.OneIn(3) ? new ModelLineRule(null, null, null) : AnyGoods()) with
        {
            Multiplier = random.Pick<decimal?>(null, 1.5m, 3m),
            Bonus = random.Pick(0, 7, 20),
            MinimumAmount = random.Pick<decimal?>(null, 20m, 50m),
        }).Where(deal => deal is not { Multiplier: null, Bonus: 0 }).ToArray());

    private ModelLineRule AnyGoods() => random.Pick<ModelLineRule>(
        new(["A-1"], null, null), new(["b-2", "É-3"], null, null), new(null, ["tea"], null),
        new(null, ["SALE", "jam"], null), new(["a-1"], ["Jam"], null));

    private Line AnyLine() => new(
        random.OneIn(3) ? random.Pick("shipping", "tax", "fee", "tip", "giftCard") : "item",
        random.Pick(null, "A-1", "B-2", "é-3"),
        random.Pick<string[]?>(null, ["Tea"], ["sale", "tea"], ["jam"]),
        random.OneIn(5) ? 0 : random.Roll(Any.Amount),
        0,
        random.Pick<int?>(null, 1, 2, 3));

    private OrderVersion Edit(OrderVersion version) => random.Between(1, 12) switch
    {
        <= 3 => version with { Status = version.Status == "paid" ? random.Pick("pending", "cancelled") : "paid" },
        4 => version with { Member = random.Pick<string?>([null, .. OrderScenario.Members]) },
        5 => version with { Lines = [.. version.Lines, AnyLine()] },
        6 => version with { Status = "paid", Lines = Some(1, 4, AnyLine), Refunded = 0 },
        7 => version with
        {
            Lines =
            [
                version.Lines[0] with { Refunded = version.Lines[0].Amount },
                .. version.Lines[1..],
                AnyLine() with { Amount = version.Lines[0].Left() },
            ],
        },
        8 => version with
        {
            Lines = [.. version.Lines.Select(line => line.Kind == "item" ? WhollyBack(line) : line)],
            Refunded = 0,
        },
        _ => Refund(version),
    };

    private static Line WhollyBack(Line line) => line with { Refunded = line.Amount, Returned = line.Count() };

    private OrderVersion Refund(OrderVersion version)
    {
        Line[] lines =
        [
            .. version.Lines.Select(line => line with
            {
                Refunded = PartOf(line.Amount),
                Returned = random.OneIn(3) ? null : random.Between(0, line.Count()),
            }),
        ];
        return version with { Lines = lines, Refunded = PartOf(lines.Sum(line => line.Left())) };

        decimal PartOf(decimal amount) =>
            Math.Round(amount * random.Pick(0, 0, 0, 0, 0.1m, 0.37m, 0.5m, 1), 4, MidpointRounding.ToZero);
    }

    private T[] Some<T>(int least, int most, Func<T> make) =>
        [.. Enumerable.Range(0, random.Between(least, most)).Select(_ => make())];
}
