namespace LoyaltyPoints.Application.Members;

/// <summary>A profile change in progress, with the member's id, profile and membership from before it.</summary>
internal sealed record ProfileChange(
    ITransactionContext Transaction,
    Account Account,
    Profile? Stored,
    Membership? Membership,
    Rulebook Rulebook,
    DateTimeOffset Now)
{
    public MemberId Member { get; } = Account.Member!.Value;

    public Profile Profile { get; } = Stored ?? Profile.New(Account.Id);

    /// <summary>The alias of the shop's customer who makes the change, if one does.</summary>
    public string? Customer { get; init; }

    public ProgramRules Program => Rulebook.InForceAt(Now);

    /// <summary>Whether there was no such member.</summary>
    public bool IsNew => Stored is null && Membership is null && !Account.HasEntries;

    /// <summary>The member's email address before the change.</summary>
    public string? Address => Profile.AddressFor(Member);
}
