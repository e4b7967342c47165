using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Members;

/// <summary>
/// Finds members who share an identifier. An earlier version may have stored them so, and a change of region can make
/// a card read as a phone. It reads every member.
/// </summary>
public sealed record ListClashes : IRequest<Result<IReadOnlyList<Clash>>>
{
    public const int MaxResults = 200;
}

public sealed record Clash(HeldIdentifier First, HeldIdentifier Second);

public sealed record HeldIdentifier(MemberId Member, Identifier Identifier);

public interface IClashQueries
{
    /// <summary>Groups of several members' identifiers that look alike, of which some may clash.</summary>
    /// <param name="countryCode">That of the program's region, if it has one.</param>
    Task<List<List<(Guid Account, Identifier Identifier)>>> FindAlikeAsync(
        ITransactionContext snapshot, string countryCode, int limit, CancellationToken cancellation);
}

internal sealed class ListClashesHandler(
    ISnapshotManager snapshots,
    IClashQueries queries,
    IProfileRepository profiles,
    IProgramRepository programs,
    TimeProvider clock) : IRequestHandler<ListClashes, Result<IReadOnlyList<Clash>>>
{
    private const int MaxGroups = 100_000;

    public Task<Result<IReadOnlyList<Clash>>> Handle(ListClashes query, CancellationToken cancellation) =>
        snapshots.InSnapshotAsync<Result<IReadOnlyList<Clash>>>(async snapshot =>
        {
            var region = (await programs.GetAsync(snapshot, cancellation)).InForceAt(clock.Now()).Region;
            var groups = await queries.FindAlikeAsync(snapshot, Phones.CountryCodeOf(region), MaxGroups, cancellation);
            var pairs =
                from alike in groups
                from first in alike.Index()
                from second in alike.Skip(first.Index + 1)
                where first.Item.Account != second.Account && Clashes(first.Item.Identifier, second.Identifier, region)
                select (First: first.Item, Second: second);
            List<Clash> clashes = [];
            foreach (var (first, second) in pairs.TakeWhile(_ => clashes.Count < ListClashes.MaxResults))
            {
                // The two accounts may have been merged since.
                var one = await profiles.MemberOfAsync(snapshot, first.Account, cancellation);
                var other = await profiles.MemberOfAsync(snapshot, second.Account, cancellation);
                if (one != other)
                {
                    clashes.Add(new(new(one!.Value, first.Identifier), new(other!.Value, second.Identifier)));
                }
            }

            return clashes.DistinctBy(clash => (clash.First.Member, clash.Second.Member)).ToList();
        }, cancellation);

    private static bool Clashes(Identifier first, Identifier second, string? region)
    {
        if (PhoneOf(first) is { } phone && phone == PhoneOf(second))
        {
            return true;
        }

        // Ids are compared exactly, and an id or a referral code is never taken for the other.
        var hasAlias = IsAlias(first) || IsAlias(second);
        return hasAlias && Aliases.KeyOf(first.Value) == Aliases.KeyOf(second.Value);

        string? PhoneOf(Identifier held) => held.Kind == IdentifierKind.Id
            ? Aliases.PhoneOfId(MemberId.Restore(held.Value), region)
            : Phones.Parse(held.Value, region);

        static bool IsAlias(Identifier held) => held.Kind is not (IdentifierKind.Id or IdentifierKind.ReferralCode);
    }
}
