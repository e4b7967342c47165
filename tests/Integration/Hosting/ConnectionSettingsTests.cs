using LoyaltyPoints.Infrastructure.Databases;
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
    public void An_address_is_read_as_a_URL_or_a_connection_string(
        string address, string host, int port, string? user, string? password, string database)
    {
        var read = ConnectionSettings.Parse(address);

        Assert.Equal(
            (host, port, user, password, database),
            (read.Host, read.Port, read.Username, read.Password, read.Database));
    }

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
