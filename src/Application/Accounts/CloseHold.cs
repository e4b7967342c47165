using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>A hold ends in one of two ways, which differ in one call to the account.</summary>
internal sealed class CloseHoldHandler(AccountOperations operations, IOrderSettlementService orders)
    : IRequestHandler<CaptureHold, Result<Receipt>>, IRequestHandler<ReleaseHold, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(CaptureHold command, CancellationToken cancellationToken) => CloseAsync(
        command, (context, hold) => context.Account.Capture(hold, command.Points, context.Origin, context.Now),
        cancellationToken);

    public Task<Result<Receipt>> Handle(ReleaseHold command, CancellationToken cancellationToken) => CloseAsync(
        command, (context, hold) => context.Account.Release(hold, context.Origin, context.Now), cancellationToken);

    private Task<Result<Receipt>> CloseAsync(
        CloseHold command, Func<OperationContext, Guid, Result<LedgerEntry>> close,
        CancellationToken cancellationToken) =>
        operations.ExecuteAsync(command, async context =>
            await operations.FindOwnEntryAsync(context, new(EntryType.Hold, command.Hold!.Value), cancellationToken)
                is { } hold
                ? await orders.AfterSpendAsync(
                    context, await operations.ApplyAsync(context, _ => close(context, hold.Id), cancellationToken),
                    cancellationToken)
                : new Refusal(RefusalCode.HoldNotFound, $"The member has no hold with the reference '{command.Hold}'."),
            cancellationToken);
}

/// <summary>An operation that ends a hold.</summary>
public abstract record CloseHold : OperationCommand
{
    /// <summary>The hold's reference.</summary>
    public Reference? Hold { get; init; }

    internal override bool IsForTills => true;
}

/// <summary>Spends held points, and releases the rest of the hold.</summary>
[Operation(
    "Spend held points", """{"hold":"cart-55","points":15,"reference":"order-1003"}""",
    RefusalCode.HoldNotFound, RefusalCode.HoldClosed, RefusalCode.CaptureExceedsHold, RefusalCode.MemberBlocked)]
public sealed record CaptureHold : CloseHold
{
    /// <summary>By default the whole hold.</summary>
    public Points? Points { get; init; }

    internal override EntryType Type => EntryType.Capture;

    private protected override Fingerprint AddTo(Fingerprint content) =>
        content.With("hold", Hold?.Value).With("points", Points);
}

/// <summary>Gives held points back.</summary>
[Operation(
    "Give held points back", """{"hold":"cart-55","reference":"cart-55"}""",
    RefusalCode.HoldNotFound, RefusalCode.HoldClosed)]
public sealed record ReleaseHold : CloseHold
{
    internal override EntryType Type => EntryType.Release;

    private protected override Fingerprint AddTo(Fingerprint content) => content.With("hold", Hold?.Value);
}

internal sealed class CaptureHoldValidator : OperationValidator<CaptureHold>
{
    public CaptureHoldValidator()
    {
        RuleFor(command => command.Hold).NotNull().WithMessage(ValidationRules.Required);
        RuleFor(command => command.Points).WithinLimits();
    }
}

internal sealed class ReleaseHoldValidator : OperationValidator<ReleaseHold>
{
    public ReleaseHoldValidator() => RuleFor(command => command.Hold).NotNull().WithMessage(ValidationRules.Required);
}
