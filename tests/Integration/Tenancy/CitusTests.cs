using System.Text.RegularExpressions;

namespace LoyaltyPoints.Integration.Tests.Tenancy;

/// <summary>Citus itself is not run. A catalogue row stands in for it, and a trigger notes what it would see.</summary>
public sealed partial class CitusTests
{
    /// <summary>What Citus takes on a distributed table. It refuses SET STORAGE and SET STATISTICS, for two.</summary>
    [GeneratedRegex(
        @"^(create (schema|table|(unique )?index|(or replace )?function|trigger) |drop (index|table) "
        + @"|alter table \S+ (add |drop |set \(|reset \(|alter (column )?\S+ (type |(set|drop) (default|not null))))",
        RegexOptions.IgnoreCase)]
    private static partial Regex Taken { get; }

    [Fact]
    public async Task A_tenants_schema_is_made_and_reset_with_sharding_on_and_by_nothing_that_Citus_refuses()
    {
        await using var server = new TcpPostgres();
        await server.CreateAsync();
        await (await TestService.StartAsync(server.Address)).DisposeAsync();
        await TestPostgres.SqlAsync(server.Address, """
            create table public.seen (settings text, statement text);
            create function public.note() returns event_trigger language plpgsql as $$ begin
                insert into public.seen values (
                    concat(
                        current_setting('citus.enable_schema_based_sharding', true),
                        current_setting('citus.enable_unsafe_triggers', true)),
                    btrim(regexp_replace(current_query(), '(--[^\n]*|\s)+', ' ', 'g')));
            end $$;
            create event trigger note on ddl_command_start execute function public.note();
            insert into pg_extension values (900001, 'citus', 10, 11, false, '13.2');
            """);
        using var folder = new ScratchFolder();
        await using var service = await TestService.StartAsync(
            server.Address, settings: new() { ["LOYALTY_DATA_DIR"] = folder.Path });

        var shop = await service.NewShopAsync();
        await shop.GiveAsync("ann", 1, "a");
        await ResetFixture.ResetAsync(shop);

        Assert.Equal(["onon"], await TestPostgres.SqlAsync(server.Address, "select distinct settings from seen"));
        Assert.All(await TestPostgres.SqlAsync(server.Address, "select statement from seen"), IsTaken);
        Assert.DoesNotMatch(Taken, "alter table outbox alter column ids set storage external");

        static void IsTaken(string statement) => Assert.Matches(Taken, statement);
    }
}
