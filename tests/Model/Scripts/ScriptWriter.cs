using LoyaltyPoints.Model.Rules;

namespace LoyaltyPoints.Model.Scripts;

/// <summary>Makes up scenes one after the other, and plays each on the model to learn what it must give.</summary>
internal sealed class ScriptWriter(Mix mix)
{
    private static readonly TimeSpan Instant = TimeSpan.FromMicroseconds(1);

    private readonly List<Action<NaiveShop>> history = [];
    private readonly Diary diary = new();
    private NaiveShop model = new();
    private int references;

    public Dictionary<string, long> Forgiven => model.Forgiven;

    public Scene Next(Dice dice)
    {
        var isFirst = history.Count == 0;
        var now = isFirst ? dice.Roll(Any.Time) : NextTime(dice);
        Play(shop => shop.AdvanceTo(now));
        return SceneOf(isFirst ? Adopt(dice.Roll(Any.Plan)) : NextDeed(dice), dice);
    }

    /// <summary>The scene of a deed that is not left to chance. The model supplies the answer to expect.</summary>
    public Scene Given(DateTimeOffset now, Deed deed, Dice dice)
    {
        Play(shop => shop.AdvanceTo(now));
        return SceneOf(deed is Send send ? Apply(send.Operation) : deed is PutPlan put ? Adopt(put.Plan) : deed, dice);
    }

    private Scene SceneOf(Deed deed, Dice dice)
    {
        var lookBacks = diary.Sample(dice);
        var reading = Reading.Of(model);
        diary.Add(reading);
        return new Scene(deed, reading, lookBacks);
    }

    /// <summary>Often the very instant at which something falls due, or the last one before it.</summary>
    private DateTimeOffset NextTime(Dice dice)
    {
        var deadlines = model.Everyone.SelectMany(person => person.Purse.Deadlines).Order().Take(2).ToList();
        var time = dice.Between(1, 18) switch
        {
            1 when deadlines.Count > 0 => dice.Pick<DateTimeOffset>(deadlines),
            2 when deadlines.Count > 0 => deadlines[0] - Instant,
            <= 4 => model.Now + dice.Span(),
            _ => model.Now.AddSeconds(dice.Between(1, 200)),
        };
        return time > model.Now ? time : model.Now + Instant;
    }

    private Deed NextDeed(Dice dice) => dice.Between(1, 100) switch
    {
        <= 5 => Adopt(dice.Roll(Any.Plan) with { EffectiveFrom = dice.OneIn(3) ? Near(dice) : null }),
        <= 9 => ChangeOffer(dice),
        <= 10 => Erase(dice.Pick(Script.Members)),
        <= 14 => new Sweep(),
        <= 20 => new Wait(),
        > 45 when mix == Mix.Batches => Batch(dice),
        _ => Apply(NextOperation(dice)),
    };

    private DateTimeOffset Near(Dice dice) => model.Now + (dice.Span() * dice.Pick(-1, 1));

    private PutPlan Adopt(Plan plan)
    {
        diary.ForgetFrom(Play(shop => shop.Adopt(plan)));
        return new PutPlan(plan);
    }

    private PutOffer ChangeOffer(Dice dice)
    {
        var id = dice.Pick("spring", "summer", "autumn");
        if (model.Offers.ContainsKey(id) && dice.OneIn(2))
        {
            Play(shop => shop.Offers.Remove(id));
            return new PutOffer(id, null);
        }

        var (offer, start) = (dice.Roll(Any.Offer), Near(dice));
        offer = dice.OneIn(3)
            ? offer with { From = start, Until = start.AddDays(30) }
            : offer with { From = DateTimeOffset.UnixEpoch };
        Play(shop => shop.Offers[id] = offer);
        return new PutOffer(id, offer);
    }

    private EraseMember Erase(string member)
    {
        var ids = Play(shop => shop.Erase(member));
        diary.ForgetMembers(ids);
        return new EraseMember(member, Exists: ids.Count > 0);
    }

    private Operation NextOperation(Dice dice)
    {
        if (mix == Mix.Domain || !model.Applied.Any() || !dice.OneIn(8))
        {
            return new OperationPicker(model, dice).Next($"r{++references}");
        }

        var earlier = dice.Pick([.. model.Applied]);
        return dice.OneIn(4) ? earlier with { Description = "Not the same" } : earlier;
    }

    private Send Apply(Operation operation)
    {
        var outcome = Play(shop => shop.Apply(operation));
        if (outcome.Code == Outcome.Applied && model.TimeOf(operation) is var at && at != model.Now)
        {
            diary.Occurred(at);
        }

        return new Send(operation, outcome);
    }

    private SendBatch Batch(Dice dice)
    {
        var (atomic, before) = (dice.OneIn(2), history.Count);
        List<Send> sent = [.. Enumerable.Range(0, dice.Between(2, 12)).Select(_ => Apply(NextOperation(dice)))];

        // Left alone, nearly every atomic batch would be undone.
        if (atomic && !dice.OneIn(4) && sent.Any(send => !send.Expected.IsRefused))
        {
            sent.RemoveAll(send => send.Expected.IsRefused);
        }

        var outcomes = sent.ConvertAll(send => send.Expected);
        if (atomic && outcomes.Find(outcome => outcome.IsRefused) is { } refusal)
        {
            outcomes = [refusal];
            history.RemoveRange(before, history.Count - before);
            model = new NaiveShop();
            history.ForEach(change => change(model));
        }

        return new SendBatch(atomic, sent.ConvertAll(send => send.Operation), outcomes);
    }

    private void Play(Action<NaiveShop> change)
    {
        history.Add(change);
        change(model);
    }

    private T Play<T>(Func<NaiveShop, T> change)
    {
        history.Add(shop => change(shop));
        return change(model);
    }
}
