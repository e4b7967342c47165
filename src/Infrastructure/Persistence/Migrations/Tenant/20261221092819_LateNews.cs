using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace LoyaltyPoints.Infrastructure.Persistence.Migrations.Tenant
{
    /// <inheritdoc />
    internal partial class LateNews : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropCheckConstraint(
                name: "ledger_type_and_sign",
                table: "ledger");

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "placed_at",
                table: "open_holds",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "changed_at",
                table: "accounts",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "drawn_at",
                table: "accounts",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "tangled_at",
                table: "accounts",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddCheckConstraint(
                name: "ledger_type_and_sign",
                table: "ledger",
                sql: "type = any(case when points > 0 then '{earn,refund,reverse,adjust,transfer,merge,erase,restore}'::text[] when points < 0 then '{redeem,refund,adjust,capture,transfer,merge,erase,expire}' else '{earn,refund,hold,release,merge,erase,lapse,repay,restore}' end)");

            // The marks of existing accounts. They may be later than they have to be, which keeps this to one scan.
            migrationBuilder.Sql("""
                update accounts
                set changed_at = greatest(marks.changed_at, freed.at), drawn_at = marks.drawn_at, tangled_at = marks.tangled_at
                from (
                    select account_id, max(occurred_at) as changed_at,
                        max(occurred_at) filter (where type <> 'earn' or explanation like '%"repaid":%') as drawn_at,
                        max(recorded_at) filter (where type in ('refund', 'merge')) as tangled_at
                    from ledger group by account_id
                ) as marks
                left join (
                    select account_id, max(available_at) as at from lots
                    where state <> 'pending' and available_at <= now() group by account_id
                ) as freed using (account_id)
                where id = marks.account_id;
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropCheckConstraint(
                name: "ledger_type_and_sign",
                table: "ledger");

            migrationBuilder.DropColumn(
                name: "placed_at",
                table: "open_holds");

            migrationBuilder.DropColumn(
                name: "changed_at",
                table: "accounts");

            migrationBuilder.DropColumn(
                name: "drawn_at",
                table: "accounts");

            migrationBuilder.DropColumn(
                name: "tangled_at",
                table: "accounts");

            migrationBuilder.AddCheckConstraint(
                name: "ledger_type_and_sign",
                table: "ledger",
                sql: "type = any(case when points > 0 then '{earn,reverse,adjust,transfer,merge,erase}'::text[] when points < 0 then '{redeem,refund,capture,expire,adjust,transfer,merge,erase}' else '{earn,refund,hold,release,lapse,repay,merge,erase}' end)");
        }
    }
}
