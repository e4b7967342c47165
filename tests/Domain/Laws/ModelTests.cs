using LoyaltyPoints.Model.Scripts;

namespace LoyaltyPoints.Domain.Tests.Laws;

public sealed class ModelTests
{
    [Theory]
    [InlineData(200, 25)]
    [InlineData(50, 100)]
    public Task Random_scripts_on_partly_loaded_accounts_give_what_the_model_gives(int count, int length) =>
        Script.Of(Mix.Domain, length).CheckAsync(count, DomainSubject.PlayAsync);

    [Fact]
    public Task Scripts_that_often_change_the_expiry_rule_and_the_basis_of_tiers_give_what_the_model_gives() =>
        Script.Of(Mix.Programs, 40).CheckAsync(20, DomainSubject.PlayAsync);

    [Fact]
    public Task Sweeping_after_every_step_or_never_gives_the_same_entries() =>
        Script.Of(Mix.Domain, 60).CheckAsync(40, async script =>
            Assert.Equal(await EntriesAsync(script, sweeps: false), await EntriesAsync(script, sweeps: true)));

    [Fact]
    public async Task Random_scripts_reach_every_type_of_entry()
    {
        HashSet<EntryType> reached = [];

        await Script.Of(Mix.Domain, 100).CheckAsync(15, async script =>
            reached.UnionWith((await EntriesAsync(script, sweeps: false)).Select(entry => entry.Type)),
            isFixed: true);

        Assert.Equal(Enum.GetValues<EntryType>(), reached.Order());
    }

    private static async Task<List<(EntryType Type, long, DateTimeOffset)>> EntriesAsync(Script script, bool sweeps)
    {
        var subject = new DomainSubject();
        foreach (var scene in script.Scenes)
        {
            subject.Now = scene.After.At;
            await subject.DoAsync(scene.Deed is Sweep ? new Wait() : scene.Deed);
            await subject.DoAsync(sweeps ? new Sweep() : new Wait());
        }

        var (shop, store) = (subject.Shop, subject.Shop.Store);
        var entries = store.Accounts.Values.SelectMany(state => shop.EntriesOf(store.Load(state, shop.Now)));
        return [.. entries.Select(entry => entry.InBrief())];
    }
}
