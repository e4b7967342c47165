using LoyaltyPoints.Infrastructure.Messaging;

namespace LoyaltyPoints.Integration.Tests.Messaging;

public sealed class BrokerTlsTests(ServiceFixture fixture)
{
    [Fact]
    public async Task A_trusted_certificate_is_accepted_only_for_the_host_that_it_was_made_for()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only there does SSL_CERT_FILE say whom to trust.");
        using var folder = new ScratchFolder();
        var certificate = TestCertificate.Make();
        await File.WriteAllTextAsync(folder["trusted.pem"], certificate.Public);
        await using var broker = new TestBroker(certificate.WithKey);
        await broker.StartAsync();
        var database = await fixture.Postgres.CreateDatabaseAsync();

        await using var wrong = await ServeAsync("127.0.0.1");
        await Eventually.Passes(() =>
        {
            Assert.True(wrong.Errors.Contains("certificate was rejected"), $"It logged: {wrong.Errors}");
            return Task.CompletedTask;
        });

        await using var right = await ServeAsync("localhost");
        await using var connection = await broker.ConnectAsync();
        await Eventually.Passes(async () =>
        {
            await using var channel = await connection.CreateChannelAsync();
            Assert.Equal(1u, await channel.ConsumerCountAsync(Broker.Operations));
        });

        Task<LoyaltyProcess> ServeAsync(string host) => LoyaltyProcess.ServeAsync(new Dictionary<string, string>
        {
            ["LOYALTY_DATABASE"] = database,
            ["LOYALTY_RABBITMQ"] = $"amqps://tests:tests@{host}:{broker.TlsPort}",
            ["SSL_CERT_FILE"] = folder["trusted.pem"],
        });
    }
}
