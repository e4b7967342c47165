using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Domain.Simulation;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>
/// Replays the history as if a draft had been the program all along, or from its <c>effectiveFrom</c> until a version
/// that starts later. It writes nothing.
/// </summary>
public sealed record WhatIf(ProgramRules Draft) : IRequest<Result<WhatIfResult>>;

/// <summary>What happened, beside what would have.</summary>
/// <param name="RefusedRedemptions">Redeems and captures that members could not have afforded.</param>
/// <param name="RefusedPoints">The points of those.</param>
/// <param name="RefusedOthers">Other operations that would have been refused, such as transfers.</param>
/// <param name="RefusedExamples">Up to 20 of the refused redemptions.</param>
public sealed record WhatIfResult(
    Scenario Actual,
    Scenario Draft,
    long RefusedRedemptions,
    decimal RefusedPoints,
    long RefusedOthers,
    IReadOnlyList<EntrySummary> RefusedExamples)
{
    /// <summary>What to know before saving the draft, for people. The wording may change.</summary>
    public IReadOnlyList<string> Cautions { get; init; } = [];

    /// <summary>The members of every tier that either side has.</summary>
    public IEnumerable<(string? Tier, long Actual, long Draft)> TierRows() =>
        Actual.Tiers.Concat(Draft.Tiers).Select(count => count.Tier).Distinct().Select(tier => (
            tier,
            Actual.Tiers.FirstOrDefault(count => count.Tier == tier)?.Members ?? 0,
            Draft.Tiers.FirstOrDefault(count => count.Tier == tier)?.Members ?? 0));
}

/// <summary>The books today, under one set of rules.</summary>
public sealed record Scenario(Summary Totals, IReadOnlyList<TierCount> Tiers);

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
    private const int MaxExamples = 20;

    public Task<Result<WhatIfResult>> Handle(WhatIf query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<WhatIfResult>>(async snapshot =>
        {
            var rulebook = await programs.GetAsync(snapshot, cancellationToken);
            var now = clock.Now();
            var draft = rulebook.NextVersion(query.Draft, ledgerIsEmpty: true, now);
            var inForce = rulebook.InForceAt(now);
            var isChange = ApiJson.Write(draft with { Version = inForce.Version })
                != ApiJson.Write(inForce with { BackdatedAt = null });
            var drafted = rulebook.With(draft);
            var actual = new ScenarioTotals(inForce, now);
            var simulated = new ScenarioTotals(drafted.InForceAt(now), now);
            var simulation = new WhatIfSimulation(rulebook.Versions, isChange ? draft : null, simulated.Add);
            long redemptions = 0, others = 0;
            var points = 0m;
            List<EntrySummary> examples = [];

            await foreach (var stored in scans.Accounts(snapshot).WithCancellation(cancellationToken))
            {
                var account = new Account(stored.State);
                await loader.CatchUpAsync(snapshot, account, now, cancellationToken);
                foreach (var due in account.UnsavedEntries)
                {
                    actual.Add(due);
                }

                actual.Add(account);
                if (!account.HasEntries)
                {
                    simulated.Add(account);
                }
                else if (account.Membership?.Tier is { } tier)
                {
                    simulation.Expect(account.Id, tier);
                }
            }

            await foreach (var order in orders.ListWithoutEntry(snapshot).WithCancellation(cancellationToken))
            {
                simulation.Expect(order);
            }

            Guid? current = null;
            await foreach (var entry in scans.EntriesOfLoneAccounts(snapshot).WithCancellation(cancellationToken))
            {
                if (entry.AccountId != current)
                {
                    FinishAccounts();
                    current = entry.AccountId;
                }

                Replay(entry);
            }

            await foreach (var entry in scans.EntriesOfLinkedAccounts(snapshot).WithCancellation(cancellationToken))
            {
                Replay(entry);
            }

            FinishAccounts();
            return new WhatIfResult(actual.ToScenario(), simulated.ToScenario(), redemptions, points, others, examples)
            {
                Cautions = [.. CautionsAbout(drafted.Describe(draft), now)],
            };

            void FinishAccounts()
            {
                foreach (var account in simulation.Finish(now))
                {
                    simulated.Add(account);
                }
            }

            void Replay(LedgerEntry entry)
            {
                actual.Add(entry);
                if (simulation.Apply(entry))
                {
                    return;
                }

                if (entry.Type is not (EntryType.Redeem or EntryType.Capture))
                {
                    others++;
                    return;
                }

                redemptions++;
                points -= entry.Points.Value;
                if (examples.Count < MaxExamples)
                {
                    examples.Add(EntrySummary.Of(entry));
                }
            }
        }, cancellationToken);

    private static IEnumerable<string> CautionsAbout(ProgramRules draft, DateTimeOffset now)
    {
        if (draft.EffectiveFrom is null || draft.EffectiveFrom < now)
        {
            yield return "These figures replay the past. Saving the draft changes no recorded entry and no past value.";
        }

        if (draft.SupersededBy is { } later)
        {
            yield return $"Version {later} starts later, and takes over from the draft.";
        }
    }
}
