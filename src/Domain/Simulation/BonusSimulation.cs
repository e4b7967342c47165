using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Domain.Simulation;

/// <summary>
/// The bonuses of a <see cref="WhatIfSimulation"/> that the ledger alone does not give: those that the program lacked
/// at the time, and referrals, which another minimum moves to another purchase. They are planned before the replay, so
/// a friend and their referrer need not be in memory together.
/// </summary>
public sealed class BonusSimulation(Rulebook recorded, Rulebook drafted, ProgramRules? draft)
{
    private readonly Dictionary<Guid, List<Step>> plans = [];
    private readonly Dictionary<Guid, Friend> friends = [];
    private readonly HashSet<Guid> replacedEntries = [];

    public void Expect(BonusCandidate member, DateTimeOffset now)
    {
        if (draft?.Bonuses is null)
        {
            return;
        }

        var membership = member.Membership;
        if (!membership.IsBlocked)
        {
            PlanIfNew(member.Account, BonusKind.Signup, membership.HasSignedUp ? member.NamedAt : null);
            foreach (var birthday in BirthdaysOf(member, draft.TimeZone).TakeWhile(time => time <= now))
            {
                PlanIfNew(member.Account, BonusKind.Birthday, birthday);
            }
        }

        // The recorded bonuses stay for an erased friend, whose orders make no more entries, and for merged friends
        // who each had a referral.
        if (!member.IsClosed && membership is { Referrer: { } referrer, Referrals: null or [_] })
        {
            var paid = membership.Referrals?[0];
            var wasWithheld = paid is { Rule.Referrer.IsPositive: true, Referrer: null };
            var friend = new Friend(wasWithheld ? null : referrer);
            friend.Referred.Change(_ => new Membership { Referrer = referrer });
            foreach (var id in member.Absorbed.Append(member.Account))
            {
                friends[id] = friend;
            }

            replacedEntries.UnionWith(new[] { paid?.Friend, paid?.Referrer }.OfType<PaidBonus>().Select(b => b.Entry));
        }
    }

    /// <summary>Follows a referred member's entry. Call it in the order of writing, after all members.</summary>
    public void Expect(LedgerEntry entry, Explanation why)
    {
        if (!friends.TryGetValue(entry.AccountId, out var friend) || friend.ChangeBy(entry, why) is not { } change
            || friend.Referred.EvaluateReferral(change, drafted) is not var (before, after))
        {
            return;
        }

        friend.Referred.Change(membership => membership with { Referrals = [after] });
        if (before?.IsBack == after.IsBack)
        {
            return;
        }

        // An import's entries may go back in time, but a bonus cannot be taken back before it is given.
        friend.MovedAt = Instant.Latest(WhatIfSimulation.TimeOf(entry, why), friend.MovedAt);
        friend.Bonuses ??= friend.Referrer is { } referrer
            ? [Own(), new(referrer, BonusKind.Referrer, after.Rule.Referrer)]
            : [Own()];
        foreach (var bonus in friend.Bonuses)
        {
            Plan(bonus.Account, new(bonus, friend.MovedAt.Value, change.At, after.IsBack));
        }

        PlannedBonus Own() => new(entry.AccountId, BonusKind.Friend, after.Rule.Friend);
    }

    /// <summary>What a recorded bonus comes to. Null if the draft has none, or if a planned one replaces it.</summary>
    internal Points? Reprice(LedgerEntry bonus, BonusKind kind) =>
        replacedEntries.Contains(bonus.Id) ? null
        : drafted.InForceAt(bonus.OccurredAt) == draft ? draft.Bonuses?.PointsFor(kind)
        : bonus.Points;

