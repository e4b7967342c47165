using LoyaltyPoints.Application.Reporting.Unusual;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Integration.Tests.Reporting;

public sealed class UnusualActivityMailTests(MailFixture mail) : IClassFixture<MailFixture>
{
    [Fact]
    public async Task Each_owner_gets_one_mail_the_next_morning_with_only_what_is_new()
    {
        var shop = await mail.Service.NewShopAsync("""{"timeZone":"Europe/Vienna"}""", ShopSteps.Start);
        string[] owners = [$"first@{shop.Host}", $"second@{shop.Host}"];
        await mail.Service.HireAsync(shop, "First", owners[0], StaffRole.Owner);
        await mail.Service.HireAsync(shop, "Second", owners[1], StaffRole.Owner);
        await mail.Service.HireAsync(shop, "Manager", $"manager@{shop.Host}");
        await shop.PutAsync("/members/ann", new { name = "<b>Ann</b>" }).Expect(200);
        var till = await shop.NewTillAsync();
        await till.SellAsync("ann", times: 5);
        await SeenAsync(1);

        await ExpectAtAsync("2025-01-11T05:59:00Z", 0);
        await ExpectAtAsync("2025-01-11T06:00:00Z", 1);
        Assert.Contains("5 sales for &lt;b&gt;Ann", mail.Smtp.To(owners[0])[0].HtmlBody, StringComparison.Ordinal);
        Assert.Equal("/console/unusual", TestSmtp.LinkIn(mail.Smtp.To(owners[0])[0]).AbsolutePath);
        await ExpectAtAsync("2025-01-12T06:00:00Z", 1);

        await till.SellAsync("bob", 4200);
        await SeenAsync(2);
        await ExpectAtAsync("2025-01-13T06:00:00Z", 2);
        Assert.Contains("4,200.00 USD for bob", mail.Smtp.To(owners[0])[1].TextBody, StringComparison.Ordinal);
        Assert.DoesNotContain("Ann", mail.Smtp.To(owners[0])[1].TextBody, StringComparison.Ordinal);

        await till.SellAsync("cat", 90_000);
        await shop.PostAsync($"/reports/unusual/{await SeenAsync(3)}/dismiss").Expect(204);
        await ExpectAtAsync("2025-01-14T06:00:00Z", 2);
        Assert.Empty(mail.Smtp.To($"manager@{shop.Host}"));

        // The job pauses by the shop's clock, which stands still.
        async Task<string> SeenAsync(int count)
        {
            await Eventually.Passes(() =>
            {
                shop.Now += TimeSpan.FromSeconds(1);
                return shop.GetAsync("/reports/unusual").Expect(200, $"items.count={count}");
            });
            return (await shop.GetAsync("/reports/unusual")).Text("items.0.id");
        }

        // As if two more instances ran the job.
        async Task ExpectAtAsync(string time, int mails)
        {
            shop.Now = Times.At(time);
            await Task.WhenAll(shop.HandleAsync(new MailFindings()), shop.HandleAsync(new MailFindings()));
            await MailFixture.SentAllAsync(shop);
            Assert.All(owners, owner => Assert.Equal(mails, mail.Smtp.To(owner).Count));
        }
    }
}
