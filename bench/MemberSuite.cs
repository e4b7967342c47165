namespace LoyaltyPoints.Bench;

/// <summary>What an alias costs an earn, and what a million members cost a search, a read and the birthdays.</summary>
internal static class MemberSuite
{
    private const int Few = 1000;
    private const long FirstPhone = 2_022_000_000;

    public static readonly int Many = BenchEnvironment.Setting("BENCH_MEMBERS", 1_000_000);

    private static readonly (string Name, string Path, string Shows)[] Reads =
    [
        ("Search by a common name", "/console/members?text=smith", "Smith"),
        ("Search by a rare name", "/console/members?text=zebedee", "Zebedee"),
        ("Search by the middle of a name", "/console/members?text=bedee", "Zebedee"),
        ("Search by a phone with no area code", "/console/members?text=200-0007", "Zebedee"),
        ("Search for a miss", "/console/members?text=quixote", "No member or order"),
        ("Search for two common words that nobody has", "/console/members?text=smith+jones", "No member or order"),
        ("Read a member", "/v1/members/m500", "referralCode"),
        ("A member's own page", "/me", "m500"),
    ];

    public static async Task RunAsync(BenchEnvironment environment)
    {
        await CompareEarnsAsync(environment, await NewShopAsync(environment, Math.Min(Many, Load.Members)));
        var (small, large) = (await NewShopAsync(environment, Few), await NewShopAsync(environment, Many));
        await CompareReadsAsync(small, large);
        Console.WriteLine("\n| Members | Birthdays | Rows read | For each |\n| --: | --: | --: | --: |");
        await PayBirthdaysAsync(environment, small, Few);
        await PayBirthdaysAsync(environment, large, Many);
    }

    private static async Task CompareEarnsAsync(BenchEnvironment environment, ApiClient shop)
    {
        var members = Math.Min(Many, Load.Members);
        var byId = Load.Earns(32, shop, members);
        var byPhone = new Load("Earn by phone", 32, [shop], reference =>
            Load.Earn($"{FirstPhone + Random.Shared.Next(members):(000)'%20'000-0000}", reference));
        await using var other = BenchEnvironment.Other is null
            ? null
            : await BenchEnvironment.StartAsync(BenchEnvironment.Other);
        ApiClient[] others = other is null ? [] : [await NewShopAsync(other, members)];
        Load[] own = [byId, byPhone];
        var rivals = others.SelectMany(rival =>
            own.Select(load => load with { Kind = $"Other: {load.Kind}", On = other, Shops = [rival] })).ToList();
        foreach (var load in own.Concat(rivals))
        {
            await load.RunAsync(environment, seconds: 15);
        }

        var contest = await PairedRounds.RunAsync(
            environment, [.. own.SelectMany((load, index) => rivals.Skip(index).Take(1).Prepend(load))]);

        // A phone that led to nobody would have opened an account.
        Xunit.Assert.Equal(
            members, await environment.NumberAsync($"select count(*) from {BenchEnvironment.SchemaOf(shop)}.accounts"));
        contest.Print();
        Console.WriteLine($"Earns by phone run at {contest.Ratio(byPhone, byId)} of those by id (at least 0.8).");
        foreach (var (load, rival) in own.Zip(rivals))
        {
            Console.WriteLine($"{load.Name}: {contest.Ratio(load, rival)} times the other program's rate.");
        }
    }

    private static async Task CompareReadsAsync(ApiClient small, ApiClient large)
    {
        using HttpClient few = await ConsoleSuite.SignInAsync(small), many = await ConsoleSuite.SignInAsync(large);
        foreach (var (shop, browser) in new[] { (small, few), (large, many) })
        {
            var link = new Uri((await shop.PostAsync("/members/m500/link").Expect(200)).Text("url"));
            await browser.GetStringAsync(link.PathAndQuery);
        }

        Console.WriteLine($"\n| Median ms | {Few:N0} members | {Many:N0} | Times |\n| --- | --: | --: | --: |");
        foreach (var (name, path, shows) in Reads)
        {
            List<double> onFew = [], onMany = [];
            for (var round = 0; round < BenchEnvironment.Rounds; round++)
            {
                onFew.AddRange(await ConsoleSuite.TimeAsync(few, path, shows));
                onMany.AddRange(await ConsoleSuite.TimeAsync(many, path, shows));
            }

            var (first, second) = (BenchEnvironment.Median(onFew), BenchEnvironment.Median(onMany));
            Console.WriteLine($"| {name} | {first:N1} | {second:N1} | {second / first:N1} |");
        }
    }

