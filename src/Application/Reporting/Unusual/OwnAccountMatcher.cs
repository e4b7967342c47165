using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Reporting.Unusual;

/// <summary>Tells whether a member is the very person who made an entry, by email or by full name.</summary>
internal sealed class OwnAccountMatcher(IReadOnlyList<StaffAccount> staff)
{
    /// <summary>The bare names of the actors who are this member.</summary>
    public HashSet<string> OwnersOf(MemberHistory member)
    {
        if (member.Account.Member is not { } id)
        {
            return [];
        }

        var former = member.Profile?.Former.Where(old => old.WasTheirs).Select(old => old.Value) ?? [];
        var emails = BonusClaimService.AddressesOf(id, member.Profile, region: null).Concat(former)
            .Where(address => address.Contains('@'))
            .Select(Canonical)
            .ToHashSet();
        return [.. member.ActorNames.Where(actor => IsMember(new(actor.Key), actor.Value)).Select(actor => actor.Key)];

        bool IsMember(Actor actor, string name) =>
            AreOnePerson(name, member.Profile?.Name) || EmailsOf(actor, name).Any(emails.Contains);
    }

    /// <summary>One name has all of the other's two or more words, so "Till Ann Lee" is Ann Lee.</summary>
    private static bool AreOnePerson(string one, string? other)
    {
        var (first, second) = (WordsOf(one), WordsOf(other));
        return Math.Min(first.Count, second.Count) >= 2 && (first.IsSubsetOf(second) || second.IsSubsetOf(first));
    }

    private static HashSet<string> WordsOf(string? name) => [.. SearchTerms.Fold(name).Split(' ')];

    private static string Canonical(string email) => BonusClaimService.Canonical(email.Trim().ToLowerInvariant());

    /// <summary>A key's name may be an email, or the name of someone on the staff.</summary>
    private IEnumerable<string> EmailsOf(Actor actor, string name) => staff
        .Where(person => actor.StaffId is { } id ? person.Id == id : AreOnePerson(person.Name, name))
        .Select(person => person.Email)
        .Append(name)
        .OfType<string>()
        .Select(Canonical);
}
