using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Accounts;

internal sealed class TransferPointsHandler(AccountOperations operations)
    : IRequestHandler<TransferPoints, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(TransferPoints command, CancellationToken cancellationToken) =>
        operations.ExecuteAsync(command, context => operations.ApplyAsync(
            context,
            sender => context.Other is { } receiver
                ? sender.TransferTo(receiver, command.Points!.Value, context.Origin, context.Now)
                : Refusal.MemberNotFound("to"),
            cancellationToken), cancellationToken);
}

/// <summary>Moves points to another member. They keep their expiry date, or their rule of inactivity.</summary>
[Operation(
    "Move points to another member", """{"to":"bob","points":10,"reference":"gift-2"}""",
    RefusalCode.InsufficientPoints, RefusalCode.LimitExceeded, RefusalCode.MemberBlocked)]
public sealed record TransferPoints : OperationCommand
{
    /// <summary>An existing member.</summary>
    public MemberId? To { get; init; }

    public Points? Points { get; init; }

    internal override EntryType Type => EntryType.Transfer;

    internal override MemberId? OtherMember => To;

    internal override OperationCommand Naming(MemberId member, MemberId? other) =>
        this with { Member = member, To = other };

    private protected override Points Spends => Points.GetValueOrDefault();

    private protected override Fingerprint AddTo(Fingerprint content) =>
        content.With("to", To?.Value).With("points", Points);
}

internal sealed class TransferPointsValidator : OperationValidator<TransferPoints>
{
    public TransferPointsValidator()
    {
        RuleFor(command => command.To).NotNull().WithMessage(ValidationRules.Required);
        RuleFor(command => command.Points).NotNull().WithMessage(ValidationRules.Required).WithinLimits();
    }
}
