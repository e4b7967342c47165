using LoyaltyPoints.Model.Rules;

namespace LoyaltyPoints.Model.Scripts;

/// <summary>Makes up scenes one after the other, and plays each on the model to learn what it must give.</summary>
internal sealed class ScriptWriter(Mix mix)
{
    private static readonly TimeSpan Instant = TimeSpan.FromMicroseconds(1);

    private readonly List<Action<NaiveShop>> history = [];
    private readonly PastReadings diary = new();
    private NaiveShop model = new();
    private int references;

    public Dictionary<string, long> Forgiven => model.Forgiven;

    public ModelStep Next(RandomSource random)
    {
        var isFirst = history.Count == 0;
        var now = isFirst ? random.Roll(Any.Time) : NextTime(random);
        Play(shop => shop.AdvanceTo(now));
        var scene = SceneOf(isFirst ? Adopt(AnyPlan(random)) : NextDeed(random), random);
        return random.OneIn(scene.Deed is PutModelProgram ? 2 : 20)
            ? scene with { LookBacks = [.. scene.LookBacks, Forecast(random)] }
            : scene;
    }

    /// <summary>The scene of a deed that is not left to chance. The model supplies the answer to expect.</summary>
    public ModelStep Given(DateTimeOffset now, ModelAction deed, RandomSource random)
    {
        Play(shop => shop.AdvanceTo(now));
        return SceneOf(deed is Send send ? Apply(send.Operation) : deed
            is PutModelProgram put ? Adopt(put.Plan) : deed, random);
    }

    /// <summary>What will be left if nothing else happens, once all that is dated ahead has occurred.</summary>
    private Reading Forecast(RandomSource random)
    {
        var future = Replayed();
        future.AdvanceTo(model.Now.AddMinutes(5) + (random.Span() * random.Pick(1, 12)));
        return Reading.Of(future);
    }

    private NaiveShop Replayed()
    {
        var shop = new NaiveShop();
        history.ForEach(change => change(shop));
        return shop;
    }

    private ModelStep SceneOf(ModelAction deed, RandomSource random)
    {
        var lookBacks = diary.Sample(random);
        var reading = Reading.Of(model);
        diary.Add(reading);
        return new ModelStep(deed, reading, lookBacks);
    }

    /// <summary>Often the very instant at which something falls due, or the last one before it.</summary>
    private DateTimeOffset NextTime(RandomSource random)
    {
        var deadlines = model.Everyone.SelectMany(person => person.Wallet.Deadlines)
            .Where(deadline => deadline > model.Now).Order().Take(2).ToList();
        var time = random.Between(1, 18) switch
        {
            1 when deadlines.Count > 0 => random.Pick<DateTimeOffset>(deadlines),
            2 when deadlines.Count > 0 => deadlines[0] - Instant,
            <= 4 => model.Now + random.Span(),
            _ => model.Now.AddSeconds(random.Between(1, 200)),
        };
        return time > model.Now ? time : model.Now + Instant;
    }

    private ModelAction NextDeed(RandomSource random) => random.Between(1, 100) switch
    {
        <= 5 => ChangePlan(random),
        <= 9 => ChangeOffer(random),
        <= 10 => Erase(random.Pick(Script.Members)),
        <= 14 => new Sweep(),
        <= 20 => new Wait(),
        <= 35 when mix == Mix.Programs => ChangePlan(random),
        <= 45 when mix >= Mix.Service && (model.Actions.Count == 0 || random.OneIn(6)) => ChangeAction(random),
        > 45 when mix == Mix.Batches => Batch(random),
        _ => Apply(NextOperation(random)),
    };

    private DateTimeOffset Near(RandomSource random) => model.Now + (random.Span() * random.Pick(-1, 1));

    private static ModelProgram AnyPlan(RandomSource random)
    {
        var plan = random.Roll(Any.Plan);
        return plan with
        {
            Tiers = plan.Tiers with { Basis = random.Pick(null, "points", "spend", "spend") },
            ExistingPoints = random.Pick("extend", "extend", "keep", "apply"),
        };
    }

    /// <summary>The expiry rule and the time zone often stay, as they do when something else is changed.</summary>
    private PutModelProgram ChangePlan(RandomSource random)
    {
        var plan = AnyPlan(random);
        return Adopt(plan with
        {
            EffectiveFrom = random.OneIn(3) ? Near(random) : null,
            Expiry = random.Pick(model.Plan.Expiry, plan.Expiry, plan.Expiry),
            TimeZone = random.Pick(model.Plan.TimeZone, plan.TimeZone),
        });
    }

    private PutModelWayToEarn ChangeAction(RandomSource random)
    {
        var id = model.Actions.Count == 0 ? Script.Actions[0] : random.Pick(Script.Actions);
        if (model.Actions.ContainsKey(id) && random.OneIn(3))
        {
            Play(shop => shop.Actions.Remove(id));
            return new PutModelWayToEarn(id, null);
        }

        var way = random.Roll(Any.WayToEarn);
        Play(shop => shop.Actions[id] = way);
        return new PutModelWayToEarn(id, way);
    }

    private PutModelProgram Adopt(ModelProgram plan)
    {
        diary.ForgetFrom(Play(shop => shop.Adopt(plan)));
        return new PutModelProgram(plan);
    }

    private PutModelPromotion ChangeOffer(RandomSource random)
    {
        var id = random.Pick("spring", "summer", "autumn");
        if (model.Offers.ContainsKey(id) && random.OneIn(2))
        {
            Play(shop => shop.Offers.Remove(id));
            return new PutModelPromotion(id, null);
        }

        var (offer, start) = (random.Roll(Any.Offer), Near(random));
        offer = random.OneIn(3)
            ? offer with { From = start, Until = start.AddDays(30) }
            : offer with { From = DateTimeOffset.UnixEpoch };
        Play(shop => shop.Offers[id] = offer);
        return new PutModelPromotion(id, offer);
    }

    private EraseMember Erase(string member)
    {
        var ids = Play(shop => shop.Erase(member));
        diary.ForgetMembers(ids);
        return new EraseMember(member, Exists: ids.Count > 0);
    }

    private Operation NextOperation(RandomSource random)
    {
        if (mix < Mix.Service || !model.Applied.Any() || !random.OneIn(8))
        {
            return new OperationPicker(model, random).Next($"r{++references}");
        }

        var earlier = random.Pick([.. model.Applied]);
        return random.OneIn(4) ? earlier with { Description = "Not the same" } : earlier;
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

    private SendBatch Batch(RandomSource random)
    {
        var (atomic, before) = (random.OneIn(2), history.Count);
        List<Send> sent = [.. Enumerable.Range(0, random.Between(2, 12)).Select(_ => Apply(NextOperation(random)))];

        // Left alone, nearly every atomic batch would be undone.
        if (atomic && !random.OneIn(4) && sent.Any(send => !send.Expected.IsRefused))
        {
            sent.RemoveAll(send => send.Expected.IsRefused);
        }

        var outcomes = sent.ConvertAll(send => send.Expected);
        if (atomic && outcomes.Find(outcome => outcome.IsRefused) is { } refusal)
        {
            outcomes = [refusal];
            history.RemoveRange(before, history.Count - before);
            model = Replayed();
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
