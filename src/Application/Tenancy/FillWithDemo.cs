using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Application.Rewards.Stamps;

namespace LoyaltyPoints.Application.Tenancy;

/// <summary>Gives a tenant with no entries a year of made-up activity. A program that it already has is kept.</summary>
public sealed record FillWithDemo(Actor Actor) : IRequest<Result<DemoResult>>;

/// <param name="Example">A member with much to show.</param>
public sealed record DemoResult(int Members, long Operations, MemberId Example);

internal sealed class FillWithDemoHandler(
    ISender sender,
    ITransactionManager transactions,
    ILedgerRepository ledger,
    IProgramRepository programs,
    ImportRunner runner,
    TimeProvider clock) : IRequestHandler<FillWithDemo, Result<DemoResult>>
{
    public async Task<Result<DemoResult>> Handle(FillWithDemo command, CancellationToken cancellationToken)
    {
        if (!await ledger.IsEmptyAsync(null, cancellationToken))
        {
            return new Refusal(
                RefusalCode.InvalidRequest,
                "The tenant already has entries, and made-up ones could not be taken out without them. "
                + "Make one for the demo: loyalty tenant create demo --host demo.localhost, "
                + "then loyalty demo --tenant demo");
        }

        var actor = command.Actor;
        if ((await programs.GetAsync(null, cancellationToken)).Versions.Count == 0)
        {
            await sender.Send(new PutProgram(DemoShop.Program, actor), cancellationToken);
        }

        await sender.Send(new PutAction(DemoShop.Action, actor), cancellationToken);
        await sender.Send(new PutPromotion(DemoShop.Promotion, actor), cancellationToken);
        foreach (var reward in DemoShop.Rewards)
        {
            await sender.Send(new PutReward(reward, actor), cancellationToken);
        }

        await sender.Send(new PutStampCard(DemoShop.StampCard, actor), cancellationToken);
        await transactions.InTransactionAsync(async _ =>
        {
            foreach (var profile in DemoShop.Profiles(actor))
            {
                await sender.Send(profile, cancellationToken);
            }
        }, cancellationToken);

        var counters = new ImportCounters();
        using var batch = await runner.NewBatchAsync(asOf: null, cancellationToken);
        foreach (var row in DemoShop.YearUntil(clock.Now()))
        {
            batch.Add(row);
        }

        await runner.RunAsync(batch, new ImportRun(actor, IsDry: false, counters), cancellationToken);
        foreach (var operation in DemoShop.Today())
        {
            var receipt = await sender.Send(
                operation with { Member = DemoShop.Members[0], Actor = actor }, cancellationToken);
            counters.Count(new ImportRow(), receipt.Map(_ => RowOutcome.Applied));
        }

        return new DemoResult(DemoShop.Members.Count, counters.Applied, DemoShop.Members[0]);
    }
}
