using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Accounts;

internal sealed class HoldPointsHandler(AccountOperations operations, IProgramRepository programs)
    : IRequestHandler<HoldPoints, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(HoldPoints command, CancellationToken cancellationToken) =>
        operations.ExecuteAsync(command, async context =>
        {
            var (points, rulebook) =
                (command.Points!.Value, await programs.GetAsync(context.Transaction, cancellationToken));
            var refusal = TillLimits.RefuseHolding(context.Actor, command.ExpiresAt, context.Now)
                ?? rulebook.InForceAt(context.Now).RefuseRedeeming(points);
            return refusal ?? await operations.ApplyAsync(
                context, account => account.PlaceHold(points, command.ExpiresAt, context.Origin, context.Now),
                cancellationToken);
        }, cancellationToken);
}

/// <summary>Sets points aside during a checkout. They do not expire while held.</summary>
[Operation(
    "Set points aside", """{"points":20,"reference":"cart-55"}""",
    RefusalCode.InsufficientPoints, RefusalCode.RedemptionOutOfRange, RefusalCode.MemberBlocked)]
public sealed record HoldPoints : OperationCommand
{
    public Points? Points { get; init; }

    /// <summary>
    /// When the hold lapses and its points go back. By default in 15 minutes; at most in ten years, or for a till in
    /// seven days.
    /// </summary>
    public DateTimeOffset? ExpiresAt { get; init; }

    internal override EntryType Type => EntryType.Hold;

    internal override bool IsForTills => true;

    private protected override Points Spends => Points.GetValueOrDefault();

    private protected override Fingerprint AddTo(Fingerprint content) =>
        content.With("points", Points).With("expiresAt", ExpiresAt);
}

internal sealed class HoldPointsValidator : OperationValidator<HoldPoints>
{
    public HoldPointsValidator() =>
        RuleFor(command => command.Points).NotNull().WithMessage(ValidationRules.Required).WithinLimits();
}
