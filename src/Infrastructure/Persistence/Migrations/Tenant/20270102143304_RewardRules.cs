using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace LoyaltyPoints.Infrastructure.Persistence.Migrations.Tenant
{
    /// <inheritdoc />
    internal partial class RewardRules : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "currency",
                table: "rewards",
                type: "text",
                nullable: false,
                defaultValue: "USD");

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "ends_at",
                table: "rewards",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "starts_at",
                table: "rewards",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "tiers",
                table: "rewards",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "quantity",
                table: "reward_claims",
                type: "integer",
                nullable: false,
                defaultValue: 1);

            migrationBuilder.Sql("""
                update rewards set currency = coalesce((
                    select rules::json ->> 'currency' from programs
                    order by coalesce((rules::json ->> 'effectiveFrom')::timestamptz > now(), false), version desc
                    limit 1), 'USD');
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "currency",
                table: "rewards");

            migrationBuilder.DropColumn(
                name: "ends_at",
                table: "rewards");

            migrationBuilder.DropColumn(
                name: "starts_at",
                table: "rewards");

            migrationBuilder.DropColumn(
                name: "tiers",
                table: "rewards");

            migrationBuilder.DropColumn(
                name: "quantity",
                table: "reward_claims");
        }
    }
}
