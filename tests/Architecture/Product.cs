using System.Reflection;
using ArchUnitNET.Fluent;
using ArchUnitNET.Loader;
using LoyaltyPoints.Application;
using LoyaltyPoints.Domain.Transactions;
using LoyaltyPoints.Infrastructure;

namespace LoyaltyPoints.Architecture.Tests;

/// <summary>The product's four assemblies, as the rules see them.</summary>
internal static class Product
{
    public static Assembly Domain { get; } = typeof(ITransactionContext).Assembly;

    public static Assembly Application { get; } = typeof(ApplicationServices).Assembly;

    public static Assembly Infrastructure { get; } = typeof(InfrastructureServices).Assembly;

    public static Assembly Api { get; } = Assembly.Load("loyalty");

    public static ArchUnitNET.Domain.Architecture Model { get; } =
        new ArchLoader().LoadAssemblies(Domain, Application, Infrastructure, Api).Build();

    /// <summary>A rule that finds nothing to judge fails too.</summary>
    public static void Holds(this IArchRule rule) =>
        Assert.Empty(rule.Evaluate(Model).Where(result => !result.Passed).Select(result => result.Description));

    public static IEnumerable<string> ReferencesOf(Assembly assembly) =>
        assembly.GetReferencedAssemblies().Select(reference => reference.Name!);

    /// <summary>
    /// Every method body, those of lambdas and async methods included, with the type that it was written in.
    /// </summary>
    public static IEnumerable<(string Owner, Mono.Cecil.Cil.Instruction Instruction)> InstructionsOf(
        params Assembly[] assemblies) =>
        from assembly in assemblies
        from type in Mono.Cecil.ModuleDefinition.ReadModule(assembly.Location).GetTypes()
        from method in type.Methods
        where method.HasBody
        from instruction in method.Body.Instructions
        select (type.FullName.Split('/')[0], instruction);
}
