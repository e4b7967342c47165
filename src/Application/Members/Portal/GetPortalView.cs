using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>Everything on a member's portal page, from one snapshot.</summary>
public sealed record GetPortalView(Guid Account, PageRequest History) : IRequest<Result<PortalView>>;

/// <param name="Vouchers">Those that are still valid.</param>
/// <param name="Rewards">Those that give a voucher and that the member may still have, cheapest first.</param>
/// <param name="WantsReminders">Null if no mail can reach them.</param>
public sealed record PortalView(
    MemberView Member,
    IReadOnlyList<VoucherView> Vouchers,
    IReadOnlyList<Reward> Rewards,
    Page<PortalEntry> History,
    bool? WantsReminders);

internal sealed class GetPortalViewHandler(
    ISnapshotManager snapshots,
    ISender sender,
    MemberCatchUp catchUp,
    IMemberQueries members,
    IProfileRepository profiles,
    IVoucherRepository vouchers,
    IRewardRepository rewards,
    IListQueries<Reward> rewardList,
    IConnectorRepository connectors,
    IEmailHistoryRepository emailHistories,
    EmailQueue emailQueue,
    TimeProvider clock) : IRequestHandler<GetPortalView, Result<PortalView>>
{
    public async Task<Result<PortalView>> Handle(GetPortalView query, CancellationToken cancellationToken)
    {
        if (await snapshots.InSnapshotAsync(MemberAsync, cancellationToken) is { } known)
        {
            await catchUp.FindAndCatchUpAsync(known, cancellationToken);
        }

        return await snapshots.InSnapshotAsync<Result<PortalView>>(async snapshot =>
            await MemberAsync(snapshot) is { } member
                ? await ReadAsync(snapshot, member, query.History, cancellationToken)
                : Refusal.MemberNotFound(), cancellationToken);

        Task<MemberId?> MemberAsync(ITransactionContext snapshot) =>
            profiles.MemberOfAsync(snapshot, query.Account, cancellationToken);
    }

    private async Task<PortalView> ReadAsync(
        ITransactionContext snapshot, MemberId id, PageRequest history, CancellationToken cancellationToken)
    {
        var member = (await sender.Send(new GetMember(id), cancellationToken)).Value;
        var stored = (await members.FindAsync(snapshot, id, null, cancellationToken))!;
        var account = stored.Account;
        var all = (await rewardList.ListAsync(snapshot, PageRequest.Longest, cancellationToken)).Items;
        List<Reward> offered = [];
        foreach (var reward in all.Where(reward => reward.Voucher is not null).OrderBy(reward => reward.Points.Value))
        {
            var claimed = reward.PerMemberLimit is null
                ? 0
                : await rewards.CountClaimsAsync(snapshot, reward.Id, account.Lineage, cancellationToken);
            if (!reward.Claim(claimed).IsRefused
                && await connectors.CanProvideAsync(snapshot, reward, cancellationToken))
            {
                offered.Add(reward);
            }
        }

        var open = await vouchers.OpenAsync(snapshot, account.Lineage, cancellationToken);
        var entries = await members.LedgerAsync(snapshot, account.Id, history, cancellationToken);
        var shown = entries.Items.Select(item => item.Entry).Where(entry => entry.Points != Points.Zero);
        var histories = await emailHistories.FindAsync(snapshot, account.Lineage, cancellationToken);
        var isReachable = emailQueue.IsOn && (stored.Profile?.AddressFor(id) ?? id.AsMailAddress()) is not null;
        return new PortalView(
            member,
            open.FindAll(voucher => voucher.ExpiresAt > clock.Now()).ConvertAll(VoucherView.Of),
            offered,
            new([.. shown.Select(entry => PortalEntry.Of(entry, all))], entries.Next),
            isReachable ? !histories.Exists(emailHistory => emailHistory.IsUnsubscribed) : null);
    }
}
