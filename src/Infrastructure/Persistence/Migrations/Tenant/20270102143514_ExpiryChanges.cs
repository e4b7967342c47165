using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace LoyaltyPoints.Infrastructure.Persistence.Migrations.Tenant
{
    /// <inheritdoc />
    internal partial class ExpiryChanges : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropCheckConstraint(
                name: "ledger_type_and_sign",
                table: "ledger");

            migrationBuilder.AddColumn<int>(
                name: "expiry_version",
                table: "accounts",
                type: "integer",
                nullable: true);

            migrationBuilder.AddCheckConstraint(
                name: "ledger_type_and_sign",
                table: "ledger",
                sql: "type = any(case when points > 0 then '{earn,refund,reverse,adjust,transfer,merge,erase,restore}'::text[] when points < 0 then '{redeem,refund,adjust,capture,transfer,merge,erase,expire}' else '{earn,refund,adjust,hold,release,merge,erase,lapse,repay,restore,reschedule}' end)");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropCheckConstraint(
                name: "ledger_type_and_sign",
                table: "ledger");

            migrationBuilder.DropColumn(
                name: "expiry_version",
                table: "accounts");

            migrationBuilder.AddCheckConstraint(
                name: "ledger_type_and_sign",
                table: "ledger",
                sql: "type = any(case when points > 0 then '{earn,refund,reverse,adjust,transfer,merge,erase,restore}'::text[] when points < 0 then '{redeem,refund,adjust,capture,transfer,merge,erase,expire}' else '{earn,refund,adjust,hold,release,merge,erase,lapse,repay,restore}' end)");
        }
    }
}
