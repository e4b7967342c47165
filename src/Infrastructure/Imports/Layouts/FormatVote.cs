using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>Chooses between two ways to read a column. A value that only one can read votes for that one.</summary>
internal sealed class FormatVote
{
    private long forFirst;
    private long forSecond;

    /// <summary>The first value that the two read differently.</summary>
    public (ImportField Field, long Line, string Text)? AmbiguousValue { get; private set; }

    public bool HasVotes => forFirst + forSecond > 0;

    public bool SecondWins => forSecond > forFirst;

    /// <summary>Whether some value is ambiguous, and there are votes for both ways or for neither.</summary>
    public bool IsUndecided => AmbiguousValue is not null && forFirst > 0 == forSecond > 0;

    public void Count<T>((ImportField, long, string) value, T? first, T? second)
        where T : struct
    {
        forFirst += first is not null && second is null ? 1 : 0;
        forSecond += first is null && second is not null ? 1 : 0;
        if (first is not null && second is not null && !first.Equals(second))
        {
            AmbiguousValue ??= value;
        }
    }
}
