using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace LoyaltyPoints.Architecture.Tests;

public sealed partial class LayerTests
{
    [GeneratedRegex(
        @"\b(select\b.+\bfrom|insert into|update \w+ set|delete from)\b",
        RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex Sql { get; }

    [GeneratedRegex(@"^(Microsoft\.EntityFrameworkCore|Npgsql|System\.Data|RabbitMQ|Microsoft\.AspNetCore)\.")]
    private static partial Regex Framework { get; }

    [Fact]
    public void Domain_references_nothing_but_the_base_library() => new Rule(code =>
        from use in code.Uses
        where use.IsIn("Domain") && use.Assembly is not (null or "LoyaltyPoints.Domain")
            && !use.Assembly.StartsWith("System.", StringComparison.Ordinal)
        select use).Holds(PlantedViolation.Naming("Domain/Common", "MediatR.Unit"));

    [Fact]
    public void Domain_has_no_packages()
    {
        Assert.False(HasReferences(Sources.Read("Domain/LoyaltyPoints.Domain.csproj")));
        Assert.True(
            HasReferences("""<Project><ItemGroup><PackageReference Include="MediatR" /></ItemGroup></Project>"""));

        static bool HasReferences(string project) => project.Contains("Reference");
    }

    [Fact]
    public void Domain_reads_no_clock_and_does_no_input_or_output() => new Rule(code =>
        from use in code.Uses
        where use.IsIn("Domain") && (use.Symbol.ContainingNamespace?.ToDisplayString() == "System.IO"
            || use is { Home: null, Symbol.Name: "UtcNow" or "Now" or "Today" or "GetUtcNow" or "GetLocalNow" })
        select use).Holds(
            PlantedViolation.Member("Domain/Accounts", "object now = DateTimeOffset.UtcNow;"),
            PlantedViolation.Member("Domain/Accounts", "object Now(TimeProvider clock) => clock.GetUtcNow();"),
            PlantedViolation.Member("Domain/Accounts", """Func<string> read = () => File.ReadAllText("rules");"""));

    [Fact]
    public void References_point_inward() => new Rule(code =>
        from outer in Sources.Projects.Index()
        let assembly = Sources.AssemblyOf(outer.Item)
        let inner = Sources.Projects[..outer.Index]
        from use in code.Uses
        where use.Assembly == assembly && use.IsIn(inner)
        select use).Holds(
            PlantedViolation.Naming("Domain/Accounts", "Application.ApplicationServices"),
            PlantedViolation.Naming("Application/Accounts", "Infrastructure.InfrastructureServices"));

    [Fact]
    public void Application_knows_no_database_broker_or_web_framework() =>
        new Rule(code => code.Uses.Where(use => use.IsIn("Application") && Framework.IsMatch(use.TypeName))).Holds(
            PlantedViolation.Naming("Application/Accounts", "Npgsql.NpgsqlConnection"),
            PlantedViolation.Member("Application/Accounts", "List<System.Data.IDbConnection>? connections;"));

    [Fact]
    public void Only_Infrastructure_holds_SQL() =>
        new Rule(code => code.Texts.Where(text => !text.IsIn("Infrastructure") && Sql.IsMatch(text.Value))).Holds(
            PlantedViolation.Member("Application/Accounts", """const string Query = "select id " + "from accounts";"""),
            PlantedViolation.Member(
                "Api/Endpoints", """string Drop(int id) => $"delete from lots where id = {id}";"""));

    [Fact]
    public void Api_names_Infrastructure_only_where_it_wires_things_up() => new Rule(code =>
        code.Uses.Where(use => use.IsIn("Api") && !use.IsIn("Api/Hosting") && use.Home.IsIn("Infrastructure")))
        .Holds(PlantedViolation.Naming("Api/Endpoints", "Infrastructure.InfrastructureServices"));

    [Fact]
    public void Handlers_are_sealed_and_not_public() => new Rule(code =>
        from found in code.Types
        where found.File.IsIn("Application") && found.Type.TypeKind == TypeKind.Class
            && found.Type.Name.EndsWith("Handler", StringComparison.Ordinal)
            && found.Type is { IsSealed: false } or { DeclaredAccessibility: Accessibility.Public }
        select found).Holds(
            new PlantedViolation("Application/Accounts", "public sealed class PlantedHandler;"),
            new PlantedViolation("Application/Accounts", "internal class PlantedHandler;"));

    /// <summary>The validation behaviour would skip any other kind of request without a word.</summary>
    [Fact]
    public void Every_request_can_be_refused() => new Rule(code =>
        from found in code.Types
        let ports = found.Type.AllInterfaces
        where found.File.IsIn("Application") && ports.Any(port => port.Name == "IBaseRequest")
            && !ports.Any(port => port is { Name: "IRequest", TypeArguments: [{ MetadataName: "Result`1" }] })
        select found).Holds(
            new PlantedViolation("Application/Accounts", "record Planted : IRequest<int>;"),
            new PlantedViolation("Application/Accounts", "record Planted : IRequest;"));
}
