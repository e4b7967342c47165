using LoyaltyPoints.Integration.Tests.Rules.Support;
using LoyaltyPoints.Model.Scripts;

namespace LoyaltyPoints.Integration.Tests.Members.Intruders;

/// <summary>Writes a random script, in which a stranger and a clerk go after one honest member above all.</summary>
internal sealed class Plot
{
    /// <summary>An honest person who joins late, so that the stranger can get to her address first.</summary>
    public const string Newcomer = "fay@example.com";

    public const string StrangerEmail = "mal@example.com";
    public const string StrangerPhone = "+12025550166";
    public const string ClerkEmail = "clerk@example.com";

    /// <summary>Stands for a referral code, when a member's identifier follows it.</summary>
    public const string CodeOf = "code-of:";

    private const int Length = 40;

    private readonly Dice dice;
    private readonly string[] victim;
    private readonly int customer;
    private readonly List<Step> known = [];
    private DateTimeOffset now = Times.At(ShopSteps.Start);
    private int serial = 100;
    private bool isHeldUp;

    private Plot(ulong seed, string? memberBy = null)
    {
        dice = new Dice(seed);
        (victim, MemberBy) = (dice.Pick(Founders), memberBy ?? dice.Pick("email", "email", "id"));

        // 77 is also Ann's card.
        customer = dice.Pick(77, 78);
        Opening = Open();
        known.AddRange(Opening);
    }

    /// <summary>The identifiers of each member who is there from the start.</summary>
    public static string[][] Founders { get; } =
    [
        ["ann", "ann@example.com", "+12025550101", "77"],
        ["bea@example.com"],
        ["cy@example.com", "woocommerce:web:5"],
        ["dee", "+12025550104"],
        ["+12025550105"],
    ];

    public string MemberBy { get; }

    /// <summary>What makes the founders, each in another way.</summary>
    public List<Step> Opening { get; }

    public List<Step> Steps { get; } = [];

    public static Plot Random(ulong seed) => new Plot(seed).WithRandomSteps();

    /// <summary>The stranger has the newcomer's address while her order is unpaid, and then moves on.</summary>
    public static Plot OfAnUnpaidOrder()
    {
        var plot = new Plot(1, "email");
        plot.Steps.AddRange(
            plot.ShopOrder(Who.Stranger, 11, 78, "first@example.com", null),
            plot.ShopCustomer(78, Newcomer),
            plot.ShopOrder(Who.Office, 2, 0, Newcomer, null, "pending"),
            plot.ShopCustomer(78, StrangerEmail),
            plot.ShopOrder(Who.Office, 2, 0, Newcomer, null));
        return plot;
    }

    /// <summary>The clerk's order names a redemption before it is made, and is then refunded whole.</summary>
    public static Plot OfAGuessedRedemption()
    {
        const string Guess = "office-redeem-next";
        var plot = new Plot(1, "email");
        plot.Steps.AddRange(
            new Step(Who.Clerk, "order", "clerk-1", new { member = "clerk", amount = 1, redemptions = One(Guess) }),
            new Step(Who.Office, "redeem", "ann", new { points = 100, reference = Guess }),
            new Step(Who.Clerk, "refund", "clerk", new { purchase = "clerk-1", reference = "clerk-2" }));
        return plot;
    }

    public override string ToString() => $"a script with members by {MemberBy}";

    private Plot WithRandomSteps()
    {
        var strangersShare = dice.Pick(1, 3, 7);
        if (dice.OneIn(2))
        {
            // By chance alone, he would seldom be signed in under the newcomer's address when she comes.
            Steps.Add(ShopOrder(Who.Stranger, 11, customer, Newcomer, StrangerPhone));
            Steps.Add(new(Who.Stranger, "link", $"woocommerce:web:{customer}"));
        }

        while (Steps.Count < Length)
        {
            var roll = dice.Between(1, 10);
            isHeldUp = roll <= strangersShare && dice.OneIn(8);
            var step = roll <= strangersShare ? Stranger() : roll <= 8 ? Clerk() : Honest();
            Steps.Add(step);
            known.Add(step);
        }

        return this;
    }

