using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace LoyaltyPoints.Infrastructure.Persistence.Migrations.Registry
{
    /// <inheritdoc />
    internal partial class Registry : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.EnsureSchema(
                name: "loyalty");

            migrationBuilder.CreateTable(
                name: "key_ring",
                schema: "loyalty",
                columns: table => new
                {
                    added_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    xml = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_key_ring", x => x.added_at);
                });

            migrationBuilder.CreateTable(
                name: "operator_key",
                schema: "loyalty",
                columns: table => new
                {
                    id = table.Column<int>(type: "integer", nullable: false),
                    secret_hash = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_operator_key", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "tenants",
                schema: "loyalty",
                columns: table => new
                {
                    id = table.Column<string>(type: "text", nullable: false),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    migration = table.Column<string>(type: "text", nullable: false),
                    position = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityAlwaysColumn)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_tenants", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "hosts",
                schema: "loyalty",
                columns: table => new
                {
                    host = table.Column<string>(type: "text", nullable: false),
                    tenant_id = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_hosts", x => x.host);
                    table.ForeignKey(
                        name: "fk_hosts_tenants_tenant_id",
                        column: x => x.tenant_id,
                        principalSchema: "loyalty",
                        principalTable: "tenants",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateIndex(
                name: "ix_hosts_tenant_id",
                schema: "loyalty",
                table: "hosts",
                column: "tenant_id");

            migrationBuilder.CreateIndex(
                name: "ix_tenants_position",
                schema: "loyalty",
                table: "tenants",
                column: "position");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "hosts",
                schema: "loyalty");

            migrationBuilder.DropTable(
                name: "key_ring",
                schema: "loyalty");

            migrationBuilder.DropTable(
                name: "operator_key",
                schema: "loyalty");

            migrationBuilder.DropTable(
                name: "tenants",
                schema: "loyalty");
        }
    }
}
