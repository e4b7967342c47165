using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace LoyaltyPoints.Infrastructure.Persistence.Migrations.Tenant
{
    /// <summary>Among other things, a member who had stopped their reminders gets <c>marketing: false</c>.</summary>
    internal partial class OwnAccess : Migration
    {
        // One who was only an id gets a profile, and so a referral code.
        private const string Refusals = """
            insert into profiles (account_id, referral_code, cards, marketing, marketing_at, marketing_source)
            select owner, left(code, 4) || '-' || right(code, 4), '[]', false, at, 'unsubscribe' from (
                select owner, coalesce(max(audit.at), now()) as at, sha256(uuid_send(gen_random_uuid())) as seed
                from mailboxes
                join (select id as owner, unnest(absorbed || id) as part from accounts where closed_at is null) as own
                    on part = mailboxes.account_id
                left join audit on audit.account_id = part and entry_id is null and action = 'member.unsubscribe'
                where is_unsubscribed group by owner
            ) as refused, lateral (
                select string_agg(substr('23456789ABCDEFGHJKMNPQRSTVWXYZ', 1 + get_byte(seed, place) % 30, 1), '')
                from generate_series(0, 7) as place
            ) as drawn (code)
            on conflict (account_id) do update
            set marketing = false, marketing_at = excluded.marketing_at, marketing_source = 'unsubscribe';
            update accounts set membership = '{}'
            where membership is null and id in (select account_id from profiles where not marketing);
            """;

        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "names",
                table: "rewards",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "erasure_due_at",
                table: "profiles",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "language",
                table: "profiles",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "marketing",
                table: "profiles",
                type: "boolean",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "marketing_at",
                table: "profiles",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "marketing_source",
                table: "profiles",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<byte[]>(
                name: "logo",
                table: "member_page",
                type: "bytea",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "logo_version",
                table: "member_page",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "mail_paused_until",
                table: "member_page",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "mailed_through",
                table: "member_page",
                type: "bigint",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "address_requests",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    email = table.Column<string>(type: "text", nullable: false),
                    mailbox = table.Column<string>(type: "text", nullable: false),
                    expires_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    session = table.Column<string>(type: "text", nullable: true),
                    referral_code = table.Column<string>(type: "text", nullable: true),
                    language = table.Column<string>(type: "text", nullable: true),
                    secret_hash = table.Column<byte[]>(type: "bytea", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_address_requests", x => x.id);
                });

            migrationBuilder.Sql(Refusals);

            migrationBuilder.DropColumn(
                name: "is_unsubscribed",
                table: "mailboxes");

            migrationBuilder.CreateIndex(
                name: "ix_profiles_erasure_due_at",
                table: "profiles",
                column: "erasure_due_at",
                filter: "erasure_due_at is not null");

            migrationBuilder.CreateIndex(
                name: "ix_address_requests_expires_at",
                table: "address_requests",
                column: "expires_at");

            migrationBuilder.CreateIndex(
                name: "ix_address_requests_mailbox",
                table: "address_requests",
                column: "mailbox");

            migrationBuilder.CreateIndex(
                name: "ix_address_requests_secret_hash",
                table: "address_requests",
                column: "secret_hash");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "address_requests");

            migrationBuilder.DropIndex(
                name: "ix_profiles_erasure_due_at",
                table: "profiles");

            migrationBuilder.DropColumn(
                name: "names",
                table: "rewards");

            migrationBuilder.DropColumn(
                name: "erasure_due_at",
                table: "profiles");

            migrationBuilder.DropColumn(
                name: "language",
                table: "profiles");

            migrationBuilder.DropColumn(
                name: "marketing",
                table: "profiles");

            migrationBuilder.DropColumn(
                name: "marketing_at",
                table: "profiles");

            migrationBuilder.DropColumn(
                name: "marketing_source",
                table: "profiles");

            migrationBuilder.DropColumn(
                name: "logo",
                table: "member_page");

            migrationBuilder.DropColumn(
                name: "logo_version",
                table: "member_page");

            migrationBuilder.DropColumn(
                name: "mail_paused_until",
                table: "member_page");

            migrationBuilder.DropColumn(
                name: "mailed_through",
                table: "member_page");

            migrationBuilder.AddColumn<bool>(
                name: "is_unsubscribed",
                table: "mailboxes",
                type: "boolean",
                nullable: false,
                defaultValue: false);
        }
    }
}
