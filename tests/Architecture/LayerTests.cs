using System.Text.RegularExpressions;
using LoyaltyPoints.Domain.Refusals;
using MediatR;
using Mono.Cecil;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace LoyaltyPoints.Architecture.Tests;

public sealed partial class LayerTests
{
    [GeneratedRegex(
        @"\b(select\b.+\bfrom|insert into|update \w+ set|delete from)\b",
        RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex Sql { get; }

    [Fact]
    public void Domain_references_nothing_but_the_base_library() =>
        Assert.All(Product.ReferencesOf(Product.Domain), name => Assert.StartsWith("System.", name));

    [Fact]
    public void Domain_has_no_packages()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!folder.EnumerateFiles("LoyaltyPoints.sln").Any())
        {
            folder = folder.Parent!;
        }

        Assert.DoesNotContain(
            "Reference", File.ReadAllText(Path.Combine(folder.FullName, "src/Domain/LoyaltyPoints.Domain.csproj")));
    }

    [Fact]
    public void Domain_reads_no_clock_and_does_no_input_or_output() => Assert.Empty(
        from found in Product.InstructionsOf(Product.Domain)
        let method = found.Instruction.Operand as MethodReference
        where method?.Name is "get_UtcNow" or "get_Now" or "GetUtcNow" || method?.DeclaringType.Namespace == "System.IO"
        select $"{found.Owner} calls {method}");

    [Fact]
    public void References_point_inward()
    {
        Assert.Equal(["LoyaltyPoints.Domain"], OwnReferencesOf(Product.Application));
        Assert.Equal(["LoyaltyPoints.Application", "LoyaltyPoints.Domain"], OwnReferencesOf(Product.Infrastructure));
    }

    [Fact]
    public void Application_knows_no_database_broker_or_web_framework() =>
        Types().That().ResideInAssembly(Product.Application)
            .Should().NotDependOnAnyTypesThat()
            .HaveFullNameMatching(
                @"^(Microsoft\.EntityFrameworkCore|Npgsql|System\.Data|RabbitMQ|Microsoft\.AspNetCore)\.")
            .Holds();

    [Fact]
    public void Application_holds_no_SQL() => Assert.Empty(
        from found in Product.InstructionsOf(Product.Domain, Product.Application, Product.Api)
        where found.Instruction.Operand is string text && Sql.IsMatch(text)
        select found.Owner);

    [Fact]
    public void Api_names_Infrastructure_only_where_it_wires_things_up() => Assert.Empty(
        from found in Product.InstructionsOf(Product.Api)
        let used = found.Instruction.Operand as TypeReference
            ?? (found.Instruction.Operand as MemberReference)?.DeclaringType
        where used?.Namespace.StartsWith("LoyaltyPoints.Infrastructure", StringComparison.Ordinal) == true
            && !found.Owner.StartsWith("LoyaltyPoints.Api.Hosting.", StringComparison.Ordinal)
        select $"{found.Owner} uses {used}");

    [Fact]
    public void Handlers_are_sealed_and_not_public() =>
        Classes().That().ResideInAssembly(Product.Application).And().HaveNameEndingWith("Handler")
            .Should().NotBePublic().AndShould().BeSealed()
            .Holds();

    /// <summary>The validation behaviour would skip any other kind of request without a word.</summary>
    [Fact]
    public void Every_request_can_be_refused()
    {
        var answers = Product.Application.GetTypes()
            .Where(type => type.IsAssignableTo(typeof(IBaseRequest)))
            .Select(type => type.GetInterface(typeof(IRequest<>).Name)?.GenericTypeArguments[0].Name)
            .Distinct();

        Assert.Equal([typeof(Result<>).Name], answers);
    }

    private static IEnumerable<string> OwnReferencesOf(System.Reflection.Assembly assembly) =>
        Product.ReferencesOf(assembly)
            .Where(name => name.StartsWith("loyalty", StringComparison.OrdinalIgnoreCase))
            .Order();
}
