using System.IO.Compression;

namespace LoyaltyPoints.Browser.Tests.WooCommerce;

public sealed class PluginDownloadTests(BrowserFixture fixture)
{
    [Fact]
    public async Task The_console_gives_every_file_of_the_plugin_and_a_connection_code()
    {
        var shop = await fixture.Service.NewShopAsync();
        await using var session = await fixture.SignInAsync(shop);
        await session.OpenAsync("/in-your-shop");

        var download = await session.Page.RunAndWaitForDownloadAsync(
            () => session.Link("Download the plugin").ClickAsync());
        await session.SubmitAsync("Make a connection code");

        var root = Checkout.File("integrations/woocommerce");
        var files = Directory.GetFiles(Path.Combine(root, "loyaltypoints"), "*", SearchOption.AllDirectories);
        await using var zip = await ZipFile.OpenReadAsync((await download.PathAsync())!);
        Assert.Equal(
            files.Select(file => Path.GetRelativePath(root, file)).Order(),
            zip.Entries.Select(entry => entry.FullName).Order());
        await session.ShowsAsync($"@http://{shop.Host}");
    }
}
