using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Messaging;

/// <summary>Applies a batch of operations and orders as if in sequence: independently, or all or none.</summary>
/// <param name="Operations">Each one's command, or why it could not be read.</param>
public sealed record RunOperations(bool Atomic, IReadOnlyList<Result<IOperation>> Operations)
    : IRequest<Result<IReadOnlyList<Result<IReceipt>>>>
{
    public const int MaxOperations = 1000;
}

internal sealed class RunOperationsValidator : AbstractValidator<RunOperations>
{
    public RunOperationsValidator() =>
        RuleFor(batch => batch.Operations).Must(list => list.Count is > 0 and <= RunOperations.MaxOperations)
            .WithMessage($"must list 1 to {RunOperations.MaxOperations} operations");
}

internal sealed class RunOperationsHandler(
    ITransactionManager transactions, ISender sender, IAccountRepository accounts, IMemberQueries members)
    : IRequestHandler<RunOperations, Result<IReadOnlyList<Result<IReceipt>>>>
{
    private const int PhoneEnding = 7;

    public Task<Result<IReadOnlyList<Result<IReceipt>>>> Handle(
        RunOperations batch, CancellationToken cancellationToken) =>
        batch.Atomic ? RunAtomicAsync(batch, cancellationToken) : RunEachAsync(batch, cancellationToken);

    private static IEnumerable<IOperation> Commands(RunOperations batch) =>
        batch.Operations.Where(operation => !operation.IsRefused).Select(operation => operation.Value);

    /// <summary>After the first few malformed operations, keeps one problem each so the reply stays short.</summary>
    private static Result<IReceipt>[] Shortened(Result<IReceipt>[] results)
    {
        var malformed = results.Index().Where(result => result.Item.Refusal?.Fields.Count > 1);
        foreach (var (index, result) in malformed.Skip(Refusal.MaxFields).ToList())
        {
            results[index] = Refusal.Invalid([result.Refusal!.Fields[0]]);
        }

        return results;
    }

    /// <summary>The handlers join one outer transaction, which a refusal rolls back.</summary>
    private Task<Result<IReadOnlyList<Result<IReceipt>>>> RunAtomicAsync(
        RunOperations batch, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<IReadOnlyList<Result<IReceipt>>>>(async transaction =>
        {
            var others = Commands(batch).Select(command => (command as OperationCommand)?.OtherMember)
                .OfType<MemberId>().Select(other => new AccountIntent(other));
            var intents = Commands(batch).Select(command => command.Intent).Concat(others);
            await accounts.LockAllAsync(transaction, [.. intents], cancellationToken);

            var receipts = new Result<IReceipt>[batch.Operations.Count];
            foreach (var (index, operation) in batch.Operations.Index())
            {
                receipts[index] = operation.Refusal ?? await operation.Value.SendAsync(sender, cancellationToken);
                if (receipts[index].Refusal is { } refusal)
                {
                    var detail = $"Operation {index} was refused, so none was applied. {refusal.Detail}";
                    return refusal with { Detail = detail, OperationIndex = index };
                }
            }

            return receipts;
        }, cancellationToken);

    /// <summary>
    /// Sends operations concurrently so that they share commits. Group commit keeps one member's in order. Where order
    /// matters between members, an operation runs alone.
    /// </summary>
    private async Task<Result<IReadOnlyList<Result<IReceipt>>>> RunEachAsync(
        RunOperations batch, CancellationToken cancellationToken)
    {
        var ambiguousIds = await FindAmbiguousIdsAsync(batch, cancellationToken);
        Dictionary<OperationKey, MemberId> claimants = [];
        List<Task<Result<IReceipt>>> answers = [];
        var awaited = 0;
        foreach (var operation in batch.Operations)
        {
            var runsAlone = !operation.IsRefused && MustRunAlone(operation.Value);
            if (runsAlone)
            {
                await Task.WhenAll(answers.Skip(awaited));
            }

            answers.Add(SendAsync(operation, cancellationToken));
            if (runsAlone)
            {
                await answers[^1];
                awaited = answers.Count;
            }

            if (answers[^1] is { IsCompletedSuccessfully: true, Result.Refusal.Code: RefusalCode.Unavailable } busy)
            {
                // Later operations may depend on this one, so they are not tried either.
                answers.AddRange(Enumerable.Repeat(busy, batch.Operations.Count - answers.Count));
                break;
            }
        }

        return Shortened(await Task.WhenAll(answers));

        bool MustRunAlone(IOperation command)
        {
            if (command is MergeMembers { From: { } from })
            {
                ambiguousIds.Add(from);
            }

            var isContested = command.Intent.Key is { } key
                && !claimants.TryAdd(key, command.Intent.Member)
                && claimants[key] != command.Intent.Member;
            if (isContested)
            {
                claimants[command.Intent.Key!.Value] = command.Intent.Member;
            }

            // The last of a reward's stock must go to whoever asked first.
            return !command.IsSingleAccount || command is RedeemPoints { Reward: not null }
                || ambiguousIds.Contains(command.Intent.Member) || isContested;
        }
    }

    /// <summary>Group commit keeps order by identifier, so it cannot order a member who is named in two ways.</summary>
    private async Task<HashSet<MemberId>> FindAmbiguousIdsAsync(
        RunOperations batch, CancellationToken cancellationToken)
    {
        var named = Commands(batch).Select(command => command.Intent.Member).Where(id => id != default).ToHashSet();
        var survivors = await members.FindSurvivorsAsync(null, named, cancellationToken);
        var nameCounts = named.CountBy(id => survivors.GetValueOrDefault(id, id)).ToDictionary();
        var hasMerge = Commands(batch).Any(command => command is MergeMembers);
        var aliases = survivors.Keys.Where(id => hasMerge || nameCounts[survivors[id]] > 1);

        // Two spellings of a new phone must open one account. They end in the same digits.
        var phones = named.Where(id => PhoneNumberParser.MayBe(id.Value))
            .GroupBy(id => string.Concat(id.Value.Where(char.IsDigit).TakeLast(PhoneEnding)))
            .Where(alike => alike.Count() > 1 && alike.Any(id => PhoneNumberParser.LooksLikePhone(id.Value)))
            .SelectMany(alike => alike);
        return [.. aliases, .. phones];
    }

    private async Task<Result<IReceipt>> SendAsync(Result<IOperation> operation, CancellationToken cancellationToken)
    {
        try
        {
            return operation.Refusal ?? await operation.Value.SendAsync(sender, cancellationToken);
        }
        catch (UnavailableException unavailable)
        {
            return new Refusal(RefusalCode.Unavailable, unavailable.Message);
        }
    }
}
