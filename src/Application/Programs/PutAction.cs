namespace LoyaltyPoints.Application.Programs;

/// <summary>Creates or replaces an action. What members have had under its id counts toward the new limit.</summary>
public sealed record PutAction(EarningAction Action, Actor Actor) : IRequest<Result<EarningAction>>;

internal sealed class PutActionValidator : AbstractValidator<PutAction>
{
    private const int MaxCount = 1_000_000_000;

    public PutActionValidator() => RuleFor(command => command.Action).ChildRules(rules =>
    {
        rules.RuleFor(action => action.Id).SettingId();
        rules.RuleFor(action => action.Name).Label(200);
        rules.RuleFor(action => action.Names)
            .ByLanguage(name => PlainText.IsLabel(name, 200), "names of 1 to 200 characters");
        rules.RuleFor(action => (Points?)action.Points).WithinLimits();
        rules.RuleFor(action => action.Limit!).ChildRules(limits =>
        {
            limits.RuleFor(limit => limit.Count).NotNull().WithMessage(ValidationRules.Required).Between(1, MaxCount);
            limits.RuleFor(limit => limit.Per).NotNull().WithMessage(ValidationRules.Required);
        });
        rules.RuleFor(action => action.Trigger)
            .Must((action, _) => action.Limit is null || action.Limit == ActionLimit.Once)
            .When(action => action.Trigger == ActionTrigger.Marketing)
            .WithMessage("pays only once, so it takes no other limit");
    }).OverridePropertyName("");
}

internal sealed class PutActionHandler(
    ITransactionManager transactions, IProgramRepository programs, SettingsAudit audit)
    : IRequestHandler<PutAction, Result<EarningAction>>
{
    private const int MaxActions = 100;

    public Task<Result<EarningAction>> Handle(PutAction command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<EarningAction>>(async transaction =>
        {
            var (action, actor) = command;
            var rulebook = await programs.LockAsync(transaction, cancellationToken);
            var before = rulebook.Actions.FirstOrDefault(one => one.Id == action.Id);
            if (before is null && rulebook.Actions.Count >= MaxActions)
            {
                return new Refusal(RefusalCode.LimitExceeded, $"There may be {MaxActions} actions. Remove one first.");
            }

            if (action.Trigger is { } trigger && rulebook.ActionFor(trigger) is { } other && other.Id != action.Id)
            {
                return Refusal.Invalid("trigger", "already gives another action");
            }

            action = action with
            {
                Name = action.Name ?? action.Id,
                Limit = action.Trigger == ActionTrigger.Marketing ? ActionLimit.Once : action.Limit,
            };
            await programs.SaveActionAsync(transaction, action, cancellationToken);
            await audit.RecordAsync(transaction, actor, new("action", action.Id, before, action), cancellationToken);
            return action;
        }, cancellationToken);
}
