using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace LoyaltyPoints.Infrastructure.Persistence.Migrations.Tenant
{
    /// <inheritdoc />
    internal partial class Findings : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "findings",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    pattern = table.Column<string>(type: "text", nullable: false),
                    account_id = table.Column<Guid>(type: "uuid", nullable: true),
                    day = table.Column<DateOnly>(type: "date", nullable: true),
                    actor = table.Column<string>(type: "text", nullable: false),
                    other_actors = table.Column<int>(type: "integer", nullable: false),
                    count = table.Column<int>(type: "integer", nullable: false),
                    days = table.Column<int>(type: "integer", nullable: false),
                    points = table.Column<long>(type: "bigint", nullable: false),
                    amount = table.Column<decimal>(type: "numeric", nullable: true),
                    limit = table.Column<decimal>(type: "numeric", nullable: true),
                    currency = table.Column<string>(type: "text", nullable: true),
                    first_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    last_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    severity = table.Column<double>(type: "double precision", nullable: false),
                    is_dismissed = table.Column<bool>(type: "boolean", nullable: false),
                    mail_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_findings", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "monitor",
                columns: table => new
                {
                    id = table.Column<int>(type: "integer", nullable: false),
                    checked_through = table.Column<long>(type: "bigint", nullable: false),
                    paused_until = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    mailed_through = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_monitor", x => x.id);
                    table.CheckConstraint("monitor_one_row", "id = 1");
                });

            migrationBuilder.InsertData(
                table: "monitor",
                columns: new[] { "id", "checked_through", "mailed_through", "paused_until" },
                values: new object[] { 1, 0L, new DateTimeOffset(new DateTime(1970, 1, 1, 0, 0, 0, 0, DateTimeKind.Unspecified), new TimeSpan(0, 0, 0, 0, 0)), new DateTimeOffset(new DateTime(1970, 1, 1, 0, 0, 0, 0, DateTimeKind.Unspecified), new TimeSpan(0, 0, 0, 0, 0)) });

            migrationBuilder.CreateIndex(
                name: "ix_findings_account_id_day",
                table: "findings",
                columns: new[] { "account_id", "day" });

            migrationBuilder.CreateIndex(
                name: "ix_findings_last_at",
                table: "findings",
                column: "last_at");

            migrationBuilder.CreateIndex(
                name: "ix_findings_mail_at",
                table: "findings",
                column: "mail_at");

            migrationBuilder.CreateIndex(
                name: "ix_findings_severity_last_at",
                table: "findings",
                columns: new[] { "severity", "last_at" },
                filter: "not is_dismissed");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "findings");

            migrationBuilder.DropTable(
                name: "monitor");
        }
    }
}
