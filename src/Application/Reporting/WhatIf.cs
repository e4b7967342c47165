using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Domain.Simulation;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>
/// Replays the history under a draft and under the rules now in force, as if each had been the program all along. If
/// the draft's start has passed, both apply from then until a version that starts later. It writes nothing.
/// </summary>
public sealed record WhatIf(ProgramRules Draft) : IRequest<Result<WhatIfResult>>;

internal sealed class WhatIfValidator : AbstractValidator<WhatIf>
{
    public WhatIfValidator() =>
        RuleFor(query => query.Draft).SetValidator(new ProgramRulesValidator()).OverridePropertyName("");
}

internal sealed class WhatIfHandler(
    ISnapshotManager snapshots,
    ILedgerScanQueries scans,
    IOrderQueries orders,
    AccountLoader loader,
    IProgramRepository programs,
    TimeProvider clock)
    : IRequestHandler<WhatIf, Result<WhatIfResult>>
{
    public Task<Result<WhatIfResult>> Handle(WhatIf query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<WhatIfResult>>(async snapshot =>
        {
            var rulebook = await programs.GetAsync(snapshot, cancellationToken);
            var now = clock.Now();
            var inForce = rulebook.InForceAt(now);
            var draft = rulebook.NextVersion(query.Draft, ledgerIsEmpty: true, now);
            var sides = RulesToReplay(rulebook, draft, now).ConvertAll(rules => new Side(rulebook, rules, now));
            var actual = new ScenarioTotals(inForce, now);

            await PlanBonusesAsync(snapshot, sides, now, cancellationToken);
            var saved = rulebook.With(rulebook.NextVersion(query.Draft, ledgerIsEmpty: false, now));
            var moved = await ReadAccountsAsync(snapshot, actual, sides, saved, now, cancellationToken);
            await ReplayAsync(snapshot, actual, sides, cancellationToken);

            var (baseline, drafted) = (sides[0].Totals, sides[^1].Totals);
            var result = new WhatIfResult(
                actual.ToScenario(), baseline.ToScenario(), drafted.ToScenario(), drafted.RefusedExamples);
            return result with
            {
                ExistingPoints = moved,
                ExistingPointsSummary = WhatIfNotes.Of(moved, inForce, draft),
                Cautions = [.. WhatIfNotes.Cautions(rulebook.With(draft).Describe(draft), now)],
                Notes = [.. WhatIfNotes.Of(result, inForce, draft, now)],
            };
        }, cancellationToken);

    /// <summary>The baseline and then the draft, or only one if they are the same. Null means as recorded.</summary>
    private static List<ProgramRules?> RulesToReplay(Rulebook rulebook, ProgramRules draft, DateTimeOffset now)
    {
        var inForce = rulebook.InForceAt(now) with
        {
            Version = draft.Version,
            BackdatedAt = null,
            ReplacesScheduled = draft.ReplacesScheduled,
        };
        if (ApiJson.Write(draft) == ApiJson.Write(inForce))
        {
            return [null];
        }

        // No history lies after a start that is still to come.
        var start = draft.EffectiveFrom < now ? draft.EffectiveFrom : null;
        ProgramRules[] both = [inForce with { EffectiveFrom = start }, draft with { EffectiveFrom = start }];
        return [.. both.DistinctBy(ApiJson.Write)];
    }

    private async Task PlanBonusesAsync(
        ITransactionContext snapshot, List<Side> sides, DateTimeOffset now, CancellationToken cancellationToken)
    {
        if (!sides.Exists(side => side.Rules?.Bonuses is not null))
        {
            return;
        }

        await foreach (var member in scans.BonusCandidates(snapshot).WithCancellation(cancellationToken))
        {
            sides.ForEach(side => side.Simulation.Bonuses.Expect(member, now));
        }

        await foreach (var entry in scans.PurchasesOfReferred(snapshot).WithCancellation(cancellationToken))
        {
            var why = entry.Explain();
            sides.ForEach(side => side.Simulation.Bonuses.Expect(entry, why));
        }
    }

    /// <param name="saved">The rulebook as it would be with the draft saved.</param>
    private async Task<ExpiryEffect> ReadAccountsAsync(
        ITransactionContext snapshot, ScenarioTotals actual, List<Side> sides, Rulebook saved, DateTimeOffset now,
        CancellationToken cancellationToken)
    {
        var change = saved.ExpiryChanges.FirstOrDefault(one => one.Version == saved.Versions.Count);
        var moved = new ExpiryEffect(new(), new());
        await foreach (var stored in scans.Accounts(snapshot).WithCancellation(cancellationToken))
        {
            var account = new Account(stored.State);
            await loader.CatchUpAsync(snapshot, account, now, cancellationToken);
            foreach (var due in account.UnsavedEntries)
            {
                actual.Add(due);
            }

            await loader.IncludeSpendAsync(snapshot, account, actual.Program, cancellationToken);
            actual.Add(account);
            sides.ForEach(side => side.Expect(account));
            if (change is not null)
            {
                account.Follow(saved);
                await loader.ApplyDueAsync(snapshot, account, change.At, cancellationToken);
                moved = moved.With([.. account.UnsavedEntries.Where(entry => entry.Type == EntryType.Reschedule)
                    .Select(entry => entry.Explain()).Where(why => why.ProgramVersion == change.Version)
                    .SelectMany(ExpiryMove.Of)]);
            }
        }

        return moved;
    }

    /// <summary>Reads each entry once, for all sides.</summary>
    private async Task ReplayAsync(
        ITransactionContext snapshot, ScenarioTotals actual, List<Side> sides, CancellationToken cancellationToken)
    {
        await foreach (var order in orders.ListWithoutEntry(snapshot).WithCancellation(cancellationToken))
        {
            sides.ForEach(side => side.Simulation.Expect(order));
        }

        Guid? current = null;
        await foreach (var entry in scans.EntriesOfLoneAccounts(snapshot).WithCancellation(cancellationToken))
        {
            if (entry.AccountId != current)
            {
                sides.ForEach(side => side.FinishAccounts());
                current = entry.AccountId;
            }

            Replay(entry);
        }

        await foreach (var entry in scans.EntriesOfLinkedAccounts(snapshot).WithCancellation(cancellationToken))
        {
            Replay(entry);
        }

        sides.ForEach(side => side.FinishAccounts());

        void Replay(LedgerEntry entry)
        {
            actual.Add(entry);
            var why = WhatIfSimulation.ExplanationOf(entry);
            foreach (var side in sides)
            {
                if (!side.Simulation.Apply(entry, why))
                {
                    side.Totals.AddRefused(entry);
                }
            }
        }
    }

    /// <summary>One set of rules, with its replay and what that adds up to.</summary>
    private sealed class Side
    {
        private readonly DateTimeOffset now;

        public Side(Rulebook recorded, ProgramRules? rules, DateTimeOffset now)
        {
            (Rules, this.now) = (rules, now);
            Totals = new((rules is null ? recorded : recorded.With(rules)).InForceAt(now), now);
            Simulation = new(recorded.Versions, rules, Totals.Add);
        }

        public ProgramRules? Rules { get; }

        public ScenarioTotals Totals { get; }

        public WhatIfSimulation Simulation { get; }

        public void Expect(Account account)
        {
            if (account.Membership?.Tier is { } tier)
            {
                Simulation.Expect(account.Id, tier);
            }

            // No entry will bring this member into the replay, but these rules may give them a bonus.
            if (!account.HasEntries)
            {
                Simulation.Open(account.Id, now);
                FinishAccounts();
            }
        }

        public void FinishAccounts() => Simulation.Finish(now).ForEach(Totals.Add);
    }
}
