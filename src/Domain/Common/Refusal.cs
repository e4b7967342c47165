namespace LoyaltyPoints.Domain.Common;

/// <summary>An expected failure: a stable code, and a detail that says what to change. Nothing was written.</summary>
public sealed record Refusal(RefusalCode Code, string Detail)
{
    public const int MaxFields = 20;

    /// <summary>What is wrong with each field, for <see cref="RefusalCode.InvalidRequest"/>.</summary>
    public IReadOnlyList<FieldProblem> Fields { get; private init; } = [];

    /// <summary>Which operation, counting from 0, undid an atomic batch.</summary>
    public int? OperationIndex { get; init; }

    public static Refusal MemberNotFound(string field = "member") =>
        new(RefusalCode.MemberNotFound, $"No member has the id given as '{field}'. An earn opens an account.");

    public static Refusal Invalid(string field, string problem) => Invalid([new FieldProblem(field, problem)]);

    /// <summary>Names only the first fields, so that a reply stays short whatever was sent.</summary>
    public static Refusal Invalid(IReadOnlyList<FieldProblem> fields)
    {
        var named = fields.Take(MaxFields).ToList();
        var rest = fields.Count > MaxFields ? " More is wrong." : "";
        return new(RefusalCode.InvalidRequest, string.Join(" ", named) + rest) { Fields = named };
    }
}

/// <summary>A field's path, and the rest of a sentence about it, such as "is required".</summary>
public sealed record FieldProblem(string Field, string Problem)
{
    public override string ToString() => $"'{Field}' {Problem}.";
}
