namespace LoyaltyPoints.Domain.Accounts;

// What staff set, and the bonuses: sign-up, birthday and referral.
public sealed partial class Account
{
    /// <summary>Null unless the member has a profile.</summary>
    public Membership? Membership => journal.State.Membership;

    public bool IsBlocked => Membership?.IsBlocked is true;

    /// <summary>Whether the member may spend, and gets reminders and offers.</summary>
    public bool IsActive => Membership?.IsActive is not false;

    public void Change(Func<Membership, Membership> change) =>
        journal.Amend(state => state with { Membership = change(state.Membership ?? new()) });

    /// <summary>Call it when the account gets anything from another source than its provisional controller.</summary>
    public void EndProvisionalControl() => journal.EndProvisionalControl();

    /// <summary>The time moves on even if the clock has not, so that it is after the start of every session.</summary>
    public void EndSessions(DateTimeOffset now) =>
        Change(own => own with { SignedOutAt = Instant.Latest(now, own.SignedOutAt).AddMicroseconds(1) });

    public void Rename(MemberId member) => journal.Amend(state => state with { Member = member });

    /// <summary>A refunded purchase counts. An earn of plain points does not.</summary>
    public bool HasPurchased(Rulebook rulebook) => TotalOf(new(), rulebook) > 0;

    /// <summary>Pays the sign-up bonus once. A blocked member gets it after being unblocked.</summary>
    public void SignUp(Rulebook rulebook, DateTimeOffset now)
    {
        if (Membership is not ({ HasSignedUp: true } or { IsBlocked: true }))
        {
            GiveBonus(BonusKind.Signup, rulebook.InForceAt(now).Bonuses?.Signup, now, rulebook, now);
            Change(membership => membership with { HasSignedUp = true });
        }
    }

    public void HaveBirthday(int year, Rulebook rulebook, DateTimeOffset now)
    {
        if (!(Membership?.BirthdayYear >= year)
            && GiveBonus(BonusKind.Birthday, rulebook.InForceAt(now).Bonuses?.Birthday, now, rulebook, now) is not null)
        {
            Change(membership => membership with { BirthdayYear = year });
        }
    }

    /// <summary>Also merges the memberships. An unpaid referral lapses if the other account had a purchase.</summary>
    public Result<LedgerEntry> Absorb(Account other, Rulebook rulebook, OperationOrigin origin, DateTimeOffset now)
    {
        var isCustomer = Membership?.Referrer is not null ? other.HasPurchased(rulebook)
            : other.Membership?.Referrer is not null && HasPurchased(rulebook);
        var merged = Absorb(other, origin, now);
        if (!merged.IsRefused && (Membership ?? other.Membership) is not null)
        {
            Change(own => own.Absorb(other.Membership ?? new(), rulebook.InForceAt(now).Tiers, now));
            Change(both => isCustomer && both.Referrals is null ? both with { Referrer = null } : both);
        }

        return merged;
    }

    /// <summary>The referrals that were paid for this member, and whose referrer is the other.</summary>
    public IEnumerable<PaidReferral> ReferralsBy(Account other) => (Membership?.Referrals ?? [])
        .Where(paid => (paid.Referrer?.Account ?? Membership!.Referrer) is { } id && other.Lineage.Contains(id));

    /// <summary>The member's referral before and after a purchase changes, or null if it is unaffected.</summary>
    public (PaidReferral? Before, PaidReferral After)? EvaluateReferral(PurchaseChange change, Rulebook rulebook)
    {
        var paid = Membership?.Referrals ?? [];
        var own = paid.FirstOrDefault(one => one.Purchase == change.Purchase)
            ?? paid.FirstOrDefault(one => !one.IsBack);
        if (own?.After(change) is { } next)
        {
            return next == own ? null : (own, next);
        }

        var before = paid is [var first, ..] ? first : null;
        var rule = before?.Rule ?? rulebook.InForceAt(change.At).Bonuses?.Referral;
        var isEligible = Membership is { Referrer: not null, IsBlocked: false }
            && before?.WasActiveAt(change.At) is not true;
        if (!isEligible || rule is null || !rule.IsMetBy(change.After) || rule.IsMetBy(change.Before))
        {
            return null;
        }

        var referral = new PaidReferral(change.Purchase, rule) { Friend = before?.Friend, Referrer = before?.Referrer };
        return (before, referral with { At = change.At });
    }

    /// <summary>An earn with no tier credit. It claims no reference: the membership prevents repeats.</summary>
    /// <returns>Null if there is none to give, or the member can take none.</returns>
    public PaidBonus? GiveBonus(
        BonusKind kind, Points? points, DateTimeOffset at, Rulebook rulebook, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        return points is { IsPositive: true } given && !IsBlocked && RefuseToAdd(given) is null
            ? new PaidBonus(kind, Id, PostBonus(kind, given, at, rulebook, now).Id, given, at)
            : null;
    }

    /// <summary>
    /// Takes a bonus back like a refund, or gives it again into its own lot. So going back and forth neither makes nor
    /// loses points, whatever expired, was forgiven or was blocked meanwhile.
    /// </summary>
    public LedgerEntry MoveBonus(PaidBonus bonus, bool back, DateTimeOffset at, Rulebook rulebook, DateTimeOffset now)
    {
        var origin = OriginOf(bonus.Kind);
        var why = new Explanation { Bonus = bonus.Kind, Follows = origin.Reference, PurchasedAt = bonus.At };
        var clawback = new Clawback(bonus.Points, 0, why) { LotId = bonus.Entry, PurchaseId = bonus.Entry };
        var draft = new EntryDraft(EntryType.Earn, Instant.Latest(at, bonus.At), origin, bonus.Entry);
        return back ? Refund(clawback, at, rulebook, origin, now).Value : TopUp(draft, bonus.Points, why, now);
    }

    /// <summary>A bonus whose entry carries the origin's reference. The caller checks the action's limit.</summary>
    public Result<LedgerEntry> GiveAction(
        EarningAction action, Rulebook rulebook, OperationOrigin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        var program = rulebook.InForceAt(now);
        var draft = new EntryDraft(EntryType.Earn, now, origin with { Fingerprint = [] });
        var why = new Explanation
        {
            ProgramVersion = program.Version,
            Bonus = BonusKind.Action,
            Action = action.Id,
            ActionName = action.Name,
        };
        return RefuseAction(action) is { } refusal ? refusal : Earn(draft, action.Points, program, why, now);
    }

    public Refusal? RefuseAction(EarningAction action) => RefuseIfBlocked() ?? RefuseToAdd(action.Points);

    internal LedgerEntry PostBonus(
        BonusKind kind, Points points, DateTimeOffset at, Rulebook rulebook, DateTimeOffset now)
    {
        var program = rulebook.InForceAt(at);
        var why = new Explanation { ProgramVersion = program.Version, Bonus = kind };
        return Earn(new EntryDraft(EntryType.Earn, at, OriginOf(kind)), points, program, why, now);
    }

    private static OperationOrigin OriginOf(BonusKind kind) =>
        new(Reference.Restore($"{kind}-bonus".ToLowerInvariant()), [], EntryNote.None);

    private Refusal? RefuseIfBlockedOrLeft() => Membership?.LeftAt is null
        ? RefuseIfBlocked()
        : new Refusal(RefusalCode.MemberBlocked, "The member has closed their account, and cannot spend points.");

    private Refusal? RefuseIfBlocked() => IsBlocked
        ? new Refusal(RefusalCode.MemberBlocked, "The member is blocked, and cannot earn, spend or transfer points.")
        : null;
}
