using CsCheck;
using LoyaltyPoints.Integration.Tests.Members.Intruders;
using LoyaltyPoints.Model.Scripts;

namespace LoyaltyPoints.Integration.Tests.Members;

/// <summary>A stranger with a WooCommerce account and a clerk with a till's key do what they can.</summary>
public sealed class IntruderTests(ServiceFixture fixture)
{
    private const int Scripts = 16;

    /// <summary>Mail is on, so that it is queued. Nothing is sent, since the service has no background work.</summary>
    private static readonly Dictionary<string, string> Mail =
        new() { ["LOYALTY_SMTP"] = "smtp://127.0.0.1", ["LOYALTY_MAIL_FROM"] = "points@shop.test" };

    [Fact]
    public async Task Neither_a_stranger_nor_a_clerk_gets_a_members_identifiers_points_account_or_codes()
    {
        await using var service = await TestService.StartAsync(fixture.Service.DatabaseAddress, settings: Mail);
        HashSet<CoverageGoal> reached = [];
        var played = 0;

        await Gen.ULong.Select(ScriptGenerator.Random).CheckAsync(Scripts, async plot =>
        {
            played++;
            if (await FindBreachAsync(service, plot, plot.Steps, reached) is { } breach)
            {
                var (steps, last) = await ShortenAsync(service, plot, breach);
                Assert.Fail(
                    $"{last.Message}\nafter these steps:\n{string.Join('\n', steps)}\n"
                    + $"which follow the opening:\n{string.Join('\n', plot.Opening)}");
            }
        });

        Assert.SkipWhen(played < Scripts, "Too few scripts were played to reach every case.");
        Assert.Empty(Enum.GetValues<CoverageGoal>().Except(reached));
    }

    [Fact]
    public Task An_unpaid_order_does_not_follow_a_stranger_who_had_its_address() =>
        AssertNoBreachAsync(ScriptGenerator.OfAnUnpaidOrder());

    [Fact]
    public Task A_clerk_does_not_undo_a_redemption_by_refunding_an_order_that_named_it_first() =>
        AssertNoBreachAsync(ScriptGenerator.OfAGuessedRedemption());

    private async Task AssertNoBreachAsync(ScriptGenerator plot)
    {
        await using var service = await TestService.StartAsync(fixture.Service.DatabaseAddress, settings: Mail);

        var breach = await FindBreachAsync(service, plot, plot.Steps, []);

        Assert.True(breach is null, $"{breach?.Message}\nafter these steps:\n{string.Join('\n', plot.Steps)}");
    }

    private static async Task<BreachException?> FindBreachAsync(
        TestService service, ScriptGenerator plot, List<ScriptStep> steps, HashSet<CoverageGoal> reached)
    {
        var checker = new InvariantChecker(await ScriptRunner.StartAsync(service, plot.MemberBy), reached);
        try
        {
            await checker.OpenAsync(plot.Opening);
            foreach (var step in steps)
            {
                await checker.WatchAsync(step);
            }

            await checker.CloseAsync();
            return null;
        }
        catch (BreachException breach)
        {
            return breach;
        }
    }

    /// <summary>Leaves out runs of steps, ever shorter, as long as the same rule is broken.</summary>
    private static async Task<(List<ScriptStep>, BreachException)> ShortenAsync(
        TestService service, ScriptGenerator plot, BreachException breach)
    {
        var steps = plot.Steps;
        for (var run = steps.Count / 2; run > 0; run /= 2)
        {
            for (var end = steps.Count; end > 0; end -= run)
            {
                List<ScriptStep> fewer = [.. steps.Take(end - run), .. steps.Skip(end)];
                if (await FindBreachAsync(service, plot, fewer, []) is { } again && again.Rule == breach.Rule)
                {
                    (steps, breach) = (fewer, again);
                }
            }
        }

        return (steps, breach);
    }
}
