using LoyaltyPoints.Model.Rules;

namespace LoyaltyPoints.Model.Scripts;

/// <summary>Something done at an instant, and what the model shows afterwards.</summary>
/// <param name="LookBacks">Readings of other instants, past or to come, that a read of them must give.</param>
public sealed record ModelStep(ModelAction Deed, Reading After, IReadOnlyList<Reading> LookBacks);

/// <summary>Members and the summary at one instant. A member who does not exist is null.</summary>
public sealed record Reading(DateTimeOffset At, IReadOnlyDictionary<string, ModelMemberView?> Members, Totals Totals)
{
    internal static Reading Of(NaiveShop model) =>
        new(model.Now, Script.Members.ToDictionary(id => id, model.Read), model.Summarize());
}

/// <summary>What a scene does, with the answer that the model expects.</summary>
public abstract record ModelAction;

public sealed record Send(Operation Operation, Outcome Expected) : ModelAction;

/// <param name="Expected">One for each operation, or only the refusal that undid an atomic batch.</param>
public sealed record SendBatch(bool Atomic, List<Operation> Operations, List<Outcome> Expected) : ModelAction;

public sealed record PutModelProgram(ModelProgram Plan) : ModelAction;

/// <param name="Offer">Null to remove it.</param>
public sealed record PutModelPromotion(string Id, ModelPromotion? Offer) : ModelAction;

/// <param name="Way">Null to remove it.</param>
public sealed record PutModelWayToEarn(string Id, ModelWayToEarn? Way) : ModelAction;

public sealed record EraseMember(string Member, bool Exists) : ModelAction;

public sealed record Sweep : ModelAction;

public sealed record Wait : ModelAction;
