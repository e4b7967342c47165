using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>What a member's own page shows, but for the history. Concurrent ones share a snapshot.</summary>
public sealed record GetOwnAccount(MemberSession Session, ClientInfo Client) : IRequest<Result<OwnAccount>>, IGroupRead
{
    Guid? IGroupRead.OwnAccount => Session.Account;
}

/// <summary>A member as they see themselves.</summary>
/// <param name="Id">What their card's QR code holds.</param>
/// <param name="TierUntil">When the tier ends, if it is only kept by grace or was set by staff until then.</param>
/// <param name="Expiring">The next 25 times at which points expire.</param>
/// <param name="Rewards">Those that they may still have, cheapest first.</param>
/// <param name="Vouchers">Those that are still good, the newest first.</param>
/// <param name="Referral">Null if the program pays nothing for a referral.</param>
/// <param name="Proven">False for a shop's customer whose address was never proven.</param>
/// <param name="Language">That of every text in this reply.</param>
public sealed record OwnAccount(
    MemberId Id,
    Balance Balance,
    string? Tier,
    Points TierCredit,
    NextTier? NextTier,
    DateTimeOffset? TierUntil,
    IReadOnlyList<ExpiringPoints> Expiring,
    OwnProfile Profile,
    IReadOnlyList<RewardOffer> Rewards,
    IReadOnlyList<VoucherView> Vouchers,
    ReferralOffer? Referral,
    IReadOnlyList<WayToEarn> WaysToEarn,
    bool Proven,
    string Language,
    IReadOnlyList<StampCardView> StampCards)
{
    /// <inheritdoc cref="MemberView.TierSpend"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Money? TierSpend { get; init; }

    /// <summary>The rewards that a higher tier would open to them, cheapest first.</summary>
    public IReadOnlyList<RewardOffer> LockedRewards { get; init; } = [];
}

/// <summary>A member's profile, without what staff keep on them.</summary>
/// <param name="Email">Where their mail goes.</param>
/// <param name="UnconfirmedPhone">One that a shop gave. It does not find them until it is confirmed.</param>
/// <param name="Marketing">Whether they agree to promotional mail. Null if they were never asked.</param>
/// <param name="ErasureAt">Set if they have closed their account.</param>
public sealed record OwnProfile(
    string? Name,
    string? Email,
    string? Phone,
    string? UnconfirmedPhone,
    Birthday? Birthday,
    string? Language,
    bool? Marketing,
    bool Blocked,
    DateTimeOffset? ErasureAt)
{
    internal static OwnProfile Of(StoredMember member) => new(
        member.Profile?.Name,
        member.Address,
        member.Profile is { IsPhoneUnconfirmed: false } ? member.Profile.Phone : null,
        member.Profile is { IsPhoneUnconfirmed: true } ? member.Profile.Phone : null,
        member.Profile?.Birthday,
        member.Profile?.Language,
        member.Profile?.Marketing,
        member.Account.IsBlocked,
        member.Profile?.ErasureDueAt);
}

/// <summary>A member's link for friends, and what it is good for.</summary>
public sealed record ReferralOffer(string Code, string Url, string Description);

internal sealed class GetOwnAccountHandler(
    ISnapshotManager snapshots, OwnAccountReader reader, BalanceReader balances, IPortalQueries portal,
    IProgramRepository programs, TimeProvider clock) : IRequestHandler<GetOwnAccount, Result<OwnAccount>>
{
    public Task<Result<OwnAccount>> Handle(GetOwnAccount query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<OwnAccount>>(async snapshot =>
        {
            if (await reader.FindAsync(snapshot, query.Session, query.Client, cancellationToken)
                is not var (stored, access, catalog, texts))
            {
                return MemberSession.Ended;
            }

            var (account, now) = (stored.Account, clock.Now());
            var member = await balances.ReadAsync(snapshot, stored, cancellationToken);
            var had = await portal.RewardsHadAsync(snapshot, account.Lineage, cancellationToken);
            var vouchers = had.Vouchers.Where(voucher => voucher.ExpiresAt > now)
                .OrderByDescending(voucher => voucher.IssuedAt)
                .Select(voucher => texts.Describe(VoucherView.Of(voucher), catalog.Rewards));
            var referral = account.IsActive && stored.Profile?.ReferralCode is { } code
                && texts.ReferralOffer() is { } offer
                    ? new ReferralOffer(code, new PageLinks(catalog.Shop, query.Client.Origin).Referral(code), offer)
                    : null;
            var nextTier = member.NextTier is { } next ? next with { Description = texts.Describe(next) } : null;
            var rulebook = await programs.GetAsync(snapshot, cancellationToken);
            var rewards = (account.IsActive ? catalog.OnOffer(had, rulebook, now) : [])
                .ToLookup(reward => reward.IsFor(member.Tier));
            var reached = texts.Program.Tiers.Find(member.Tier)?.Threshold;
            var locked = rewards[false].Where(reward => !(reward.LevelsIn(texts.Program) is [.., var top]
                && top.Threshold < reached));
            var cards = rulebook.StampCards.Current
                .Select(one => texts.Describe(StampCardView.Of(one, account.Stamps), one.Card, catalog.Rewards));
            return new OwnAccount(
                member.Id, member.Balance, member.Tier, member.TierCredit, nextTier, member.TierUntil,
                member.Expiring, OwnProfile.Of(stored),
                Offers(rewards[true], had, account, member.Expiring, texts, now),
                [.. vouchers], referral, [.. texts.WaysForMembers()], access == MemberAccess.Proven, texts.Language,
                [.. cards])
            {
                LockedRewards = [.. locked.Select(reward => RewardOffer.Of(reward, texts))],
                TierSpend = member.TierSpend,
            };
        }, cancellationToken);

    private static List<RewardOffer> Offers(
        IEnumerable<Reward> rewards, RewardsHad had, Account account, IReadOnlyList<ExpiringPoints> expiring,
        Localizer texts, DateTimeOffset now)
    {
        // The points that expire first are spent first, so every reward takes some of these.
        DateTimeOffset? firstExpiry = account.ExpiringAfterActivity(expiring, now) is [var first, ..]
            ? first.ExpiresAt
            : null;
        return
        [
            .. from reward in rewards
               let offer = RewardOffer.Of(reward, texts)
               let most = reward.Voucher is null ? 0 : reward.MostFor(account.Balance.Available, had.CountOf(reward))
               select most > 0 ? offer.WithTerms(texts, firstExpiry, now) with { MaxQuantity = most } : offer,
        ];
    }
}
