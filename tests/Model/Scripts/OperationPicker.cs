using LoyaltyPoints.Model.Rules;

namespace LoyaltyPoints.Model.Scripts;

/// <summary>Makes up an operation that most often fits what the member has, and sometimes just fails to.</summary>
internal sealed class OperationPicker(NaiveShop model, RandomSource random)
{
    private static readonly string[] Names =
    [
        "earn", "earn", "earn", "earn", "earn", "earn", "redeem", "redeem", "redeem", "refund", "refund", "refund",
        "reverse", "reverse", "reverse", "adjust", "adjust", "hold", "hold", "hold", "capture", "capture", "capture",
        "release", "release", "transfer", "transfer", "transfer", "merge",
    ];

    public Operation Next(string reference)
    {
        var member = random.Pick(Script.Members[0], random.Pick(Script.Members));
        var person = model.Find(member);
        var name = random.Pick([.. random.OneIn(6) ? Names : Names.Where(name => Suits(name, person))]);
        var operation = new Operation(model.Actions.Count > 0 && random.OneIn(4) ? "action" : name, member, reference);
        var available = person?.Balance.Available ?? 0;

        // Now and then it follows up what belongs to someone else.
        var owner = random.OneIn(12) ? model.Find(random.Pick(Script.Members)) : person;
        var open = owner?.Wallet.Holds.FindAll(hold => hold.Size > 0);
        var hold = Recent(random.OneIn(5) ? owner?.Wallet.Holds : open);
        return operation.Name switch
        {
            "earn" => Earn(operation),
            "action" => operation with { Action = random.Pick(Script.Actions[0], random.Pick(Script.Actions)) },
            "redeem" => Redeem(operation, available),
            "refund" => Refund(operation, Recent(owner?.Sales)),
            "reverse" => Reverse(operation, Recent(owner?.Wallet.Redemptions)),
            "adjust" =>
                operation with { Points = random.Pick(-Around(available), random.Between(1, 40)), Reason = "Fix" },
            "hold" => operation with { Points = Around(available), ExpiresAt = Lapse() },
            "capture" => operation with { Hold = hold?.Reference ?? "none", Points = PartOf(hold) },
            "release" => operation with { Hold = hold?.Reference ?? "none" },
            "transfer" => operation with { To = random.Pick(Script.Members), Points = Around(available) },
            _ => operation with { From = random.Pick([.. Script.Members.Where(other => CanJoin(member, other))]) },
        };
    }

    private static bool Suits(string name, ModelAccount? person) => name == "earn" || (person is not null && name switch
    {
        "redeem" or "hold" or "transfer" => person.Balance.Available > 0,
        "capture" or "release" => person.Balance.Held > 0,
        "reverse" => person.Wallet.Redemptions.Any(redemption => redemption.Size > 0),
        _ => true,
    });

    private Operation Earn(Operation earn)
    {
        var occurredAt = Occurrence();
        earn = random.OneIn(4)
            ? earn with { Points = random.Between(1, 60) }
            : earn with { Amount = random.Roll(Any.Amount) };
        return earn with
        {
            OccurredAt = occurredAt,
            ExpiresAt = random.OneIn(5) ? (occurredAt ?? model.Now) + random.Span() : null,
            Tags = random.Roll(Any.Tags),
            Currency = random.OneIn(15) ? random.Pick("USD", "EUR") : null,
        };
    }

    private Operation Redeem(Operation redeem, long available) => random.OneIn(5)
        ? redeem with { Points = Around(available + 30), OccurredAt = Occurrence(), Overdraw = true }
        : redeem with { Points = Around(available), OccurredAt = Occurrence() };

    private Operation Refund(Operation refund, Sale? sale)
    {
        var left = sale?.AmountLeft;
        refund = refund with { OccurredAt = Occurrence() };
        if (sale is { AmountLeft: null } && random.OneIn(2))
        {
            return refund with { Purchase = sale.Reference, Points = Around(sale.Kept) };
        }

        return random.OneIn(5) ? refund with { Amount = random.Roll(Any.Amount) } : refund with
        {
            Purchase = sale?.Reference ?? "none",
            Amount = random.Pick(null, left, decimal.Round(left / 3 ?? 1, 2), left + 0.0001m, left > 5 ? 5 : null),
        };
    }

    private Operation Reverse(Operation reverse, Withdrawal? redemption) =>
        reverse with { Redemption = redemption?.Reference ?? "none", Points = PartOf(redemption) };

    private DateTimeOffset? Occurrence() => random.Between(1, 30) switch
    {
        1 => model.Now.AddSeconds(random.Between(1, 300)),
        <= 4 => model.Now - random.Span(),
        5 => model.Now.AddSeconds(-random.Between(1, 1200)),
        6 when model.Instants is [_, ..] instants => random.Pick([.. instants.TakeLast(20)]),
        _ => null,
    };

    /// <summary>The rules do not say which of two holds that lapse together pays a debt, so none do.</summary>
    private DateTimeOffset? Lapse()
    {
        DateTimeOffset? wanted = random.OneIn(4) ? null : model.Now + random.Span();
        var holds = model.Everyone.SelectMany(person => person.Wallet.Holds);
        return holds.Any(hold => hold.LapsesAt == (wanted ?? model.Now.AddMinutes(15))) ? Lapse() : wanted;
    }

    /// <summary>Nor do they say which is the older of two members' lots of one age, so those stay apart.</summary>
    private bool CanJoin(string member, string other)
    {
        return model.Find(member) == model.Find(other) || !Ages(member).Intersect(Ages(other)).Any();

        IEnumerable<DateTimeOffset> Ages(string id) =>
            model.Find(id)?.Wallet.Lots.Select(pile => pile.Born) ?? [];
    }

    private T? Recent<T>(List<T>? items)
        where T : class => items is null or [] ? null : random.Pick(items[^1], random.Pick<T>(items));

    private long? PartOf(Withdrawal? taking) => random.OneIn(3) ? null : Around(taking?.Size ?? 0);

    private long Around(long limit) => Math.Max(1, random.Between(1, 8) switch
    {
        1 => limit,
        2 => limit + 1,
        _ => limit * random.Between(1, 99) / 100,
    });
}
