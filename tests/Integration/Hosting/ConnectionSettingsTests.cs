using LoyaltyPoints.Infrastructure;
using LoyaltyPoints.Infrastructure.Persistence.Connections;
using Npgsql;

namespace LoyaltyPoints.Integration.Tests.Hosting;

public sealed class ConnectionSettingsTests
{
    [Theory]
    [InlineData("postgres://ann:p%40ss%3Bw@db.example:6543/shop", "db.example", 6543, "ann", "p@ss;w", "shop")]
    [InlineData("postgresql://ann@[::1]/shop", "[::1]", 5432, "ann", null, "shop")]
    [InlineData(
        "postgres:///shop?host=/run/postgresql&user=ann&port=5433", "/run/postgresql", 5433, "ann", null, "shop")]
    [InlineData("postgres://%2Frun%2Fpostgresql/shop", "/run/postgresql", 5432, null, null, "shop")]
    [InlineData("Host=db;Username=ann;Password='a;b';Database=shop", "db", 5432, "ann", "a;b", "shop")]
    [InlineData("postgres://ann:p?w@db:6543/shop?application_name=a@b", "db", 6543, "ann", "p?w", "shop")]
    [InlineData("postgres://db:6543?user=ann@db&dbname=shop", "db", 6543, "ann@db", null, "shop")]
    [InlineData(@"host=db port = 6543 dbname=shop user=ann password='a\'; b='", "db", 6543, "ann", "a'; b=", "shop")]
    [InlineData("host=db;username=ann;password=a b=c;database=shop", "db", 5432, "ann", "a b=c", "shop")]
    public void An_address_is_read_as_a_URL_keywords_or_a_connection_string(
        string address, string host, int port, string? user, string? password, string database)
    {
        var read = ConnectionSettings.Parse(address);

        Assert.Equal(
            (host, port, user, password, database),
            (read.Host, read.Port, read.Username, read.Password, read.Database));
    }

    [Theory]
    [InlineData("db/shop?sslrootcert=system", "SSL Mode", "VerifyFull")]
    [InlineData("db/shop?sslrootcert=system&sslmode=verify-full", "Root Certificate", "")]
    [InlineData("db/shop?keepalives=1&keepalives_idle=30&keepalives_count=5", "TCP Keepalive Time", "30")]
    [InlineData("db/shop?sslmode=no-verify", "SSL Mode", "Require")]
    [InlineData("db/shop?keepalives=0", "TCP Keepalive", "False")]
    [InlineData("db/shop?pgbouncer=true&connection_limit=5&schema=public", "Maximum Pool Size", "5")]
    [InlineData("db/shop?sslmode=require&channel_binding=require&options=endpoint%3Dep", "Options", "endpoint=ep")]
    [InlineData("db/shop?sslkey=my.key&sslpassword=x&application_name=till", "SSL Key", "my.key")]
    [InlineData("db/shop?target_session_attrs=read-write", "Target Session Attributes", "")]
    [InlineData("a:1,b:2/shop", "Target Session Attributes", "read-write")]
    [InlineData("a,b/shop?target_session_attrs=any", "Target Session Attributes", "read-write")]
    [InlineData("a,b/shop?target_session_attrs=primary", "Target Session Attributes", "primary")]
    [InlineData("/shop?port=1,2&host=a,b", "Host", "a:1,b:2")]
    public void What_libpq_and_hosted_providers_put_in_a_URL_is_understood(string rest, string setting, string value) =>
        Assert.Equal(value, $"{ConnectionSettings.Parse($"postgres://{rest}")[setting]}");

    [Theory]
    [InlineData("postgres://ann:secret@db/shop?no_such_thing=1", "no_such_thing")]
    [InlineData("postgres://ann:secret@a,b/shop?target_session_attrs=best", "target_session_attrs")]
    [InlineData("postgres://ann:secret@db/shop?keepalives=often", "keepalives")]
    [InlineData("postgres://ann:secret@db:high/shop", "port")]
    [InlineData("Host=db;Password=secret;No Such Thing=1", "no such thing")]
    public void What_is_refused_is_named_and_the_password_is_not(string address, string name)
    {
        var refusal = Assert.Throws<SetupException>(() => ConnectionSettings.Parse(address)).Message;

        Assert.Contains($"'{name}'", refusal);
        Assert.DoesNotContain("secret", refusal);
    }

    [Fact]
    public void Keywords_that_cannot_be_read_are_not_quoted() => Assert.DoesNotContain(
        "secret", Assert.Throws<SetupException>(() => ConnectionSettings.Parse("host=db password=secret;")).Message);

    [Fact]
    public void An_address_that_says_it_is_a_pooler_gets_no_prepared_statements() => Assert.Equal(
        0, ConnectionSettings.ForPool(ConnectionSettings.Parse("postgres://db?pgbouncer=true"), 5, 100).MaxAutoPrepare);

    [Fact]
    public void What_the_operator_sets_wins_over_the_defaults()
    {
        var read = ConnectionSettings.Parse(
            "postgres://db/shop?sslmode=verify-full&maximum_pool_size=3&connect_timeout=9");

        Assert.Equal(
            (SslMode.VerifyFull, 3, 9, true), (read.SslMode, read.MaxPoolSize, read.Timeout, read.NoResetOnClose));
        Assert.Equal(7, ConnectionSettings.Parse("Host=db;MaxPoolSize=7").MaxPoolSize);
    }
}
