using LoyaltyPoints.Application.Importing;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Application.Promotions;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Demo;

/// <summary>Gives a tenant with no entries a year of made-up activity. A program that it already has is kept.</summary>
public sealed record FillWithDemo(Actor Actor) : IRequest<Result<DemoMade>>;

/// <param name="Example">A member with much to show.</param>
public sealed record DemoMade(int Members, long Operations, MemberId Example);

internal sealed class FillWithDemoHandler(
    ISender sender,
    ITransactionManager transactions,
    ILedgerRepository ledger,
    IProgramRepository programs,
    HistoryRunner runner,
    TimeProvider clock) : IRequestHandler<FillWithDemo, Result<DemoMade>>
{
    public async Task<Result<DemoMade>> Handle(FillWithDemo command, CancellationToken cancellation)
    {
        if (!await ledger.IsEmptyAsync(null, cancellation))
        {
            return new Refusal(
                RefusalCode.InvalidRequest,
                "The tenant already has entries, and made-up ones could not be taken out without them. "
                + "Make one for the demo: "
                + "loyalty tenant create demo --host demo.localhost, then loyalty demo --tenant demo");
        }

        var actor = command.Actor;
        if ((await programs.GetAsync(null, cancellation)).Versions.Count == 0)
        {
            await sender.Send(new PutProgram(DemoShop.Program, actor), cancellation);
        }

        await sender.Send(new PutPromotion(DemoShop.Promotion, actor), cancellation);
        foreach (var reward in DemoShop.Rewards)
        {
            await sender.Send(new PutReward(reward, actor), cancellation);
        }

        await transactions.InTransactionAsync(async _ =>
        {
            foreach (var profile in DemoShop.Profiles(actor))
            {
                await sender.Send(profile, cancellation);
            }
        }, cancellation);

        var tally = new ImportTally();
        using var history = await runner.NewHistoryAsync(asOf: null, cancellation);
        DemoShop.YearUntil(clock.Now()).ToList().ForEach(history.Add);
        await runner.RunAsync(history, new HistoryRun(actor, IsDry: false, tally), cancellation);
        foreach (var operation in DemoShop.Today())
        {
            var receipt = await sender.Send(
                operation with { Member = DemoShop.Members[0], Actor = actor }, cancellation);
            tally.Count(new ImportRow(), receipt.Map(_ => RowOutcome.Applied));
        }

        return new DemoMade(DemoShop.Members.Count, tally.Applied, DemoShop.Members[0]);
    }
}