    private List<Step> Open() =>
    [
        new(Who.Office, "profile", "ann", new { email = Founders[0][1], phone = Founders[0][2], cards = One("77") }),
        new(Who.Till, "profile", "dee", new { phone = Founders[3][1] }),
        new(Who.Clerk, "profile", "clerk", new { name = "Clerk" }),
        ShopOrder(Who.Office, 1, 5, "cy@example.com", null),
        .. Founders.Select(founder => Purchase(Who.Office, "earn", founder[0])),
        Purchase(Who.Office, "order", victim[0]),
        Purchase(Who.Till, "earn", victim[0]),
        Purchase(Who.Till, "order", victim[0]),
        Spend(Who.Office, victim[0], isVoucher: false),
        Spend(Who.Office, victim[0], isVoucher: true),
        Spend(Who.Till, victim[0], isVoucher: true),
        Wait(TimeSpan.FromMinutes(16)),
    ];

    private Step Honest()
    {
        var (who, member) = (dice.Pick(Who.Office, Who.Till), dice.Pick(Target()));
        return dice.Between(1, 9) switch
        {
            1 => Purchase(who, dice.Pick("earn", "order"), member),
            2 => Spend(who, member, isVoucher: dice.OneIn(2)),
            3 => ShopOrder(Who.Office, ++serial, 5, "cy@example.com", null),
            4 or 5 when MemberBy == "email" =>
                ShopOrder(Who.Office, 2, dice.Pick(0, 6), Newcomer, null, dice.Pick("pending", "processing")),
            4 or 5 or 6 => Purchase(who, "earn", Newcomer),
            _ => Wait(dice.Pick(TimeSpan.FromMinutes(16), TimeSpan.FromDays(8), TimeSpan.FromDays(100))),
        };
    }

    private Step Stranger()
    {
        var honestEmail = Target().FirstOrDefault(name => name.Contains('@')) ?? "ann@example.com";
        var email = dice.Pick(StrangerEmail, StrangerEmail, Newcomer, honestEmail, honestEmail.ToUpperInvariant());
        var phone = dice.Pick(null, StrangerPhone, StrangerPhone, "(202) 555-0101", "+12025550104", "+12025550105");
        var number = dice.OneIn(8) ? dice.Pick(77, 78) : customer;
        var status = dice.Pick("processing", "processing", "processing", "pending", "cancelled");
        return dice.Between(1, 12) switch
        {
            <= 3 => ShopOrder(Who.Stranger, dice.Between(11, 13), number, email, phone, status),
            4 => ShopOrder(Who.Stranger, dice.Between(21, 22), 0, email, phone, status),
            <= 7 => ShopCustomer(number, email, phone, dice.OneIn(3) ? "customer.created" : "customer.updated"),
            <= 11 => new(Who.Stranger, "link", $"woocommerce:web:{number}"),
            _ => new(Who.Stranger, "mail", dice.Pick(StrangerEmail, email)),
        };
    }

    private Step Clerk()
    {
        var member = dice.OneIn(5) ? "clerk" : dice.Pick(Target());
        var (reference, points) = ($"clerk-{++serial}", dice.Between(1, 60));
        var occurredAt = dice.OneIn(4) ? $"{now.AddDays(-dice.Between(1, 200)):O}" : null;
        var step = dice.Between(1, 22) switch
        {
            1 => Do("earn", new { amount = points, reference, occurredAt }),
            2 => Do("redeem", new { points, reference, occurredAt, overdraw = dice.OneIn(2) }),
            3 => Do("redeem", new { reward = "five", reference, occurredAt, overdraw = dice.OneIn(2) }),
            4 => Do("refund", new { purchase = Known("earn", "order"), amount = points, reference }),
            5 => Do("reverse", new { redemption = Known("redeem", "capture"), reference }),
            6 => Do("hold", new { points, reference }),
            7 => Do(dice.Pick("capture", "release"), new { hold = Known("hold"), reference }),
            8 => dice.Pick(
                Do("transfer", new { to = "clerk", points, reference }),
                Do("adjust", new { points = -points, reason = "Mine", reference }),
                Do("merge", new { from = member, reference }) with { Subject = "clerk" }),

            // Someone else's request, word for word, so that it counts as a retry.
            9 => dice.Pick(known.FindAll(each => each.Action == "redeem")) with { Who = Who.Clerk },
            <= 14 => ClerksOrder(dice.Pick(member, member, "clerk", null), reference),
            <= 18 => ClerksProfile(dice.OneIn(3) ? dice.Pick("clerk", reference) : member),
            19 or 20 => new(Who.Clerk, "mail", dice.Pick(ClerkEmail, ClerkEmail, StrangerEmail)),
            21 => new(Who.Clerk, "read", $"{Play.PathOf(member)}/vouchers"),
            _ => new(Who.Clerk, "read", dice.Pick(
                Play.PathOf(member) + dice.Pick("", "/orders", "/ledger"),
                $"/orders/{Known("order")}")),
        };
        var hasDoors = step.Action is not ("profile" or "mail" or "read");
        return hasDoors ? step with { Door = dice.Pick("route", "batch", "message") } : step;

        Step Do(string operation, object body) => new(Who.Clerk, operation, member, body);
    }

