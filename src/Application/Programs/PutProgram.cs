namespace LoyaltyPoints.Application.Programs;

/// <summary>Adds a version of the program. A change of expiry reaches each account when it is next read.</summary>
public sealed record PutProgram(ProgramRules Rules, Actor Actor) : IRequest<Result<ProgramRules>>;

internal sealed class PutProgramValidator : AbstractValidator<PutProgram>
{
    public PutProgramValidator() =>
        RuleFor(command => command.Rules).SetValidator(new ProgramRulesValidator()).OverridePropertyName("");
}

internal sealed class PutProgramHandler(
    ITransactionManager transactions,
    IProgramRepository programs,
    ILedgerRepository ledger,
    IReviewRepository reviews,
    SettingsAudit audit,
    TimeProvider clock) : IRequestHandler<PutProgram, Result<ProgramRules>>
{
    public Task<Result<ProgramRules>> Handle(PutProgram command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<ProgramRules>>(async transaction =>
        {
            var rulebook = await programs.LockAsync(transaction, cancellationToken);
            var now = clock.Now();
            var version = rulebook.NextVersion(
                command.Rules, await ledger.IsEmptyAsync(transaction, cancellationToken), now);
            if (version.RefuseAmounts(rulebook.InForceAt(now)) is { } misfit)
            {
                return misfit;
            }

            var change = new SettingChange("program", $"{version.Version}", rulebook.InForceAt(now), version);
            await programs.AddVersionAsync(transaction, version, cancellationToken);
            var review = await reviews.LockAsync(transaction, cancellationToken);
            await reviews.SaveAsync(transaction, review with { DueAt = now, Cursor = null }, cancellationToken);
            await audit.RecordAsync(transaction, command.Actor, change, cancellationToken);
            return rulebook.With(version).Describe(version);
        }, cancellationToken);
}
