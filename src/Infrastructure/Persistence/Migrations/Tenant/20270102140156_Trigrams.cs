using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace LoyaltyPoints.Infrastructure.Persistence.Migrations.Tenant
{
    /// <summary>Indexes the middles of names and identifiers, and gives stored terms their plain letters.</summary>
    internal partial class Trigrams : Migration
    {
        private const string PlainLetters = """
            insert into search_terms (term, account_id, is_name)
            select replace(replace(replace(replace(
                       translate(term, 'øłđðħıςʼʻ', 'olddhiσ'), 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th'),
                   account_id, bool_or(is_name)
            from search_terms where term ~ '[øłđðħıςʼʻßæœþ]' group by 1, 2
            on conflict do nothing;
            delete from search_terms where term ~ '[øłđðħıςʼʻßæœþ]';
            """;

        // The cost keeps the planner from calling the function on every row. It is not marked parallel safe, since
        // starting workers takes longer than a search. A search reads the whole of an index's pending list, and a
        // writer that fills the list empties it, so that is kept short.
        private const string Indexes = """
            create or replace function trigrams(text) returns text[]
            language sql immutable strict cost 10000 as $$
                select array(
                    select substr(plain, start, 3)
                    from regexp_replace(lower($1 collate "C"), '[ [:punct:]]', '', 'g') as plain,
                         generate_series(1, length(plain) - 1) as start)
            $$;
            create index ix_search_terms_trigrams on search_terms using gin (trigrams(term))
                with (gin_pending_list_limit = 256) where is_name;
            create index ix_aliases_trigrams on aliases using gin (trigrams(alias))
                with (gin_pending_list_limit = 256) where alias not like 'customer/%';
            create index ix_profiles_trigrams on profiles using gin (trigrams(phone))
                with (gin_pending_list_limit = 256) where is_phone_unconfirmed;
            """;

        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.Sql(PlainLetters);
            migrationBuilder.Sql(Indexes);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder) =>
            migrationBuilder.Sql("drop function trigrams cascade;");
    }
}
