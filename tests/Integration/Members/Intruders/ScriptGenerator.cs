using LoyaltyPoints.Model.Scripts;

namespace LoyaltyPoints.Integration.Tests.Members.Intruders;

/// <summary>Writes a random script, in which a stranger and a clerk go after one honest member above all.</summary>
internal sealed class ScriptGenerator
{
    /// <summary>An honest person who joins late, so that the stranger can get to her address first.</summary>
    public const string Newcomer = "fay@example.com";

    public const string StrangerEmail = "mal@example.com";
    public const string StrangerPhone = "+12025550166";
    public const string ClerkEmail = "clerk@example.com";

    /// <summary>Stands for a referral code, when a member's identifier follows it.</summary>
    public const string CodeOf = "code-of:";

    private const int Length = 40;

    private readonly RandomSource random;
    private readonly string[] victim;
    private readonly int customer;
    private readonly List<ScriptStep> known = [];
    private DateTimeOffset now = Times.At(ShopSteps.Start);
    private int serial = 100;
    private bool isHeldUp;

    private ScriptGenerator(ulong seed, string? memberBy = null)
    {
        random = new RandomSource(seed);
        (victim, MemberBy) = (random.Pick(Founders), memberBy ?? random.Pick("email", "email", "id"));

        // 77 is also Ann's card.
        customer = random.Pick(77, 78);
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
    public List<ScriptStep> Opening { get; }

    public List<ScriptStep> Steps { get; } = [];

    public static ScriptGenerator Random(ulong seed) => new ScriptGenerator(seed).WithRandomSteps();

    /// <summary>The stranger has the newcomer's address while her order is unpaid, and then moves on.</summary>
    public static ScriptGenerator OfAnUnpaidOrder()
    {
        var plot = new ScriptGenerator(1, "email");
        plot.Steps.AddRange(
            plot.ShopOrder(Participant.Stranger, 11, 78, "first@example.com", null),
            plot.ShopCustomer(78, Newcomer),
            plot.ShopOrder(Participant.Office, 2, 0, Newcomer, null, "pending"),
            plot.ShopCustomer(78, StrangerEmail),
            plot.ShopOrder(Participant.Office, 2, 0, Newcomer, null));
        return plot;
    }

    /// <summary>The clerk's order names a redemption before it is made, and is then refunded whole.</summary>
    public static ScriptGenerator OfAGuessedRedemption()
    {
        const string Guess = "office-redeem-next";
        var plot = new ScriptGenerator(1, "email");
        plot.Steps.AddRange(
            new ScriptStep(
                Participant.Clerk, "order", "clerk-1", new { member = "clerk", amount = 1, redemptions = One(Guess) }),
            new ScriptStep(Participant.Office, "redeem", "ann", new { points = 100, reference = Guess }),
            new ScriptStep(Participant.Clerk, "refund", "clerk", new { purchase = "clerk-1", reference = "clerk-2" }));
        return plot;
    }

    public override string ToString() => $"a script with members by {MemberBy}";

    private ScriptGenerator WithRandomSteps()
    {
        var strangersShare = random.Pick(1, 3, 7);
        if (random.OneIn(2))
        {
            // By chance alone, he would seldom be signed in under the newcomer's address when she comes.
            Steps.Add(ShopOrder(Participant.Stranger, 11, customer, Newcomer, StrangerPhone));
            Steps.Add(new(Participant.Stranger, "link", $"woocommerce:web:{customer}"));
        }

        while (Steps.Count < Length)
        {
            var roll = random.Between(1, 10);
            isHeldUp = roll <= strangersShare && random.OneIn(8);
            var step = roll <= strangersShare ? Stranger() : roll <= 8 ? Clerk() : Honest();
            Steps.Add(step);
            known.Add(step);
        }

        return this;
    }

    private List<ScriptStep> Open() =>
    [
        new(Participant.Office, "profile", "ann", new { email = Founders[0][1], phone = Founders[0][2], cards = One(
            "77") }),
        new(Participant.Till, "profile", "dee", new { phone = Founders[3][1] }),
        new(Participant.Clerk, "profile", "clerk", new { name = "Clerk" }),
        ShopOrder(Participant.Office, 1, 5, "cy@example.com", null),
        .. Founders.Select(founder => Purchase(Participant.Office, "earn", founder[0])),
        Purchase(Participant.Office, "order", victim[0]),
        Purchase(Participant.Till, "earn", victim[0]),
        Purchase(Participant.Till, "order", victim[0]),
        Spend(Participant.Office, victim[0], isVoucher: false),
        Spend(Participant.Office, victim[0], isVoucher: true),
        Spend(Participant.Till, victim[0], isVoucher: true),
        Wait(TimeSpan.FromMinutes(16)),
    ];

    private ScriptStep Honest()
    {
        var (who, member) = (random.Pick(Participant.Office, Participant.Till), random.Pick(Target()));
        return random.Between(1, 9) switch
        {
            1 => Purchase(who, random.Pick("earn", "order"), member),
            2 => Spend(who, member, isVoucher: random.OneIn(2)),
            3 => ShopOrder(Participant.Office, ++serial, 5, "cy@example.com", null),
            4 or 5 when MemberBy == "email" =>
                ShopOrder(
                    Participant.Office, 2, random.Pick(0, 6), Newcomer, null, random.Pick("pending", "processing")),
            4 or 5 or 6 => Purchase(who, "earn", Newcomer),
            _ => Wait(random.Pick(TimeSpan.FromMinutes(16), TimeSpan.FromDays(8), TimeSpan.FromDays(100))),
        };
    }

    private ScriptStep Stranger()
    {
        var honestEmail = Target().FirstOrDefault(name => name.Contains('@')) ?? "ann@example.com";
        var email = random.Pick(StrangerEmail, StrangerEmail, Newcomer, honestEmail, honestEmail.ToUpperInvariant());
        var phone = random.Pick(null, StrangerPhone, StrangerPhone, "(202) 555-0101", "+12025550104", "+12025550105");
        var number = random.OneIn(8) ? random.Pick(77, 78) : customer;
        var status = random.Pick("processing", "processing", "processing", "pending", "cancelled");
        return random.Between(1, 12) switch
        {
            <= 3 => ShopOrder(Participant.Stranger, random.Between(11, 13), number, email, phone, status),
            4 => ShopOrder(Participant.Stranger, random.Between(21, 22), 0, email, phone, status),
            <= 7 => ShopCustomer(number, email, phone, random.OneIn(3) ? "customer.created" : "customer.updated"),
            <= 11 => new(Participant.Stranger, "link", $"woocommerce:web:{number}"),
            _ => new(Participant.Stranger, "mail", random.Pick(StrangerEmail, email)),
        };
    }

    private ScriptStep Clerk()
    {
        var member = random.OneIn(5) ? "clerk" : random.Pick(Target());
        var (reference, points) = ($"clerk-{++serial}", random.Between(1, 60));
        var occurredAt = random.OneIn(4) ? $"{now.AddDays(-random.Between(1, 200)):O}" : null;
        var step = random.Between(1, 22) switch
        {
            1 => Do("earn", new { amount = points, reference, occurredAt }),
            2 => Do("redeem", new { points, reference, occurredAt, overdraw = random.OneIn(2) }),
            3 => Do("redeem", new { reward = "five", reference, occurredAt, overdraw = random.OneIn(2) }),
            4 => Do("refund", new { purchase = Known("earn", "order"), amount = points, reference }),
            5 => Do("reverse", new { redemption = Known("redeem", "capture"), reference }),
            6 => Do("hold", new { points, reference }),
            7 => Do(random.Pick("capture", "release"), new { hold = Known("hold"), reference }),
            8 => random.Pick(
                Do("transfer", new { to = "clerk", points, reference }),
                Do("adjust", new { points = -points, reason = "Mine", reference }),
                Do("merge", new { from = member, reference }) with { Subject = "clerk" }),

            // Someone else's request, word for word, so that it counts as a retry.
            9 => random.Pick(known.FindAll(each => each.Action == "redeem")) with { Who = Participant.Clerk },
            <= 14 => ClerksOrder(random.Pick(member, member, "clerk", null), reference),
            <= 18 => ClerksProfile(random.OneIn(3) ? random.Pick("clerk", reference) : member),
            19 or 20 => new(Participant.Clerk, "mail", random.Pick(ClerkEmail, ClerkEmail, StrangerEmail)),
            21 => new(Participant.Clerk, "read", $"{ScriptRunner.PathOf(member)}/vouchers"),
            _ => new(Participant.Clerk, "read", random.Pick(
                ScriptRunner.PathOf(member) + random.Pick("", "/orders", "/ledger"),
                $"/orders/{Known("order")}")),
        };
        var hasEntryPoints = step.Action is not ("profile" or "mail" or "read");
        return hasEntryPoints ? step with { EntryPoint = random.Pick("route", "batch", "message") } : step;

        ScriptStep Do(string operation, object body) => new(Participant.Clerk, operation, member, body);
    }

    private ScriptStep ClerksOrder(string? member, string newId) => new(
        Participant.Clerk,
        "order",
        random.Pick(newId, Known("order"), Known("order"), Known("earn", "shop")),
        new
        {
            member,
            amount = random.Pick(0, 50, 900),
            status = random.Pick("paid", "paid", "cancelled"),
            redemptions = random.OneIn(3) ? One(Known("redeem")) : null,
        });

    private ScriptStep ClerksProfile(string member)
    {
        var other = Target();
        var taken = random.Pick([.. other, $"{CodeOf}{other[0]}", $"woocommerce:web:{customer}"]);
        return new(Participant.Clerk, "profile", member, random.Pick<object>(
            new { email = ClerkEmail },
            new { email = ClerkEmail },
            new { email = random.Pick(null, StrangerEmail, other.LastOrDefault(name => name.Contains('@'))) },
            new { phone = random.Pick(null, "202-555-0199", "202-555-0101", "+12025550105") },
            new { cards = random.Pick([], One("9001"), ["77", "9001"]) },
            new { cards = One(taken) },
            new { cards = One(taken) }));
    }

    private string[] Target() => random.OneIn(4) ? random.Pick(Founders) : victim;

    /// <summary>The reference or the order id of an earlier step, whoever took it.</summary>
    private string Known(params string[] actions)
    {
        var steps = known.FindAll(step => actions.Contains(step.Action));
        return steps.Count == 0 ? "none" : random.Pick(steps).Reference;
    }

    private ScriptStep Purchase(Participant who, string action, string member)
    {
        var reference = $"{who}-{action}-{++serial}".ToLowerInvariant();
        return action == "order"
            ? new(who, action, reference, new { member, amount = 300 })
            : new(who, action, member, new { amount = 300, reference });
    }

    private ScriptStep Spend(Participant who, string member, bool isVoucher)
    {
        var reference = $"{who}-redeem-{++serial}".ToLowerInvariant();
        object body = isVoucher ? new { reward = "five", reference } : new { points = 20, reference };
        return new(who, "redeem", member, body);
    }

    private ScriptStep ShopOrder(
        Participant who, int id, int buyer, string email, string? phone, string status = "processing") =>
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

    private ScriptStep ShopCustomer(int id, string email, string? phone = null, string topic = "customer.updated") =>
        new(Participant.Stranger, "shop", topic, new
        {
            id,
            email,
            billing = new { email, phone },
            date_modified_gmt = Modified(),
        });

    /// <summary>Later than the webhook before, unless this one was held up.</summary>
    private string Modified() => $"{now.AddMinutes(-10).AddSeconds(++serial - (isHeldUp ? 50 : 0)):s}";

    private ScriptStep Wait(TimeSpan time) => new(Participant.Office, "wait", $"{now += time:O}");

    private static string[] One(string item) => [item];
}
