using CsCheck;
using LoyaltyPoints.Model.Rules;

namespace LoyaltyPoints.Model.Scripts;

/// <summary>Earns, redeems and refunds that each say when they occurred, and are all accepted in time order.</summary>
public sealed record History(ModelProgram Plan, IReadOnlyList<Operation> Operations, ulong Seed)
{
    private static readonly string[] Expiries = ["never", "rolling", "calendar", "inactivity"];
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    /// <summary>Every expiry rule with every shortfall rule.</summary>
    public static IEnumerable<(string Expiry, string Shortfall)> Rules =>
        Expiries.SelectMany(expiry => new[] { (expiry, "debt"), (expiry, "forgive") });

    public DateTimeOffset End => Operations[^1].OccurredAt!.Value.AddDays(1);

    /// <summary>Amounts are whole and there are no tiers, so what a row earns does not depend on the order.</summary>
    public static Gen<History> Of(string expiry, string shortfall, int length, int members = 1) =>
        Gen.ULong.Uniform.Select(seed =>
        {
            var (random, model) = (new RandomSource(seed), new NaiveShop());
            var plan = ModelProgram.Default with
            {
                TimeZone = random.Roll(Any.Zone),
                PendingDays = random.Pick(0, 0, 1, 7),
                Expiry = random.Roll(Any.Lifetime.Where(lifetime => lifetime.Kind == expiry)),
                Shortfall = shortfall,
            };
            model.Adopt(plan);
            model.AdvanceTo(random.Roll(Any.Time));
            for (var number = 1; model.Applied.Count() < length; number++)
            {
                model.AdvanceTo(model.Now + random.Span());
                model.Apply(Next(model, random, Script.Members[random.Between(0, members - 1)], $"r{number}"));
            }

            return new History(plan, [.. model.Applied], seed);
        });

    /// <summary>What the model shows in time order: at about so many instants along the way, and at the end.</summary>
    public List<Reading> InTimeOrder(int pastReadings) => InTimeOrder([], End, Operations.Count * 2 / pastReadings);

    /// <summary>
    /// Files, by time or by kind, in any order. What a refund forgave stays, so under that rule the refunds come last.
    /// </summary>
    public List<Operation[]> Cut()
    {
        var random = new RandomSource(~Seed);
        var last = Operations.Where(operation => operation.Name == "refund" && Plan.Shortfall == "forgive").ToArray();
        var rest = Operations.Except(last).ToList();
        var files = random.OneIn(2)
            ? rest.Chunk((rest.Count / 3) + 1)
            : rest.GroupBy(operation => operation.Name).Select(kind => kind.ToArray());
        return [.. files.OrderBy(_ => random.Between(0, 1000)).Append(last).Where(file => file.Length > 0)];
    }

    /// <summary>
    /// The operations come after delays of any length, with sweeps between. What is refused is sent again at the end,
    /// and then with <c>overdraw</c>: a refund that came first may have left a debt, which a late redeem would add to.
    /// </summary>
    public Script Shuffled()
    {
        var (random, writer) = (new RandomSource(~Seed), new ScriptWriter(Mix.Domain));
        var now = Operations[0].OccurredAt!.Value;
        List<ModelStep> scenes = [writer.Given(now, new PutModelProgram(Plan), random)];
        var arrivals = Operations.Select(operation => (operation, At: operation.OccurredAt!.Value + Delay()));
        var refused = arrivals.OrderBy(arrival => arrival.At).Where(arrival => !Sent(arrival.operation, arrival.At));
        foreach (var (operation, _) in refused.OrderBy(arrival => arrival.operation.OccurredAt))
        {
            Assert.True(Sent(operation, now) || Sent(operation with { Overdraw = true }, now));
        }

        var readings = InTimeOrder(writer.Forgiven, (now > End ? now : End) + random.Span(), every: 1);
        return new Script([.. scenes, new ModelStep(new Wait(), readings[^1], readings)]);

        TimeSpan Delay() => random.Pick(TimeSpan.Zero, random.Span(), (End - now).Days * random.Between(0, 24) * Hour);

        bool Sent(Operation operation, DateTimeOffset at)
        {
            if (random.OneIn(3))
            {
                now = at > now.AddSeconds(1) ? at.AddSeconds(-1) : now.AddSeconds(1);
                scenes.Add(writer.Given(now, new Sweep(), random));
            }

            now = at > now ? at : now.AddSeconds(1);
            scenes.Add(writer.Given(now, new Send(operation, new("")), random));
            return scenes[^1].Deed is Send { Expected.IsRefused: false };
        }
    }

    public override string ToString() =>
        string.Join('\n', Operations.Select(ModelJson.Json).Prepend(ModelJson.Json(Plan)));

    private static Operation Next(NaiveShop model, RandomSource random, string member, string reference)
    {
        var earn = new Operation("earn", member, reference) { OccurredAt = model.Now };
        var person = model.Find(member);
        var (available, sale) = (person?.Balance.Available, person is null ? null : random.Pick<Sale>(person.Sales));
        return random.Between(1, 10) switch
        {
            <= 4 when available > 0 => earn with { Name = "redeem", Points = Part(available.Value) },
            5 or 6 when sale?.Kept > 0 =>
                earn with { Name = "refund", Purchase = sale.Reference, Amount = Part(sale.Kept) },
            7 when random.OneIn(2) => earn with { Name = "refund", Amount = random.Between(1, 30) },
            _ => earn with
            {
                Amount = random.Between(
                1, 60),
                ExpiresAt = random.OneIn(5) ? model.Now + random.Span() : null
            },
        };

        long Part(long whole) => random.Pick(whole, random.Between(1, (int)whole), random.Between(1, (int)whole));
    }

    /// <param name="forgiven">What refunds let off as they arrived, which stays.</param>
    private List<Reading> InTimeOrder(Dictionary<string, long> forgiven, DateTimeOffset end, int every)
    {
        var model = new NaiveShop { Forgiven = new(forgiven) };
        model.Adopt(Plan);
        var (readings, instants) = (new List<Reading>(), 0);
        foreach (var (operation, next) in Operations.Zip(Operations.Skip(1).Select(one => one.OccurredAt).Append(end)))
        {
            model.AdvanceTo(operation.OccurredAt!.Value);
            Assert.False(model.Apply(operation with { Overdraw = true }).IsRefused);
            Read();
            model.AdvanceTo(next!.Value.AddMilliseconds(next == end ? 0 : -1));
            Read();
        }

        return [.. readings, Reading.Of(model)];

        void Read() => readings.AddRange(++instants % every == 0 ? [Reading.Of(model)] : []);
    }
}
