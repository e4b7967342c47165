namespace LoyaltyPoints.Application.Members;

/// <summary>Reads that go through every member, since an index for them would cost each earn more.</summary>
public interface IMemberScans
{
    /// <summary>Some members with the text anywhere in their id.</summary>
    Task<List<MemberId>> SearchIdsAsync(
        ITransactionContext transaction, string text, int limit, CancellationToken cancellationToken);

    /// <summary>By what is stored of them. The cursor counts the members before the page.</summary>
    /// <param name="tiers">Their names, from the lowest up.</param>
    Task<Page<MemberId>> SortAsync(
        ITransactionContext transaction,
        MemberOrder order,
        IReadOnlyList<string> tiers,
        PageRequest page,
        CancellationToken cancellationToken);
}

public sealed record MemberOrder(MemberColumn By, bool IsDescending);

public enum MemberColumn
{
    /// <summary>When the account was opened.</summary>
    Joined,

    /// <summary>The id stands in for a name that is missing.</summary>
    Name,
    Tier,

    /// <summary>The available points.</summary>
    Balance,

    /// <summary>The latest earn or spend. Those who had none come last in both directions.</summary>
    Activity,
}
