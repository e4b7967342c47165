using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace LoyaltyPoints.Infrastructure.Persistence.Migrations.Tenant
{
    /// <inheritdoc />
    internal partial class MembersAndShops : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "ix_accounts_next_due_at",
                table: "accounts");

            migrationBuilder.AddColumn<int>(
                name: "oversold",
                table: "rewards",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<string>(
                name: "voucher",
                table: "rewards",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "alias",
                table: "orders",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<string>(
                name: "membership",
                table: "accounts",
                type: "text",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "aliases",
                columns: table => new
                {
                    alias = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    account_id = table.Column<Guid>(type: "uuid", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_aliases", x => x.alias);
                });

            migrationBuilder.CreateTable(
                name: "buyer_marks",
                columns: table => new
                {
                    digest = table.Column<byte[]>(type: "bytea", nullable: false),
                    erased_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    changed_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_buyer_marks", x => x.digest);
                });

            migrationBuilder.CreateTable(
                name: "connector_log",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityAlwaysColumn),
                    connector_id = table.Column<string>(type: "text", nullable: false),
                    key = table.Column<string>(type: "text", nullable: false),
                    at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    times = table.Column<int>(type: "integer", nullable: false),
                    topic = table.Column<string>(type: "text", nullable: false),
                    problem = table.Column<string>(type: "text", nullable: false),
                    news = table.Column<string>(type: "text", nullable: true),
                    names = table.Column<string[]>(type: "text[]", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_connector_log", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "connectors",
                columns: table => new
                {
                    id = table.Column<string>(type: "text", nullable: false),
                    platform = table.Column<string>(type: "text", nullable: false),
                    url = table.Column<string>(type: "text", nullable: true),
                    webhook_url = table.Column<string>(type: "text", nullable: false),
                    member_by = table.Column<string>(type: "text", nullable: false),
                    prefix = table.Column<string>(type: "text", nullable: false),
                    test_orders = table.Column<bool>(type: "boolean", nullable: false),
                    sealed_secrets = table.Column<string>(type: "text", nullable: false),
                    has_credentials = table.Column<bool>(type: "boolean", nullable: false),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    last_delivery_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    sync = table.Column<string>(type: "text", nullable: true),
                    position = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityAlwaysColumn)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_connectors", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "errands",
                columns: table => new
                {
                    door = table.Column<string>(type: "text", nullable: false),
                    lane = table.Column<string>(type: "text", nullable: false),
                    kind = table.Column<string>(type: "text", nullable: false),
                    subject = table.Column<string>(type: "text", nullable: false),
                    data = table.Column<string>(type: "text", nullable: true),
                    due_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    failures = table.Column<int>(type: "integer", nullable: false),
                    error = table.Column<string>(type: "text", nullable: true),
                    claim = table.Column<Guid>(type: "uuid", nullable: true),
                    is_asked_again = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_errands", x => new { x.door, x.lane, x.kind, x.subject });
                });

            migrationBuilder.CreateTable(
                name: "mailboxes",
                columns: table => new
                {
                    account_id = table.Column<Guid>(type: "uuid", nullable: false),
                    unsubscribe_code = table.Column<Guid>(type: "uuid", nullable: false),
                    is_unsubscribed = table.Column<bool>(type: "boolean", nullable: false),
                    links_count_until = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    reminders = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_mailboxes", x => x.account_id);
                });

            migrationBuilder.CreateTable(
                name: "member_page",
                columns: table => new
                {
                    id = table.Column<int>(type: "integer", nullable: false),
                    settings = table.Column<string>(type: "text", nullable: false),
                    round = table.Column<string>(type: "text", nullable: false),
                    round_due_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_member_page", x => x.id);
                    table.CheckConstraint("member_page_one_row", "id = 1");
                });

            migrationBuilder.CreateTable(
                name: "order_links",
                columns: table => new
                {
                    connector_id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    shop_id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    order_id = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    placed_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    updated_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    seen_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    is_deleted = table.Column<bool>(type: "boolean", nullable: false),
                    deleted_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    notes = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_order_links", x => new { x.connector_id, x.shop_id });
                })
                .Annotation("Npgsql:StorageParameter:autovacuum_analyze_scale_factor", 2);

            migrationBuilder.CreateTable(
                name: "passes",
                columns: table => new
                {
                    hash = table.Column<byte[]>(type: "bytea", nullable: false),
                    kind = table.Column<string>(type: "text", nullable: false),
                    account_id = table.Column<Guid>(type: "uuid", nullable: false),
                    expires_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_passes", x => x.hash);
                });

            migrationBuilder.CreateTable(
                name: "profiles",
                columns: table => new
                {
                    account_id = table.Column<Guid>(type: "uuid", nullable: false),
                    referral_code = table.Column<string>(type: "text", nullable: false),
                    name = table.Column<string>(type: "text", nullable: true),
                    email = table.Column<string>(type: "text", nullable: true),
                    phone = table.Column<string>(type: "text", nullable: true),
                    cards = table.Column<string>(type: "text", nullable: false),
                    birthday = table.Column<string>(type: "text", nullable: true),
                    birthday_due_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    tier_due_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_profiles", x => x.account_id);
                });

            migrationBuilder.CreateTable(
                name: "search_terms",
                columns: table => new
                {
                    term = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    account_id = table.Column<Guid>(type: "uuid", nullable: false),
                    is_name = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_search_terms", x => new { x.term, x.account_id });
                });

            migrationBuilder.CreateTable(
                name: "vouchers",
                columns: table => new
                {
                    code = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    account_id = table.Column<Guid>(type: "uuid", nullable: false),
                    redemption = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    terms = table.Column<string>(type: "text", nullable: false),
                    issued_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    expires_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    unused_status = table.Column<string>(type: "text", nullable: false),
                    uses = table.Column<string>(type: "text", nullable: false),
                    ended_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    position = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityAlwaysColumn)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_vouchers", x => x.code);
                });

            migrationBuilder.InsertData(
                table: "member_page",
                columns: new[] { "id", "round", "round_due_at", "settings" },
                values: new object[] { 1, "{}", null, "{}" });

            migrationBuilder.CreateIndex(
                name: "ix_audit_account_id_position",
                table: "audit",
                columns: new[] { "account_id", "position" },
                filter: "entry_id is null and account_id is not null");

            migrationBuilder.CreateIndex(
                name: "ix_accounts_next_due_at_position",
                table: "accounts",
                columns: new[] { "next_due_at", "position" },
                filter: "next_due_at is not null");

            migrationBuilder.CreateIndex(
                name: "ix_aliases_account_id",
                table: "aliases",
                column: "account_id");

            migrationBuilder.CreateIndex(
                name: "ix_connector_log_connector_id_key",
                table: "connector_log",
                columns: new[] { "connector_id", "key" },
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_connectors_position",
                table: "connectors",
                column: "position");

            migrationBuilder.CreateIndex(
                name: "ix_errands_door_due_at",
                table: "errands",
                columns: new[] { "door", "due_at" });

            migrationBuilder.CreateIndex(
                name: "ix_errands_door_lane_due_at",
                table: "errands",
                columns: new[] { "door", "lane", "due_at" });

            migrationBuilder.CreateIndex(
                name: "ix_mailboxes_unsubscribe_code",
                table: "mailboxes",
                column: "unsubscribe_code",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_order_links_order_id",
                table: "order_links",
                column: "order_id");

            migrationBuilder.CreateIndex(
                name: "ix_passes_account_id",
                table: "passes",
                column: "account_id");

            migrationBuilder.CreateIndex(
                name: "ix_passes_expires_at",
                table: "passes",
                column: "expires_at");

            migrationBuilder.CreateIndex(
                name: "ix_profiles_birthday_due_at",
                table: "profiles",
                column: "birthday_due_at",
                filter: "birthday_due_at is not null");

            migrationBuilder.CreateIndex(
                name: "ix_profiles_referral_code",
                table: "profiles",
                column: "referral_code",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_profiles_tier_due_at",
                table: "profiles",
                column: "tier_due_at",
                filter: "tier_due_at is not null");

            migrationBuilder.CreateIndex(
                name: "ix_search_terms_account_id",
                table: "search_terms",
                column: "account_id");

            migrationBuilder.CreateIndex(
                name: "ix_vouchers_account_id_position",
                table: "vouchers",
                columns: new[] { "account_id", "position" });

            migrationBuilder.CreateIndex(
                name: "ix_vouchers_expires_at",
                table: "vouchers",
                column: "expires_at",
                filter: "ended_at is null");

            migrationBuilder.CreateIndex(
                name: "ix_vouchers_redemption",
                table: "vouchers",
                column: "redemption",
                unique: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "aliases");

            migrationBuilder.DropTable(
                name: "buyer_marks");

            migrationBuilder.DropTable(
                name: "connector_log");

            migrationBuilder.DropTable(
                name: "connectors");

            migrationBuilder.DropTable(
                name: "errands");

            migrationBuilder.DropTable(
                name: "mailboxes");

            migrationBuilder.DropTable(
                name: "member_page");

            migrationBuilder.DropTable(
                name: "order_links");

            migrationBuilder.DropTable(
                name: "passes");

            migrationBuilder.DropTable(
                name: "profiles");

            migrationBuilder.DropTable(
                name: "search_terms");

            migrationBuilder.DropTable(
                name: "vouchers");

            migrationBuilder.DropIndex(
                name: "ix_audit_account_id_position",
                table: "audit");

            migrationBuilder.DropIndex(
                name: "ix_accounts_next_due_at_position",
                table: "accounts");

            migrationBuilder.DropColumn(
                name: "oversold",
                table: "rewards");

            migrationBuilder.DropColumn(
                name: "voucher",
                table: "rewards");

            migrationBuilder.DropColumn(
                name: "alias",
                table: "orders");

            migrationBuilder.DropColumn(
                name: "membership",
                table: "accounts");

            migrationBuilder.CreateIndex(
                name: "ix_accounts_next_due_at",
                table: "accounts",
                column: "next_due_at",
                filter: "next_due_at is not null");
        }
    }
}