    /// <summary>
    /// The service's own job pays those who were born on one day. Rows are counted by the server, for the tables that
    /// have every member. A restart makes each connection hand in its counts.
    /// </summary>
    private static async Task PayBirthdaysAsync(BenchEnvironment environment, ApiClient shop, int members)
    {
        var schema = BenchEnvironment.SchemaOf(shop);
        var tables = $"schemaname = '{schema}' and relname in ('accounts', 'profiles', 'aliases', 'search_terms')";
        var rowsRead = $"""
            select (select sum(seq_tup_read) from pg_stat_user_tables where {tables})
                 + (select sum(idx_tup_read) from pg_stat_user_indexes where {tables})
            """;
        await environment.Service.StopAsync();
        var due = await environment.SqlAsync(
            $"update {schema}.profiles set birthday_due_at = now() where birthday = '01-02' returning 1");
        await BenchEnvironment.QuietenAsync();
        var before = await environment.NumberAsync(rowsRead);
        await environment.RestartAsync();
        await Eventually.Passes(
            async () =>
                Xunit.Assert.Equal(due.Count, await environment.NumberAsync($"select count(*) from {schema}.ledger")),
            300);
        await environment.RestartAsync();
        var read = await environment.NumberAsync(rowsRead) - before;
        Console.WriteLine($"| {members:N0} | {due.Count:N0} | {read:N0} | {read / due.Count:N0} |");
    }

    /// <summary>
    /// Members m0, m1, ... as enrolment leaves them, but written by SQL. One in 20 is a Smith, and one is Zebedee.
    /// </summary>
    public static async Task<ApiClient> NewShopAsync(BenchEnvironment environment, int members)
    {
        var shop = await environment.Operator.NewTenantAsync();
        await shop.PutAsync(
            "/program", """{"expiry":{"kind":"rolling","months":12},"region":"US","bonuses":{"birthday":200}}""")
            .Expect(200);
        var schema = BenchEnvironment.SchemaOf(shop);
        await Eventually.Passes(async () =>
            Xunit.Assert.Empty(await environment.SqlAsync($"select 1 from {schema}.review where due_at <= now()")));
        await environment.SqlAsync($$"""
            set search_path = {{schema}};
            create temporary table people as
            select n, lpad(to_hex(n), 32, '0')::uuid as id, 'u' || n || '@example.com' as email,
                   ({{FirstPhone}} + n)::text as digits,
                   case n when 7 then 'zebedee' else ('{ann,bob,cy,di,ed,flo,gus}'::text[])[n % 7 + 1] end as given,
                   case n % 20 when 0 then 'smith' when 1 then 'jones'
                       else translate(left(md5(n::text), 7), '0123456789', 'ghiklmnopr') end as family
            from generate_series(0, {{members - 1}}) as n;
            insert into accounts
                (id, member, sequence, hash, tier_credit, clocks, absorbed, available, held, pending, membership)
            select id, 'm' || n, 0, '', '', '[]', '{}', 0, 0, 0, '{}' from people;
            insert into profiles (account_id, referral_code, name, email, phone, cards, birthday, birthday_due_at)
            select id, 'R-' || n, initcap(given || ' ' || family), email, '+1' || digits, '[]',
                   to_char(date '2025-01-01' + n % 365, 'MM-DD'), now() + (1 + n % 365) * interval '1 day'
            from people;
            insert into aliases (alias, account_id)
            select unnest(array[email, '+1' || digits]) collate "C", id from people order by 1;
            insert into search_terms (term, account_id, is_name)
            select term, id, place = 1 from people, unnest(array[
                given || ' ' || family, family || ' ' || given, translate(email, '@.', '  '),
                '1' || digits, digits, right(digits, 4)]) with ordinality as terms (term, place)
            order by term collate "C";
            """);
        await environment.SqlAsync("vacuum analyze");
        return shop;
    }
}
