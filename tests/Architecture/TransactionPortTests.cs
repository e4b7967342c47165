using System.Reflection;
using System.Text.RegularExpressions;
using ArchUnitNET.Fluent;
using LoyaltyPoints.Application.Messaging;
using LoyaltyPoints.Domain.Transactions;
using LoyaltyPoints.Infrastructure.Databases;
using Mono.Cecil;

namespace LoyaltyPoints.Architecture.Tests;

public sealed partial class TransactionPortTests
{
    private static readonly List<MethodInfo> RepositoryMethods =
    [
        .. from type in Product.Domain.GetTypes().Concat(Product.Application.GetTypes())
           where type.IsInterface && (type.Name.Contains("Repository") || type.Name.Contains("Queries"))
           from method in type.GetMethods()
           select method,
    ];

    [GeneratedRegex(
        "^(Begin|Use|Enlist)Transaction|^(Commit|Rollback)(Transaction|ToSavepoint)?(Async)?$|^CreateSavepoint")]
    private static partial Regex TransactionMethod { get; }

    [GeneratedRegex(@"^\s*(begin|start transaction|commit|rollback|savepoint \w+)\s*(;|$)", RegexOptions.IgnoreCase)]
    private static partial Regex TransactionStatement { get; }

    [GeneratedRegex("^(Add|Append|Save|Delete|Remove|Erase|Lock|Claim|Sequence|Replay)")]
    private static partial Regex Writes { get; }

    [Fact]
    public void The_context_is_an_empty_marker()
    {
        Assert.Empty(typeof(ITransactionContext).GetMembers());
        Assert.Empty(typeof(ITransactionContext).GetInterfaces());
    }

    [Fact]
    public void Every_repository_method_takes_the_context_first()
    {
        Assert.NotEmpty(RepositoryMethods);
        Assert.DoesNotContain(
            RepositoryMethods, method =>
                method.GetParameters().FirstOrDefault()?.ParameterType != typeof(ITransactionContext));
    }

    [Fact]
    public void A_method_that_writes_or_locks_takes_no_null_context()
    {
        var nullability = new NullabilityInfoContext();
        var writes = RepositoryMethods.FindAll(
            method => Writes.IsMatch(method.Name) || method.ReturnType == typeof(Task));

        Assert.NotEmpty(writes);
        Assert.DoesNotContain(
            writes, method => nullability.Create(method.GetParameters()[0]).WriteState != NullabilityState.NotNull);
    }

    [Fact]
    public void Only_the_manager_begins_commits_or_rolls_back()
    {
        var owners =
            from found in Product.InstructionsOf(
                Product.Domain, Product.Application, Product.Infrastructure, Product.Api)
            where found.Instruction.Operand switch
            {
                MethodReference { DeclaringType.FullName: var type } method =>
                    !type.StartsWith("LoyaltyPoints.", StringComparison.Ordinal)
                    && (TransactionMethod.IsMatch(method.Name) || type == "System.Transactions.TransactionScope"),
                string text => TransactionStatement.IsMatch(text),
                _ => false,
            }
            select found.Owner;

        Assert.Equal([typeof(EfTransactionManager).FullName], owners.Distinct());
    }

    [Fact]
    public void Message_handlers_mention_no_transaction() =>
        ArchRuleDefinition.Classes().That().ImplementInterface(typeof(IMessageHandler))
            .Should()
            .NotDependOnAnyTypesThat()
            .HaveFullNameMatching("Transaction(Context|Manager|Middleware)|Snapshot|Repository")
            .Holds();

    [Fact]
    public void The_context_is_downcast_in_one_place()
    {
        var owners =
            from found in Product.InstructionsOf(Product.Infrastructure)
            where found.Instruction.OpCode.Name is "castclass" or "isinst"
                && found.Instruction.Operand is TypeReference { Name: nameof(EfTransactionContext) }
            select found.Owner;

        Assert.Equal([typeof(EfTransactionContext).FullName], owners.Distinct());
    }
}
