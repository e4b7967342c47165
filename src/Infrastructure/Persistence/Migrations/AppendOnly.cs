using Microsoft.EntityFrameworkCore.Migrations;

namespace LoyaltyPoints.Infrastructure.Persistence.Migrations;

/// <summary>The triggers that make a table append-only, which EF Core's model cannot express.</summary>
internal static class AppendOnly
{
    public static void Protect(MigrationBuilder migration, params string[] tables)
    {
        migration.Sql("""
            create or replace function refuse_change() returns trigger language plpgsql as $$
            begin
                raise exception '% is append-only: % is not allowed', tg_table_name, tg_op
                    using errcode = 'integrity_constraint_violation';
            end $$;
            """);
        migration.Sql(
            "create trigger never_deleted before delete on accounts for each row execute function refuse_change();");
        ProtectMore(migration, tables);
    }

    /// <summary>For a later migration, since the function exists by then.</summary>
    public static void ProtectMore(MigrationBuilder migration, params string[] tables)
    {
        foreach (var table in tables)
        {
            migration.Sql($"""
                create trigger append_only before update or delete on {table}
                for each row execute function refuse_change();
                create trigger never_emptied before truncate on {table}
                for each statement execute function refuse_change();
                """);
        }
    }
}
