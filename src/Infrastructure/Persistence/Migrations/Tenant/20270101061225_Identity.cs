using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace LoyaltyPoints.Infrastructure.Persistence.Migrations.Tenant
{
    /// <inheritdoc />
    internal partial class Identity : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "customers",
                table: "profiles",
                type: "text",
                nullable: false,
                defaultValue: "[]");

            migrationBuilder.AddColumn<string>(
                name: "former",
                table: "profiles",
                type: "text",
                nullable: false,
                defaultValue: "[]");

            migrationBuilder.AddColumn<bool>(
                name: "is_email_unconfirmed",
                table: "profiles",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "is_phone_unconfirmed",
                table: "profiles",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "merged",
                table: "profiles",
                type: "text",
                nullable: false,
                defaultValue: "[]");

            migrationBuilder.AddColumn<string>(
                name: "customer",
                table: "passes",
                type: "text",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "bonus_claims",
                columns: table => new
                {
                    digest = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_bonus_claims", x => x.digest);
                });

            migrationBuilder.CreateTable(
                name: "claim_key",
                columns: table => new
                {
                    key = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_claim_key", x => x.key);
                });

            IdentityData.Fill(migrationBuilder);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "bonus_claims");

            migrationBuilder.DropTable(
                name: "claim_key");

            migrationBuilder.DropColumn(
                name: "customers",
                table: "profiles");

            migrationBuilder.DropColumn(
                name: "former",
                table: "profiles");

            migrationBuilder.DropColumn(
                name: "is_email_unconfirmed",
                table: "profiles");

            migrationBuilder.DropColumn(
                name: "is_phone_unconfirmed",
                table: "profiles");

            migrationBuilder.DropColumn(
                name: "merged",
                table: "profiles");

            migrationBuilder.DropColumn(
                name: "customer",
                table: "passes");
        }
    }
}
