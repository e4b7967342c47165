using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace LoyaltyPoints.Infrastructure.Persistence.Migrations.Tenant
{
    /// <inheritdoc />
    internal partial class OrderSources : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "order_waits");

            migrationBuilder.AddColumn<string>(
                name: "shop_key",
                table: "orders",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<string>(
                name: "source",
                table: "orders",
                type: "text",
                nullable: false,
                defaultValue: "api");

            migrationBuilder.CreateTable(
                name: "order_redemptions",
                columns: table => new
                {
                    redemption = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    order_id = table.Column<string>(type: "text", nullable: false, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_order_redemptions", x => new { x.redemption, x.order_id });
                });

            migrationBuilder.CreateIndex(
                name: "ix_orders_shop_key",
                table: "orders",
                column: "shop_key",
                unique: true,
                filter: "shop_key is not null");

            OrderSourcesData.Fill(migrationBuilder);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "order_redemptions");

            migrationBuilder.DropIndex(
                name: "ix_orders_shop_key",
                table: "orders");

            migrationBuilder.DropColumn(
                name: "shop_key",
                table: "orders");

            migrationBuilder.DropColumn(
                name: "source",
                table: "orders");

            migrationBuilder.CreateTable(
                name: "order_waits",
                columns: table => new
                {
                    redemption = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    order_id = table.Column<string>(type: "text", nullable: false, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_order_waits", x => new { x.redemption, x.order_id });
                });
        }
    }
}
