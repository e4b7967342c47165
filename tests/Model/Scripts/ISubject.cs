namespace LoyaltyPoints.Model.Scripts;

/// <summary>The product, at whatever depth a script is played on it.</summary>
public interface ISubject
{
    DateTimeOffset Now { set; }

    /// <summary>Does the deed, and asserts that the answer is the one it expects.</summary>
    Task DoAsync(ModelAction deed);

    Task<ModelMemberView?> ReadAsync(string member, DateTimeOffset? at);

    Task<Totals> SummarizeAsync(DateTimeOffset? at);

    /// <summary>Asserts that what is stored agrees with itself: entries, lots, holds, balances and hashes.</summary>
    Task CheckBooksAsync();
}
