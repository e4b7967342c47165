namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

/// <summary>
/// Limits the lots and entries that a group of requests loads for one account, so that a member with a long history
/// does not delay the others. A transaction that serves no group has no limit.
/// </summary>
internal sealed class RowBudget
{
    public const int MaxRowsPerAccount = 1000;

    private Dictionary<Guid, long>? loaded;

    /// <summary>The SQL limit for a query of unknown size whose rows are counted as they arrive.</summary>
    public long QueryLimit => loaded is null ? long.MaxValue : MaxRowsPerAccount + 1;

    public void Enforce() => loaded = [];

    /// <exception cref="GroupRowLimitException">If these rows take the account over the limit.</exception>
    public void Spend(Guid account, MemberId? member, long rows)
    {
        if (loaded is null)
        {
            return;
        }

        loaded[account] = loaded.GetValueOrDefault(account) + rows;
        if (loaded[account] > MaxRowsPerAccount)
        {
            throw new GroupRowLimitException(member);
        }
    }
}

/// <summary>Makes a queue run one member's requests apart from their group. No caller sees it.</summary>
internal sealed class GroupRowLimitException(MemberId? member) : Exception("This work is too heavy for a group.")
{
    public MemberId? Member => member;
}
