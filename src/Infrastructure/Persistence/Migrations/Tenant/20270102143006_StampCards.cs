using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace LoyaltyPoints.Infrastructure.Persistence.Migrations.Tenant
{
    /// <inheritdoc />
    internal partial class StampCards : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "stamps",
                table: "accounts",
                type: "text",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "stamp_cards",
                columns: table => new
                {
                    number = table.Column<int>(type: "integer", nullable: false),
                    version = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_stamp_cards", x => x.number);
                });

            migrationBuilder.CreateTable(
                name: "stamp_entries",
                columns: table => new
                {
                    account_id = table.Column<Guid>(type: "uuid", nullable: false),
                    position = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityAlwaysColumn),
                    version = table.Column<int>(type: "integer", nullable: false),
                    purchase = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    change = table.Column<long>(type: "bigint", nullable: false),
                    recorded_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_stamp_entries", x => new { x.account_id, x.position });
                })
                .Annotation("Npgsql:StorageParameter:autovacuum_analyze_scale_factor", 2);

            migrationBuilder.CreateIndex(
                name: "ix_stamp_entries_purchase",
                table: "stamp_entries",
                column: "purchase");

            AppendOnly.ProtectMore(migrationBuilder, "stamp_entries");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "stamp_cards");

            migrationBuilder.DropTable(
                name: "stamp_entries");

            migrationBuilder.DropColumn(
                name: "stamps",
                table: "accounts");
        }
    }
}
