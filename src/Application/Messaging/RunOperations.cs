using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Messaging;

/// <summary>Applies operations and orders as if one after the other: each for itself, or all or none.</summary>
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
    ITransactionManager transactions,
    ISender sender,
    IAccountRepository accounts,
    IMemberQueries members) : IRequestHandler<RunOperations, Result<IReadOnlyList<Result<IReceipt>>>>
{
    private const int PhoneEnding = 7;

    public async Task<Result<IReadOnlyList<Result<IReceipt>>>> Handle(
        RunOperations batch, CancellationToken cancellationToken)
    {
        try
        {
            return batch.Atomic
                ? await RunAtomicAsync(batch, cancellationToken)
                : await RunEachAsync(batch, cancellationToken);
        }
        catch (UndoException undo)
        {
            return undo.Refusal;
        }
    }

    private static IEnumerable<IOperation> Commands(RunOperations batch) =>
        batch.Operations.Where(operation => !operation.IsRefused).Select(operation => operation.Value);

    /// <summary>
    /// After the first few malformed operations, each names one problem, so that the reply stays short.
    /// </summary>
    private static Result<IReceipt>[] Shortened(Result<IReceipt>[] results)
    {
        var malformed = results.Index().Where(result => result.Item.Refusal?.Fields.Count > 1);
        foreach (var (index, result) in malformed.Skip(Refusal.MaxFields).ToList())
        {
            results[index] = Refusal.Invalid([result.Refusal!.Fields[0]]);
        }

        return results;
    }

    /// <summary>One outer transaction, which the handlers join.</summary>
    private Task<Result<IReceipt>[]> RunAtomicAsync(RunOperations batch, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var others = Commands(batch).Select(command => (command as OperationCommand)?.OtherMember)
                .OfType<MemberId>();
            await accounts.LockAllAsync(
                transaction,
                [
                    .. Commands(batch).Select(command => command.Intent),
                    .. others.Select(other => new AccountIntent(other)),
                ],
                cancellationToken);

            var receipts = new Result<IReceipt>[batch.Operations.Count];
            foreach (var (index, operation) in batch.Operations.Index())
            {
                receipts[index] = operation.Refusal ?? await operation.Value.SendAsync(sender, cancellationToken);
                if (receipts[index].Refusal is { } refusal)
                {
                    var detail = $"Operation {index} was refused, so none was applied. {refusal.Detail}";
                    throw new UndoException(refusal with { Detail = detail, OperationIndex = index });
                }
            }

            return receipts;
        }, cancellationToken);

    /// <summary>
    /// Sends operations without waiting, so that they share commits; one member's stay in order by themselves. Where
    /// order matters between members, the operation runs after all before it and before all after it.
    /// </summary>
    private async Task<Result<IReceipt>[]> RunEachAsync(RunOperations batch, CancellationToken cancellationToken)
    {
        var named = Commands(batch).Select(command => command.Intent.Member).Where(member => member != default);
        var leadsTo = await members.FindSurvivorsAsync(null, named, cancellationToken);

        // A former id or an alias keeps its own order, unless the batch also names its member in another way.
        var ways = named.Distinct().CountBy(member => leadsTo.GetValueOrDefault(member, member)).ToDictionary();
        var merges = Commands(batch).Any(command => command is MergeMembers);
        var formerIds = leadsTo.Keys.Where(member => merges || ways[leadsTo[member]] > 1).ToHashSet();

        // Spellings of a new phone open one account. They end in the same digits.
        formerIds.UnionWith(named.Distinct().Where(member => PhoneNumberParser.MayBe(member.Value))
            .GroupBy(member => string.Concat(member.Value.Where(char.IsDigit).TakeLast(PhoneEnding)))
            .Where(alike => alike.Count() > 1 && alike.Any(member => PhoneNumberParser.LooksLikePhone(member.Value)))
            .SelectMany(alike => alike));
        Dictionary<OperationKey, MemberId> claimants = [];
        List<Task<Result<IReceipt>>> answers = [];
        var awaited = 0;
        foreach (var operation in batch.Operations)
        {
            var needsTurn = !operation.IsRefused && NeedsTurn(operation.Value);
            await (needsTurn ? CatchUpAsync() : Task.CompletedTask);
            answers.Add(SendAsync(operation, cancellationToken));
            await (needsTurn ? CatchUpAsync() : Task.CompletedTask);
            if (answers[^1] is { IsCompletedSuccessfully: true, Result.Refusal.Code: RefusalCode.Unavailable } busy)
            {
                // Later operations may depend on this one, so they are not tried either.
                answers.AddRange(Enumerable.Repeat(busy, batch.Operations.Count - answers.Count));
                break;
            }
        }

        return Shortened(await Task.WhenAll(answers));

        async Task CatchUpAsync()
        {
            await Task.WhenAll(answers.Skip(awaited));
            awaited = answers.Count;
        }

        bool NeedsTurn(IOperation command)
        {
            if (command is MergeMembers { From: { } from })
            {
                formerIds.Add(from);
            }

            var isContested = command.Intent.Key is { } key
                && !claimants.TryAdd(key, command.Intent.Member)
                && claimants[key] != command.Intent.Member;
            if (isContested)
            {
                claimants[command.Intent.Key!.Value] = command.Intent.Member;
            }

            // The last of a reward goes to the first who asks.
            return !command.IsSingleAccount || command is RedeemPoints { Reward: not null }
                || formerIds.Contains(command.Intent.Member) || isContested;
        }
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

    /// <summary>Carries a refusal out of the transaction, since throwing is the only way to roll one back.</summary>
    private sealed class UndoException(Refusal refusal) : Exception(refusal.Detail)
    {
        public Refusal Refusal => refusal;
    }
}
