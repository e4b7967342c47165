using System.Globalization;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Application.Tenancy;

/// <summary>Fixed demo data for a made-up shop, whose members are named after colours and animals.</summary>
internal static class DemoShop
{
    private const int Seed = 2025;

    private static readonly string[] Colours =
        "amber azure coral crimson golden hazel indigo ivory jade lilac olive ruby silver teal violet".Split(' ');

    private static readonly string[] Animals =
        "badger crane dove eel fox hare heron ibex koala lemur lynx mole moose newt otter owl puffin seal stoat wren"
            .Split(' ');

    /// <summary>An order's amount is shared over its goods by these values.</summary>
    private static readonly SaleItem[] Goods =
    [
        new("BEANS-250", "coffee", 9), new("SCONE", "bakery", 4), new("TEA-GREEN", "tea", 7), new("MUG", "kitchen", 14),
        new("GRINDER", "kitchen", 38),
    ];

    public static IReadOnlyList<MemberId> Members { get; } =
        [.. Colours.SelectMany(_ => Animals, (colour, animal) => MemberId.Restore($"demo-{colour}-{animal}"))];

    public static ProgramRules Program { get; } = new()
    {
        Expiry = new ExpiryRule { Kind = ExpiryKind.Rolling, Months = 6 },
        PointValue = new Money(0.05m),
        Tiers = new TierRule
        {
            WindowMonths = 12,
            Levels =
            [
                new() { Name = "Silver", Threshold = new(400), Multiplier = new(1.1m) },
                new() { Name = "Gold", Threshold = new(1200), Multiplier = new(1.25m) },
                new() { Name = "Platinum", Threshold = new(3000), Multiplier = new(1.5m) },
            ],
        },
    };

    public static EarningAction Action { get; } = new()
    {
        Id = "demo-visit",
        Name = "A visit",
        Points = new(5),
        Limit = new() { Count = 1, Per = ActionPeriod.Day },
    };

    public static Promotion Promotion { get; } =
        new() { Id = "demo-double-saturday", Multiplier = new(2m), Weekdays = [DayOfWeek.Saturday] };

    public static IReadOnlyList<Reward> Rewards { get; } =
    [
        new() { Id = "demo-coffee", Name = "A coffee", Points = new(60) },
        new() { Id = "demo-tote", Name = "Tote bag", Points = new(300), Stock = 40, PerMemberLimit = 1 },
        new() { Id = "demo-five-off", Name = "5 off", Points = new(100), Voucher = new() { AmountOff = new(5m) } },
    ];

    public static StampCard StampCard { get; } =
        new() { Id = "demo-coffee", Name = "Coffee card", Stamps = 9, Skus = ["COFFEE"], Reward = "demo-five-off" };

    /// <summary>Such as Amber Badger, with the card 4001. They have no address, so no mail can go to them.</summary>
    public static IEnumerable<FillProfile> Profiles(Actor actor) => Members.Select((member, index) =>
        new FillProfile(member, actor)
        {
            Name = CultureInfo.InvariantCulture.TextInfo.ToTitleCase(string.Join(' ', member.Value.Split('-')[1..])),
            Card = $"{4001 + index}",
        });

    public static IEnumerable<ImportRow> YearUntil(DateTimeOffset now)
    {
        var random = new Random(Seed);
        var number = 10_000;
        foreach (var (index, member) in Members.Index())
        {
            // A few members buy often and most seldom. The first is a regular, to serve as the example.
            var daysBetween = index == 0 ? 12 : 8 + (110 * random.NextDouble());
            var joined = index == 0 ? 365 : 365 * Math.Sqrt(random.NextDouble());
            for (var ago = joined; ago > 0; ago -= 2 * daysBetween * random.NextDouble())
            {
                var order = Row(EntryType.Earn, "order", ago) with
                {
                    Amount = random.Next(600, 3000) * random.Next(1, 6) / 100m,
                    Sale = new() { Items = [Goods[number % Goods.Length], .. Goods.Take(number % 3)] },
                };
                yield return order;

                var luck = random.Next(100);
                if (luck < 6 && ago > 3)
                {
                    yield return Row(EntryType.Refund, "return", ago - 3) with
                    {
                        Follows = order.Reference,
                        Amount = luck < 3 ? null : decimal.Round(order.Amount.Value / 2, 2),
                    };
                }
                else if (luck < 30)
                {
                    yield return Row(EntryType.Redeem, "voucher", ago) with { Points = new(50 * random.Next(1, 5)) };
                }
            }

            ImportRow Row(EntryType type, string kind, double ago) => new()
            {
                Line = ++number,
                Type = type,
                Member = member,
                Reference = Reference.Restore($"demo-{kind}-{number}"),
                At = now.AddSeconds(-Math.Ceiling(ago * 86_400)),
            };
        }
    }

    /// <summary>Operations that an import cannot express.</summary>
    public static IEnumerable<OperationCommand> Today() =>
    [
        new AdjustPoints
        {
            Points = new(25),
            Reason = "Made-up apology for a late parcel",
            Reference = Named("ticket"),
        },
        new RedeemPoints { Reward = Rewards[0].Id, Reference = Named("coffee") },
        new RedeemPoints { Reward = Rewards[^1].Id, Reference = Named("five-off") },
        new TransferPoints { To = Members[1], Points = new(20), Reference = Named("gift") },
    ];

    private static Reference Named(string name) => Reference.Restore($"demo-{name}");
}