    /// <summary>Gives and takes back what is planned for a recorded account up to that time.</summary>
    /// <param name="isLast">Within one instant, a bonus is given before the entries and taken back after them.</param>
    internal void PayDue(Guid id, Account account, DateTimeOffset now, bool isLast)
    {
        while (account.ClosedAt is null && plans.GetValueOrDefault(id) is [var step, ..] plan
            && (step.IsBack && !isLast ? step.DueAt < now : step.DueAt <= now))
        {
            plan.RemoveAt(0);
            if (account.IsDue(step.DueAt))
            {
                account.CatchUp(step.DueAt, nextStoredDue: null);
            }

            var bonus = step.Bonus;
            if (bonus.Paid is { } paid)
            {
                account.MoveBonus(paid, step.IsBack, step.OccurredAt, drafted, step.DueAt);
            }
            else if (!step.IsBack)
            {
                bonus.Paid = account.GiveBonus(bonus.Kind, bonus.Points, step.OccurredAt, drafted, step.DueAt);
            }
        }
    }

    /// <summary>Passes what is still planned for a merged account to its survivor.</summary>
    internal void Merge(Guid from, Guid into)
    {
        if (plans.Remove(from, out var plan))
        {
            plan.ForEach(step => Plan(into, step));
        }
    }

    private static IEnumerable<DateTimeOffset> BirthdaysOf(BonusCandidate member, Zone zone)
    {
        if (member is not { Birthday: { } birthday, BirthdaySetAt: { } setAt })
        {
            yield break;
        }

        var profile = new Profile { AccountId = member.Account, ReferralCode = "" }.With(birthday, zone, setAt);
        for (; ; profile = profile.AdvanceBirthday(zone).Next)
        {
            yield return profile.BirthdayDueAt!.Value;
        }
    }

    /// <summary>Where the program had such a bonus, the ledger already says who got it and who could not.</summary>
    private void PlanIfNew(Guid account, BonusKind kind, DateTimeOffset? occasion)
    {
        if (occasion is { } at && draft!.Bonuses!.PointsFor(kind) is { } points && drafted.InForceAt(at) == draft
            && recorded.ValuingAt(at).Bonuses?.PointsFor(kind) is null)
        {
            Plan(account, new(new(account, kind, points), at, at, IsBack: false));
        }
    }

    private void Plan(Guid account, Step step)
    {
        var plan = plans.GetValueOrDefault(account) ?? (plans[account] = []);
        plan.Insert(plan.FindLastIndex(earlier => earlier.DueAt <= step.DueAt) + 1, step);
    }

    private sealed record Step(PlannedBonus Bonus, DateTimeOffset DueAt, DateTimeOffset OccurredAt, bool IsBack);

    private sealed class PlannedBonus(Guid account, BonusKind kind, Points? points)
    {
        public Guid Account => account;

        public BonusKind Kind => kind;

        public Points? Points => points;

        public PaidBonus? Paid { get; set; }
    }

    /// <param name="referrer">Null if they could not take their bonus.</param>
    private sealed class Friend(Guid? referrer)
    {
        private readonly Dictionary<Reference, Money> amounts = [];

        public Guid? Referrer => referrer;

        /// <summary>Holds only the membership, by which the account's own rule follows the referral.</summary>
        public Account Referred { get; } = Account.Open(default);

        public PlannedBonus[]? Bonuses { get; set; }

        public DateTimeOffset? MovedAt { get; set; }

        /// <summary>What an entry did to a purchase's amount. Null if it is about no purchase.</summary>
        public PurchaseChange? ChangeBy(LedgerEntry entry, Explanation why)
        {
            var isRefund = why.Order is null && entry.Type == EntryType.Refund;
            if (why is not { Bonus: null, Correction: null, FreedBy: null }
                || (why.Order?.Id ?? (isRefund ? why.Follows : entry.Reference)) is not { } purchase)
            {
                return null;
            }

            var before = amounts.GetValueOrDefault(purchase);
            var after = amounts[purchase] = (isRefund ? why.Refund?.AmountLeft : why.Amount).GetValueOrDefault();
            var at = after > before && why.PurchasedAt is { } placedAt ? placedAt : entry.OccurredAt;
            return new(purchase, before, after, at);
        }
    }
}
