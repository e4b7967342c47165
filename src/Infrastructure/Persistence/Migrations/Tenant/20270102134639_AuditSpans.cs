using Microsoft.EntityFrameworkCore.Migrations;
using NpgsqlTypes;

#nullable disable

namespace LoyaltyPoints.Infrastructure.Persistence.Migrations.Tenant
{
    /// <inheritdoc />
    internal partial class AuditSpans : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "location",
                table: "uploads",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "location",
                table: "connectors",
                type: "text",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "audit_spans",
                columns: table => new
                {
                    actor = table.Column<string>(type: "text", nullable: false),
                    block = table.Column<long>(type: "bigint", nullable: false),
                    first_position = table.Column<long>(type: "bigint", nullable: false),
                    action = table.Column<string>(type: "text", nullable: false),
                    kind = table.Column<string>(type: "text", nullable: false),
                    location = table.Column<string>(type: "text", nullable: true),
                    first_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    last_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    positions = table.Column<NpgsqlRange<long>[]>(type: "int8multirange", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_audit_spans", x => new { x.actor, x.block, x.first_position });
                });

            migrationBuilder.CreateIndex(
                name: "ix_audit_spans_kind_block",
                table: "audit_spans",
                columns: new[] { "kind", "block" });

            migrationBuilder.CreateIndex(
                name: "ix_audit_spans_location_block",
                table: "audit_spans",
                columns: new[] { "location", "block" });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "audit_spans");

            migrationBuilder.DropColumn(
                name: "location",
                table: "uploads");

            migrationBuilder.DropColumn(
                name: "location",
                table: "connectors");
        }
    }
}
