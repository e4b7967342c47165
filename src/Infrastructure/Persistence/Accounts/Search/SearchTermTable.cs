using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts.Search;

/// <summary>One of a profile's <see cref="SearchTerms"/>. They are written and erased with it.</summary>
/// <param name="IsName">Whether it is the whole name, with its words in their order.</param>
internal sealed record SearchTermRow(string Term, Guid AccountId, bool IsName);

internal sealed class SearchTermTable : IEntityTypeConfiguration<SearchTermRow>
{
    private static readonly SqlTable<SearchTermRow> Table = new SqlTable<SearchTermRow>("search_terms")
        .With("term", row => row.Term)
        .With("account_id", row => row.AccountId)
        .With("is_name", row => row.IsName);

    public static bool Differ(Profile? before, Profile after) =>
        (before?.Name, before?.Email, before?.Phone) != (after.Name, after.Email, after.Phone)
        || !after.Cards.SequenceEqual(before?.Cards ?? []);

    public static void Replace(SqlBatch batch, IReadOnlyCollection<Profile> profiles)
    {
        if (profiles.Count > 0)
        {
            batch.Write("delete from search_terms where account_id = any($1)", profiles.Column(one => one.AccountId));
            Table.Write(batch, [.. profiles.SelectMany(RowsOf)]);
        }
    }

    public void Configure(EntityTypeBuilder<SearchTermRow> terms)
    {
        terms.ToTable("search_terms").HasKey(row => new { row.Term, row.AccountId });
        terms.Property(row => row.Term).UseCollation(ColumnTypes.Exact);
        terms.HasIndex(row => row.AccountId);
    }

    private static IEnumerable<SearchTermRow> RowsOf(Profile profile)
    {
        var name = SearchTerms.Fold(profile.Name);
        return SearchTerms.Of(profile).Select(term => new SearchTermRow(term, profile.AccountId, term == name));
    }
}
