using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Errands;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Domain.Rewards;
using LoyaltyPoints.Domain.Vouchers;

namespace LoyaltyPoints.Application.MemberPage;

/// <summary>All that a member sees of themselves, from one snapshot.</summary>
/// <param name="History">Which of their entries.</param>
public sealed record GetOwnPage(Guid Account, PageRequest History) : IRequest<Result<OwnPage>>;

/// <param name="Vouchers">Those that are still good.</param>
/// <param name="Rewards">Those that give a voucher and that the member may still have, cheapest first.</param>
/// <param name="WantsReminders">Null if no mail can reach them.</param>
public sealed record OwnPage(
    MemberView Member,
    IReadOnlyList<VoucherView> Vouchers,
    IReadOnlyList<Reward> Rewards,
    Page<OwnEntry> History,
    bool? WantsReminders);

internal sealed class GetOwnPageHandler(
    ISnapshotManager snapshots,
    ISender sender,
    MemberSettler settler,
    IMemberQueries members,
    IProfileRepository profiles,
    IVoucherRepository vouchers,
    IRewardRepository rewards,
    IListQueries<Reward> rewardList,
    IConnectorRepository connectors,
    IMailboxRepository mailboxes,
    Post post,
    TimeProvider clock) : IRequestHandler<GetOwnPage, Result<OwnPage>>
{
    public async Task<Result<OwnPage>> Handle(GetOwnPage query, CancellationToken cancellation)
    {
        if (await snapshots.InSnapshotAsync(MemberAsync, cancellation) is { } known)
        {
            await settler.FindSettledAsync(known, cancellation);
        }

        return await snapshots.InSnapshotAsync<Result<OwnPage>>(async snapshot =>
            await MemberAsync(snapshot) is { } member
                ? await ReadAsync(snapshot, member, query.History, cancellation)
                : Refusal.MemberNotFound(), cancellation);

        Task<MemberId?> MemberAsync(ITransactionContext snapshot) =>
            profiles.MemberOfAsync(snapshot, query.Account, cancellation);
    }

    private async Task<OwnPage> ReadAsync(
        ITransactionContext snapshot, MemberId id, PageRequest history, CancellationToken cancellation)
    {
        var member = (await sender.Send(new GetMember(id), cancellation)).Value;
        var stored = (await members.FindAsync(snapshot, id, null, cancellation))!;
        var account = stored.Account;
        var all = (await rewardList.ListAsync(snapshot, PageRequest.Longest, cancellation)).Items;
        List<Reward> offered = [];
        foreach (var reward in all.Where(reward => reward.Voucher is not null).OrderBy(reward => reward.Points.Value))
        {
            var had = reward.PerMemberLimit is null
                ? 0
                : await rewards.CountClaimsAsync(snapshot, reward.Id, account.Lineage, cancellation);
            if (!reward.Claim(had).IsRefused && await connectors.CanProvideAsync(snapshot, reward, cancellation))
            {
                offered.Add(reward);
            }
        }

        var open = await vouchers.OpenAsync(snapshot, account.Lineage, cancellation);
        var entries = await members.LedgerAsync(snapshot, account.Id, history, cancellation);
        var moves = entries.Items.Select(item => item.Entry).Where(entry => entry.Points != Points.Zero);
        var boxes = await mailboxes.FindAsync(snapshot, account.Lineage, cancellation);
        var isReachable = post.IsOn && (stored.Profile?.AddressFor(id) ?? id.AsMailAddress()) is not null;
        return new OwnPage(
            member,
            open.FindAll(voucher => voucher.ExpiresAt > clock.Now()).ConvertAll(VoucherView.Of),
            offered,
            new([.. moves.Select(entry => OwnEntry.Of(entry, all))], entries.Next),
            isReachable ? !boxes.Exists(mailbox => mailbox.IsUnsubscribed) : null);
    }
}
