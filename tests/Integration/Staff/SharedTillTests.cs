using LoyaltyPoints.Application.Identity.Staff;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Integration.Tests.Staff;

public sealed class SharedTillTests(ServiceFixture fixture)
{
    private const string Wrong = "The PIN is wrong";

    [Fact]
    public async Task A_till_alone_opens_nothing_and_a_sale_carries_its_clerk_and_its_location()
    {
        var (shop, till) = await WithTillAsync();
        await shop.GiveAsync("guest", 1, "first");
        await till.SignOutAsync();
        Assert.StartsWith("/console/sign-in", (await till.OpenAsync()).Address);

        await (await till.EnterPinAsync(shop, "Ann")).SellAsync("guest", "5");

        Assert.Equal(
            [$"till:staff:{await shop.IdOfAsync("Ann")} graz"],
            await shop.SqlAsync("select actor || ' ' || location from audit where action = 'earn' and location > ''"));
    }

    [Fact]
    public async Task A_PIN_and_its_session_work_on_no_other_device()
    {
        var (shop, till) = await WithTillAsync();
        var (other, home) = (await shop.NewTillAsync("Second counter"), new ConsoleClient(shop));

        foreach (var device in (ConsoleClient[])[other, home])
        {
            (await device.EnterPinAsync(shop, "Ann")).Shows(Wrong);
            device.Cookies["loyalty-session"] = till.Cookies["loyalty-session"];
            Assert.False(await device.IsSignedInAsync());
        }

        Assert.True(await till.IsSignedInAsync());
    }

    [Fact]
    public async Task Nobody_signs_in_on_the_till_of_a_location_where_they_do_not_work()
    {
        var (shop, till) = await WithTillAsync();
        await shop.HireAsync("Bo", StaffRole.Clerk, ["linz"]);
        await till.SignOutAsync();

        (await till.SignInAsync(shop, "Bo")).Shows("a location where you do not work");

        Assert.False(await till.IsSignedInAsync());
    }

    [Fact]
    public async Task Five_wrong_PINs_in_a_row_end_the_PIN()
    {
        var (shop, till) = await WithTillAsync();

        foreach (var (wrong, works) in ((int, bool)[])[(4, true), (4, true), (5, false)])
        {
            await till.SignOutAsync();
            for (var guess = 0; guess < wrong; guess++)
            {
                (await till.EnterPinAsync(shop, "Ann", $"900{guess}")).Shows(Wrong);
            }

            Assert.Equal(works, await (await till.EnterPinAsync(shop, "Ann")).IsSignedInAsync());
        }

        Assert.Equal("/console/till", (await till.ChoosePinAsync(shop, "Ann", "7391")).Address);
    }

    [Theory]
    [InlineData("1111")]
    [InlineData("123456")]
    [InlineData("4321")]
    [InlineData("258")]
    [InlineData("25a0")]
    public void An_easy_or_malformed_PIN_is_not_allowed(string pin) => Assert.False(TillPin.IsAllowed(pin));

    [Fact]
    public async Task A_PIN_changes_no_password()
    {
        var (shop, till) = await WithTillAsync();

        (await till.ForgeAsync("/console/account?handler=Password", ("password", "a colleague's choice")))
            .Shows("first sign in again");

        Assert.True(await (await new ConsoleClient(shop).SignInAsync(shop, "Ann")).IsSignedInAsync());
    }

    [Theory]
    [InlineData("the till is removed")]
    [InlineData("the clerk is removed")]
    [InlineData("the clerk moves")]
    [InlineData("the clerk uses a link")]
    public async Task A_PIN_and_its_session_end_when(string change)
    {
        var (shop, till) = await WithTillAsync();
        var id = await shop.IdOfAsync("Ann");
        var moved =
            new PutStaff { Id = id, Name = "Ann", Email = "a@b.test", Role = StaffRole.Clerk, Locations = ["linz"] };

        await (change switch
        {
            "the till is removed" =>
                shop.HandleAsync(new RemoveTill((await shop.SqlAsync("select id from tills"))[0], Actor.Operator)),
            "the clerk is removed" => shop.HandleAsync(new RemoveStaff(id, Erases: false, Actor.Operator)),
            "the clerk moves" => shop.HandleAsync(moved),
            _ => (Task)shop.UseLinkAsync((await shop.HandleAsync(new CreateStaffLink(id, Actor.Operator))).Value.Path!),
        });

        Assert.False(await till.IsSignedInAsync());
        till.Hides("Who is at the till");
        (await till.ForgeAsync("/console/sign-in?handler=Pin", ("clerk", id), ("pin", StaffSteps.Pin))).Shows(Wrong);
    }

    private async Task<(Shop Shop, ConsoleClient Till)> WithTillAsync()
    {
        var shop = await fixture.OpenAsync();
        await shop.AddLocationsAsync();
        await shop.HireAsync("Ann", StaffRole.Clerk);
        return (shop, await (await shop.NewTillAsync()).ChoosePinAsync(shop, "Ann"));
    }
}
