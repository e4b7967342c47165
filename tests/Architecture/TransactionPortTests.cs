using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Messaging;
using LoyaltyPoints.Domain.Transactions;
using LoyaltyPoints.Infrastructure.Persistence.Transactions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LoyaltyPoints.Architecture.Tests;

public sealed partial class TransactionPortTests
{
    private const string Storage = "Infrastructure/Persistence/Ledger";

    [GeneratedRegex(
        "^(Begin|Use|Enlist)Transaction|^(Commit|Rollback)(Transaction|ToSavepoint)?(Async)?$|^CreateSavepoint")]
    private static partial Regex TransactionMethod { get; }

    [GeneratedRegex(@"^\s*(begin|start transaction|commit|rollback|savepoint \w+)\s*(;|$)", RegexOptions.IgnoreCase)]
    private static partial Regex TransactionStatement { get; }

    [GeneratedRegex("^(Add|Append|Save|Delete|Remove|Erase|Lock|Claim|Sequence|Replay)")]
    private static partial Regex Writes { get; }

    [GeneratedRegex("Transaction(Context|Manager|Middleware)|Snapshot|Repository")]
    private static partial Regex TransactionType { get; }

    [Fact]
    public void The_context_is_an_empty_marker()
    {
        Assert.Contains(Code.Product.Types, found => found.Type.Name == nameof(ITransactionContext));
        new Rule(code =>
            from found in code.Types
            where found.Type.Name == nameof(ITransactionContext)
                && !(found.Type.GetMembers().IsEmpty && found.Type.Interfaces.IsEmpty)
            select found).Holds(
                new PlantedViolation("Domain/Transactions", "interface ITransactionContext { void Commit(); }"),
                new PlantedViolation("Domain/Transactions", "interface ITransactionContext : IDisposable;"));
    }

    [Fact]
    public void Every_repository_method_takes_the_context_first()
    {
        Assert.NotEmpty(RepositoryMethods(Code.Product));
        new Rule(code => RepositoryMethods(code)
            .Where(method => method.Parameters is not [{ Type.Name: nameof(ITransactionContext) }, ..])).Holds(
                new PlantedViolation("Domain/Ledger", "interface IPlantedRepository { Task<int> CountAsync(); }"),
                new PlantedViolation(
                    "Application/Reporting", "interface IPlantedQueries { int Of(int id, ITransactionContext t); }"));
    }

    [Fact]
    public void A_method_that_writes_or_locks_takes_no_null_context() => new Rule(code =>
        from method in RepositoryMethods(code)
        where Writes.IsMatch(method.Name) || method.ReturnType is INamedTypeSymbol { MetadataName: "Task" }
        where method.Parameters is not [{ NullableAnnotation: NullableAnnotation.NotAnnotated }, ..]
        select method).Holds(
            new PlantedViolation(
                "Application/Identity", "interface IPlantedRepository { int Lock(ITransactionContext? context); }"),
            new PlantedViolation(
                "Application/Identity", "interface IPlantedRepository { Task Put(ITransactionContext? context); }"));

    [Fact]
    public void Only_the_manager_begins_commits_or_rolls_back()
    {
        Assert.NotEmpty(Control(Code.Product));
        new Rule(code => Control(code).Where(site => site.Owner != nameof(EfTransactionManager))).Holds(
            PlantedViolation.Member(Storage, "Task End(System.Data.Common.DbTransaction open) => open.CommitAsync();"),
            PlantedViolation.Member(Storage, """string sql = "begin; select 1";"""),
            PlantedViolation.Member("Application/Accounts", "System.Transactions.TransactionScope scope = new();"));

        static IEnumerable<Site> Control(Code code) => code.Uses
            .Where(use => use is { Home: null, Symbol: IMethodSymbol method }
                && (TransactionMethod.IsMatch(method.Name) || method.ContainingType.Name == "TransactionScope"))
            .Concat<Site>(code.Texts.Where(text => TransactionStatement.IsMatch(text.Value)));
    }

    [Fact]
    public void Message_handlers_mention_no_transaction()
    {
        Assert.NotEmpty(Handlers(Code.Product));
        new Rule(code =>
            from handler in Handlers(code)
            from use in code.Uses
            where use.File == handler.File && use.Owner == handler.Type.Name && TransactionType.IsMatch(use.TypeName)
            select use).Holds(new PlantedViolation(
                "Application/Messaging",
                "interface IPlanted : Application.Messaging.IMessageHandler { ITransactionManager Manager { get; } }"));

        static IEnumerable<Declared> Handlers(Code code) =>
            code.Types.Where(found => found.Type.AllInterfaces.Any(port => port.Name == nameof(IMessageHandler)));
    }

    [Fact]
    public void The_context_is_downcast_in_one_place()
    {
        const string Context = "Infrastructure.Persistence.Transactions.EfTransactionContext";
        Assert.NotEmpty(Downcasts(Code.Product));
        new Rule(code => Downcasts(code).Where(use => use.Owner != nameof(EfTransactionContext))).Holds(
            PlantedViolation.Member(Storage, $"object Open(ITransactionContext context) => ({Context})context;"),
            PlantedViolation.Member(Storage, $"object? Open(ITransactionContext context) => context as {Context};"),
            PlantedViolation.Member(
                Storage, $"bool Open(ITransactionContext context) => context is {Context} {{ }} open;"));

        static IEnumerable<Use> Downcasts(Code code) =>
            code.Uses.Where(
                use => use.Symbol is ITypeSymbol { Name: nameof(EfTransactionContext) } && IsTarget(use.Node));

        static bool IsTarget(SyntaxNode type) => type.Parent switch
        {
            CastExpressionSyntax cast => cast.Type == type,
            BinaryExpressionSyntax test =>
                test.Right == type && test.Kind() is SyntaxKind.AsExpression or SyntaxKind.IsExpression,
            NullableTypeSyntax nullable => IsTarget(nullable),
            ForEachStatementSyntax loop => loop.Type == type && !loop.Type.IsVar,
            PatternSyntax or CaseSwitchLabelSyntax => type is NameSyntax or MemberAccessExpressionSyntax,
            _ => false,
        };
    }

    private static IEnumerable<IMethodSymbol> RepositoryMethods(Code code) =>
        from found in code.Types
        where found.File.IsIn("Domain", "Application") && found.Type.TypeKind == TypeKind.Interface
            && (found.Type.Name.Contains("Repository") || found.Type.Name.Contains("Queries"))
        from method in found.Type.GetMembers().OfType<IMethodSymbol>()
        select method;
}
