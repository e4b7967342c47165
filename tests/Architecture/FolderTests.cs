using Microsoft.CodeAnalysis;

namespace LoyaltyPoints.Architecture.Tests;

public sealed class FolderTests
{
    /// <summary>From the bottom up. A folder uses only those of lower rows, so no adapter uses another.</summary>
    private static readonly string[][] InfrastructureLayers =
    [
        ["Telemetry", "Http"],
        ["Persistence"],
        ["Jobs"],
        ["Webhooks", "Messaging", "Imports", "Exports", "Connectors", "Email"],
    ];

    private static readonly string[] EntryPoints = ["Endpoints", "StaffConsole", "MemberPortal", "Storefront"];

    /// <summary>The folders of Persistence that are not a feature's.</summary>
    private static readonly string[] PersistenceCore =
    [
        "Infrastructure/Persistence/Common", "Infrastructure/Persistence/Connections",
        "Infrastructure/Persistence/PrivateDatabase", "Infrastructure/Persistence/Transactions",
        "Infrastructure/Persistence/Backups",
    ];

    /// <summary>What the inner projects have that every feature shares.</summary>
    private static readonly string[] NoFeatures =
    [
        "Domain/Common", "Domain/Tenancy", "Domain/Transactions", "Application/Common/TimeProviderExtensions.cs",
        "Application/Common/CurrentTenant.cs", "Application/Common/Page.cs", "Application/Common/IListQueries.cs",
    ];

    /// <summary>
    /// A file that lies beside the folders counts as a folder of its own. So wiring may use every folder, and every
    /// folder may use settings, but no file can be both.
    /// </summary>
    [Theory]
    [InlineData("Domain", "Common", "Domain.Accounts.Account")]
    [InlineData("Application", "Common", "Application.Accounts.EarnPoints")]
    [InlineData("Infrastructure", "Persistence", "Infrastructure.InfrastructureServices")]
    [InlineData("Infrastructure/Persistence", "Ledger", "Infrastructure.Persistence.Accounts.AccountRepository")]
    [InlineData("Api", "Endpoints", "Api.Hosting.WebHost")]
    public void Folders_depend_one_way(string parent, string lower, string higher) =>
        new Rule(code => CyclesIn(code, parent)).Holds(PlantedViolation.Naming($"{parent}/{lower}", higher));

    [Theory]
    [InlineData("Application", 14)]
    [InlineData("Infrastructure", 12)]
    public void A_project_has_few_folders(string project, int most)
    {
        var crowded = Enumerable.Range(0, most + 1 - FoldersOf(Code.Product, project).Count)
            .Select(number => $"{project}/Planted{number}/Planted.cs");

        Assert.False(IsCrowded(Code.Product));
        Assert.True(IsCrowded(Code.Product with { Files = [.. Code.Product.Files, .. crowded] }));

        bool IsCrowded(Code code) => FoldersOf(code, project).Count > most;
    }

    [Fact]
    public void Every_folder_of_Infrastructure_has_a_layer() =>
        new Rule(code => FoldersOf(code, "Infrastructure").Where(folder => LayerOf(folder) < 0))
            .Holds(new PlantedViolation("Infrastructure/Helpers", ""));

    [Fact]
    public void Infrastructure_keeps_its_layers() => new Rule(code =>
        from link in LinksIn(code, "Infrastructure")
        where LayerOf(link.From) >= 0 && LayerOf(link.To) >= LayerOf(link.From)
        select link.Use).Holds(
            PlantedViolation.Naming(
                "Infrastructure/Telemetry", "Infrastructure.Persistence.Accounts.AccountRepository"),
            PlantedViolation.Naming("Infrastructure/Persistence/Ledger", "Infrastructure.Jobs.TenantScheduler"),
            PlantedViolation.Naming("Infrastructure/Email", "Infrastructure.Webhooks.WebhookClient"));

    [Fact]
    public void The_core_of_Persistence_names_no_feature() => new Rule(code =>
        from use in code.Uses
        where use.IsIn(PersistenceCore) && use.Home.IsIn("Domain", "Application", "Infrastructure/Persistence")
            && !use.Home.IsIn([.. NoFeatures, .. PersistenceCore, "Infrastructure/Persistence/Migrations"])
        select use).Holds(
            PlantedViolation.Naming(PersistenceCore[0], "Domain.Ledger.LedgerEntry"),
            PlantedViolation.Naming(PersistenceCore[1], "Application.Accounts.Operations.Receipt"),
            PlantedViolation.Member(PersistenceCore[1], "int inlined = (int)Domain.Ledger.EntryType.Earn;"));

    [Fact]
    public void Http_lies_beneath_the_entry_points() =>
        new Rule(code => LinksIn(code, "Api").Where(link => link.From == "Http").Select(link => link.Use)).Holds(
            PlantedViolation.Naming("Api/Http", "Api.Endpoints.ApiEndpoints"),
            PlantedViolation.Naming("Api/Http", "Api.StaffConsole.Links"));

    [Fact]
    public void Auth_uses_only_Http() => new Rule(code =>
        from link in LinksIn(code, "Api")
        where link.From == "Auth" && link.To != "Http"
        select link.Use).Holds(PlantedViolation.Naming("Api/Auth", "Api.StaffConsole.Links"));

    [Fact]
    public void No_entry_point_uses_another() => new Rule(code =>
        from link in LinksIn(code, "Api")
        where EntryPoints.Contains(link.From) && EntryPoints.Contains(link.To)
        select link.Use).Holds(PlantedViolation.Naming("Api/MemberPortal", "Api.StaffConsole.Links"));

    /// <summary>A name that does not bind would slip past every other rule.</summary>
    [Fact]
    public void Every_type_in_the_source_is_known() => Assert.Empty(
        from use in Code.Product.Uses
        where use.Symbol is IErrorTypeSymbol { Name: not ("" or "notnull" or "unmanaged") }
        select use.ToString());

    [Fact]
    public void Pages_are_judged_too() => Assert.Contains(
        Code.Product.Uses, use => Path.GetExtension(use.File) == ".cshtml" && use.Home.IsIn("Application"));

    private static int LayerOf(string folder) => Array.FindIndex(InfrastructureLayers, row => row.Contains(folder));

    private static HashSet<string> FoldersOf(Code code, string project) =>
        [.. code.Files.Select(file => file.Split('/')).Where(path => path.Length > 2 && path[0] == project)
            .Select(path => path[1])];

    private static IEnumerable<(string From, string To, Use Use)> LinksIn(Code code, string parent) =>
        from use in code.Uses
        let source = use.File.PartOf(parent)
        let target = use.Home.PartOf(parent)
        where source is not null && target is not null && source != target
        select (source, target, use);

    /// <summary>Each link from whose end there is a way back, with the files that make it.</summary>
    private static IEnumerable<string> CyclesIn(Code code, string parent)
    {
        var links = LinksIn(code, parent).ToLookup(link => (link.From, link.To), link => link.Use);
        var next = links.ToLookup(link => link.Key.From, link => link.Key.To);
        return from link in links
               where Leads(link.Key.To, link.Key.From, [])
               let files = link.Select(use => $"{Path.GetFileName(use.File)} > {Path.GetFileName(use.Home)}")
               select $"{link.Key.From} uses {link.Key.To}: {string.Join(", ", files.Distinct())}";

        bool Leads(string start, string goal, HashSet<string> seen) =>
            start == goal || (seen.Add(start) && next[start].Any(step => Leads(step, goal, seen)));
    }
}