    private Step ClerksOrder(string? member, string newId) => new(
        Who.Clerk,
        "order",
        dice.Pick(newId, Known("order"), Known("order"), Known("earn", "shop")),
        new
        {
            member,
            amount = dice.Pick(0, 50, 900),
            status = dice.Pick("paid", "paid", "cancelled"),
            redemptions = dice.OneIn(3) ? One(Known("redeem")) : null,
        });

    private Step ClerksProfile(string member)
    {
        var other = Target();
        var taken = dice.Pick([.. other, $"{CodeOf}{other[0]}", $"woocommerce:web:{customer}"]);
        return new(Who.Clerk, "profile", member, dice.Pick<object>(
            new { email = ClerkEmail },
            new { email = ClerkEmail },
            new { email = dice.Pick(null, StrangerEmail, other.LastOrDefault(name => name.Contains('@'))) },
            new { phone = dice.Pick(null, "202-555-0199", "202-555-0101", "+12025550105") },
            new { cards = dice.Pick([], One("9001"), ["77", "9001"]) },
            new { cards = One(taken) },
            new { cards = One(taken) }));
    }

    private string[] Target() => dice.OneIn(4) ? dice.Pick(Founders) : victim;

    /// <summary>The reference or the order id of an earlier step, whoever took it.</summary>
    private string Known(params string[] actions)
    {
        var steps = known.FindAll(step => actions.Contains(step.Action));
        return steps.Count == 0 ? "none" : dice.Pick(steps).Reference;
    }

    private Step Purchase(Who who, string action, string member)
    {
        var reference = $"{who}-{action}-{++serial}".ToLowerInvariant();
        return action == "order"
            ? new(who, action, reference, new { member, amount = 300 })
            : new(who, action, member, new { amount = 300, reference });
    }

    private Step Spend(Who who, string member, bool isVoucher)
    {
        var reference = $"{who}-redeem-{++serial}".ToLowerInvariant();
        object body = isVoucher ? new { reward = "five", reference } : new { points = 20, reference };
        return new(who, "redeem", member, body);
    }

    private Step ShopOrder(Who who, int id, int buyer, string email, string? phone, string status = "processing") =>
        new(who, "shop", "order.updated", new
        {
            id,
            customer_id = buyer,
            status,
            billing = new { email, phone },
            currency = "USD",
            total = "40",
            line_items = new[] { new { id = 1, total = "40" } },
            date_created_gmt = $"{now.AddHours(-1):s}",
            date_modified_gmt = Modified(),
        });

    private Step ShopCustomer(int id, string email, string? phone = null, string topic = "customer.updated") =>
        new(Who.Stranger, "shop", topic, new
        {
            id,
            email,
            billing = new { email, phone },
            date_modified_gmt = Modified(),
        });

    /// <summary>Later than the webhook before, unless this one was held up.</summary>
    private string Modified() => $"{now.AddMinutes(-10).AddSeconds(++serial - (isHeldUp ? 50 : 0)):s}";

    private Step Wait(TimeSpan time) => new(Who.Office, "wait", $"{now += time:O}");

    private static string[] One(string item) => [item];
}
