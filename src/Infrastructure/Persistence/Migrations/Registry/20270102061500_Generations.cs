using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace LoyaltyPoints.Infrastructure.Persistence.Migrations.Registry
{
    /// <inheritdoc />
    internal partial class Generations : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<Guid>(
                name: "generation",
                schema: "loyalty",
                table: "tenants",
                type: "uuid",
                nullable: false,
                defaultValueSql: "gen_random_uuid()");

            migrationBuilder.Sql("""
                create function loyalty.enter_tenant(tenant text, expected text, may_be_missing boolean)
                returns text language plpgsql as $$
                declare
                    actual text;
                begin
                    if not pg_try_advisory_xact_lock_shared(hashtextextended(tenant, 0)) then
                        raise 'The tenant is being reset, restored or deleted. Try again shortly.'
                            using errcode = 'LP001';
                    end if;
                    select generation into actual from loyalty.tenants where id = tenant;
                    if actual is null and not may_be_missing then
                        raise 'The tenant has been deleted.' using errcode = 'LP001';
                    end if;
                    if actual <> expected then
                        raise 'The tenant was reset or restored while this was under way.' using errcode = 'LP001';
                    end if;
                    return actual;
                end $$;
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.Sql("drop function loyalty.enter_tenant;");

            migrationBuilder.DropColumn(
                name: "generation",
                schema: "loyalty",
                table: "tenants");
        }
    }
}
