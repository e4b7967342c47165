using System.Globalization;

namespace LoyaltyPoints.Application.Common;

/// <summary>Part of a list, oldest first.</summary>
/// <param name="Next">Send this as <c>after</c> for the next part. Null at the end.</param>
public sealed record Page<T>(IReadOnlyList<T> Items, string? Next)
{
    public Page<TItem> Map<TItem>(Func<T, TItem> map) => new([.. Items.Select(map)], Next);
}

/// <summary>Which part of a list is wanted. Every list is ordered by a number, and a cursor is that number.</summary>
public sealed record PageRequest
{
    public const int DefaultLimit = 100;
    public const int MaxLimit = 1000;

    /// <summary>The first page, at the largest size.</summary>
    public static PageRequest Longest { get; } = new() { Limit = MaxLimit };

    public long After { get; private init; }

    public bool HasCursor { get; private init; }

    public int Limit { get; private init; } = DefaultLimit;

    /// <summary>Reads the list from its end. <see cref="After"/> then counts down.</summary>
    public bool NewestFirst { get; init; }

    public static Result<PageRequest> Parse(string? after, string? limit)
    {
        List<FieldProblem> problems = [];
        var position = 0L;
        var count = DefaultLimit;
        if (!string.IsNullOrEmpty(after) && !long.TryParse(after, NumberStyles.None, null, out position))
        {
            problems.Add(new FieldProblem("after", "must be a cursor that this list gave as 'next'"));
        }

        if (limit is not null
            && (!int.TryParse(limit, NumberStyles.None, null, out count) || count is < 1 or > MaxLimit))
        {
            problems.Add(new FieldProblem("limit", $"must be a whole number from 1 to {MaxLimit}"));
        }

        return problems.Count > 0
            ? Refusal.Invalid(problems)
            : new PageRequest { After = position, HasCursor = !string.IsNullOrEmpty(after), Limit = count };
    }

    public static string Cursor(long position) => position.ToString(CultureInfo.InvariantCulture);

    /// <param name="rows">Up to one more row than the limit; the extra one shows that the list goes on.</param>
    public Page<T> Cut<T>(IReadOnlyList<T> rows, Func<T, long> position) =>
        new([.. rows.Take(Limit)], rows.Count > Limit ? Cursor(position(rows[Limit - 1])) : null);
}
