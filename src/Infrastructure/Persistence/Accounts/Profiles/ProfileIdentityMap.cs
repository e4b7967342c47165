using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Infrastructure.Persistence.Accounts.Search;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts.Profiles;

/// <summary>The profiles and aliases that one transaction has read or found missing, and those to be written.</summary>
internal sealed class ProfileIdentityMap : IStagedWrites
{
    private static readonly SqlTable<AliasRow> AliasTable =
        new SqlTable<AliasRow>("aliases").With("alias", row => row.Alias).With("account_id", row => row.AccountId);

    private static readonly string InsertIfFree = $"{AliasTable.Insert} on conflict do nothing";

    private readonly HashSet<Guid> changed = [];
    private readonly HashSet<Guid> withNewSearchTerms = [];
    private readonly Dictionary<string, AliasRow> added = [];
    private readonly HashSet<string> dropped = [];

    public WriteOrder Order => WriteOrder.Profiles;

    public Dictionary<Guid, Profile?> Profiles { get; } = [];

    public Dictionary<string, Guid?> Owners { get; } = [];

    public void Save(Profile profile, IEnumerable<string> newAliases, IEnumerable<string> droppedAliases)
    {
        if (SearchTermTable.Differ(Profiles.GetValueOrDefault(profile.AccountId), profile))
        {
            withNewSearchTerms.Add(profile.AccountId);
        }

        Profiles[profile.AccountId] = profile;
        changed.Add(profile.AccountId);
        foreach (var alias in droppedAliases)
        {
            Owners[alias] = null;
            added.Remove(alias);
            dropped.Add(alias);
        }

        foreach (var alias in newAliases)
        {
            Add(alias, profile.AccountId);
        }
    }

    public void Add(string alias, Guid account)
    {
        if (Owners.GetValueOrDefault(alias) is null)
        {
            Owners[alias] = account;
            added[alias] = new(alias, account);
        }
    }

    public void WriteTo(SqlBatch batch)
    {
        ProfileRows.Table.Write(batch, [.. changed.Select(account => Profiles[account]!)], ProfileRows.Upsert);
        SearchTermTable.Replace(batch, [.. withNewSearchTerms.Select(account => Profiles[account]!)]);
        if (dropped.Count > 0)
        {
            batch.Write("delete from aliases where alias = any($1)", dropped.Column(alias => alias));
        }

        // With no region, ids such as 12-3456 and 123-456 are different members. The first gets the digits alias.
        var byIsDigits = added.Values
            .ToLookup(row => row.Alias.StartsWith(AliasKeys.DigitsPrefix, StringComparison.Ordinal));
        AliasTable.Write(batch, [.. byIsDigits[false]]);
        AliasTable.Write(batch, [.. byIsDigits[true]], InsertIfFree);
        changed.Clear();
        withNewSearchTerms.Clear();
        dropped.Clear();
        added.Clear();
    }
}
