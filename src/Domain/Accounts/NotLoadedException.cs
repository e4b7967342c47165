namespace LoyaltyPoints.Domain.Accounts;

/// <summary>
/// An account is loaded as totals alone. A rule that needs more throws this before it changes anything, and can be run
/// again once that is loaded. So no caller has to know what a rule needs, and none can forget it.
/// </summary>
public sealed class NotLoadedException(Account account, LoadRequirements needs)
    : InvalidOperationException($"The account {account.Id} lacks what this needs: {needs}")
{
    public Account Account => account;

    public LoadRequirements Needs => needs;
}

/// <summary>What has to be loaded into an account.</summary>
public sealed record LoadRequirements
{
    /// <summary>The lots that are first in line, enough for so many points.</summary>
    public Points ToSpend { get; init; }

    public IReadOnlyList<Guid> Lots { get; init; } = [];

    /// <summary>A hold to look up.</summary>
    public Guid? Hold { get; init; }

    /// <summary>Every lot with points left, and every open hold.</summary>
    public bool Whole { get; init; }

    /// <summary>The entries of the account and of those merged into it.</summary>
    public bool History { get; init; }

    /// <summary>The <see cref="SpendHistory"/>.</summary>
    public bool Spend { get; init; }
}
