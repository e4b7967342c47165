using System.Text.RegularExpressions;

namespace LoyaltyPoints.Integration.Tests.StaffConsole;

public sealed class ProgramFormTests(ServiceFixture fixture)
{
    [Fact]
    public async Task A_choice_for_existing_points_is_not_offered_again_for_the_next_change()
    {
        var shop = await fixture.OpenAsync("""{"expiry":{"kind":"rolling","months":6},"existingPoints":"keep"}""");

        var form = await (await new ConsoleClient(shop).SignInAsync(shop)).OpenAsync("/console/program/edit");

        var choices = Regex.Match(form.Html, "name=\"existingPoints\".*?</select>").Value;
        Assert.Matches("<option (?=[^>]*selected)[^>]*value=\"\"", choices);
    }

    [Fact]
    public async Task The_example_purchase_suits_the_currency()
    {
        var shop = await fixture.OpenAsync("""{"currency":"JPY","earn":{"per":100}}""");

        (await (await new ConsoleClient(shop).SignInAsync(shop)).OpenAsync("/console/program"))
            .Shows("earns 42 points");
    }
}
