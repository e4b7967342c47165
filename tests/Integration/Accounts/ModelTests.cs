using LoyaltyPoints.Model.Scripts;

namespace LoyaltyPoints.Integration.Tests.Accounts;

public sealed class ModelTests(ServiceFixture fixture)
{
    [Theory]
    [InlineData(Mix.Programs, 2, 30)]
    [InlineData(Mix.Service, 3, 50)]
    [InlineData(Mix.Batches, 6, 25)]
    public Task Random_scripts_over_http_give_what_the_model_gives(Mix mix, int count, int length) =>
        Script.Of(mix, length).CheckAsync(count, async script =>
        {
            var shop = await fixture.OpenAsync();
            await using var connection = await shop.ConnectAsync();
            await script.PlayOnAsync(new ServiceSubject(shop, connection));
        });
}
