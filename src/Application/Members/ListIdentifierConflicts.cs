using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Members;

/// <summary>
/// Scans all members for shared identifiers. Older releases could store them, and a change of region can make a card
/// read as a phone.
/// </summary>
public sealed record ListIdentifierConflicts : IRequest<Result<IReadOnlyList<IdentifierConflict>>>
{
    public const int MaxResults = 200;
}

public sealed record IdentifierConflict(HeldIdentifier First, HeldIdentifier Second);

public sealed record HeldIdentifier(MemberId Member, Identifier Identifier);

public interface IIdentifierConflictQueries
{
    /// <summary>Groups of similar identifiers from several members, of which some may conflict.</summary>
    /// <param name="countryCode">That of the program's region, if it has one.</param>
    Task<List<List<(Guid Account, Identifier Identifier)>>> FindAlikeAsync(
        ITransactionContext snapshot, string countryCode, int limit, CancellationToken cancellationToken);
}

internal sealed class ListIdentifierConflictsHandler(
    ISnapshotManager snapshots,
    IIdentifierConflictQueries queries,
    IProfileRepository profiles,
    IProgramRepository programs,
    TimeProvider clock) : IRequestHandler<ListIdentifierConflicts, Result<IReadOnlyList<IdentifierConflict>>>
{
    private const int MaxGroups = 100_000;

    public Task<Result<IReadOnlyList<IdentifierConflict>>> Handle(
        ListIdentifierConflicts query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<IReadOnlyList<IdentifierConflict>>>(async snapshot =>
        {
            var region = (await programs.GetAsync(snapshot, cancellationToken)).InForceAt(clock.Now()).Region;
            var groups = await queries.FindAlikeAsync(
                snapshot, PhoneNumberParser.CountryCodeOf(region), MaxGroups, cancellationToken);
            var pairs =
                from alike in groups
                from first in alike.Index()
                from second in alike.Skip(first.Index + 1)
                where first.Item.Account != second.Account
                    && IsConflict(first.Item.Identifier, second.Identifier, region)
                select (First: first.Item, Second: second);
            List<IdentifierConflict> conflicts = [];
            foreach (var (first, second) in pairs.TakeWhile(_ => conflicts.Count < ListIdentifierConflicts.MaxResults))
            {
                // The two accounts may have been merged since.
                var one = await profiles.MemberOfAsync(snapshot, first.Account, cancellationToken);
                var other = await profiles.MemberOfAsync(snapshot, second.Account, cancellationToken);
                if (one != other)
                {
                    conflicts.Add(new(new(one!.Value, first.Identifier), new(other!.Value, second.Identifier)));
                }
            }

            return conflicts.DistinctBy(conflict => (conflict.First.Member, conflict.Second.Member)).ToList();
        }, cancellationToken);

    private static bool IsConflict(Identifier first, Identifier second, string? region)
    {
        if (PhoneOf(first) is { } phone && phone == PhoneOf(second))
        {
            return true;
        }

        // Two ids or referral codes never conflict, since they are matched exactly and within their kind.
        var hasAlias = IsAlias(first) || IsAlias(second);
        return hasAlias && AliasKeys.KeyOf(first.Value) == AliasKeys.KeyOf(second.Value);

        string? PhoneOf(Identifier held) => held.Kind == IdentifierKind.Id
            ? AliasKeys.PhoneOfId(MemberId.Restore(held.Value), region)
            : PhoneNumberParser.Parse(held.Value, region);

        static bool IsAlias(Identifier held) => held.Kind is not (IdentifierKind.Id or IdentifierKind.ReferralCode);
    }
}
