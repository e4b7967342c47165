using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace LoyaltyPoints.Infrastructure.Persistence.Migrations.Tenant
{
    /// <summary>
    /// Release 0.1.0 did not store <c>backdatedAt</c> in a program's version. The audit log shows when each version
    /// was added, and whether the ledger had entries by then.
    /// </summary>
    internal partial class BackdatedVersions : Migration
    {
        // A version that starts "now" is audited a moment after its start, hence the minute. The new text is built in
        // the subquery because Citus allows only immutable functions of columns in an update's own clauses.
        private const string Fill = """
            update programs set rules = backdated.rules from (
                select version,
                       '{"backdatedAt":"' || to_char(added.at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"')
                           || '",' || substr(rules, 2) as rules
                from programs join (
                    select subject, min(at) as at from audit
                    where entry_id is null and action = 'program.update'
                        and position > (select min(position) from audit where entry_id is not null)
                    group by subject
                ) as added on added.subject = version::text
                where rules not like '%"backdatedAt":"%'
                    and substring(rules from '"effectiveFrom":"([^"]+)"')::timestamptz < added.at - interval '1 minute'
            ) as backdated where programs.version = backdated.version;
            """;

        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.Sql(Fill);

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
        }
    }
}
