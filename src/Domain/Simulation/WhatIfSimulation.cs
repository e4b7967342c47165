using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Accounts.Reconciliation;
using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Domain.Simulation;

/// <summary>
/// Repeats recorded operations on accounts in memory, under a draft of the program. Members ask for what they asked for
/// then, and purchases meet the promotions that they met then.
/// </summary>
/// <param name="onEntry">Receives each simulated entry.</param>
public sealed class WhatIfSimulation(
    IReadOnlyList<ProgramRules> recordedVersions, ProgramRules? draft, Action<LedgerEntry> onEntry)
{
    private readonly Dictionary<Guid, Account> accounts = [];

    // By the id of a recorded entry, its chain: the simulated entry, and then those of its follow-ups.
    private readonly Dictionary<Guid, List<LedgerEntry>> chains = [];
    private readonly OrderSimulation orders = new(new Rulebook(WithDraft(recordedVersions, draft), []));
    private readonly Rulebook allVersions = new(WithDraft(recordedVersions, draft), []);
    private readonly Dictionary<Guid, int> versionsMet = [];
    private readonly Dictionary<Guid, TierGrant> setTiers = [];
    private readonly bool countsSpend = WithDraft(recordedVersions, draft).Exists(rules => rules.Tiers.CountsSpend);

    public BonusSimulation Bonuses { get; } =
        new(new(recordedVersions, []), new(WithDraft(recordedVersions, draft), []), draft);

    /// <summary>What <see cref="Apply"/> needs of an entry's explanation. Several replays can share it.</summary>
    public static Explanation ExplanationOf(LedgerEntry recorded) =>
        recorded.Type.IsAutomatic() && recorded.Type != EntryType.Reschedule ? new Explanation() : recorded.Explain();

    /// <summary>Adds an order whose newest version made no entry, but might under the draft.</summary>
    public void Expect(Order order) => orders.Expect(order);

    /// <summary>Adds the tier that staff have set for an account today.</summary>
    public void Expect(Guid account, TierGrant tier) => setTiers[account] = tier;

    /// <summary>Adds an account that has no entries.</summary>
    public void Open(Guid account, DateTimeOffset now) => CaughtUp(account, now);

    /// <returns>False if the operation would have been refused.</returns>
    public bool Apply(LedgerEntry recorded, Explanation why)
    {
        // The second half of a transfer or a merge is made with its first.
        if (recorded is { Type: EntryType.Transfer or EntryType.Merge, ParentId: not null })
        {
            return true;
        }

        // The simulation makes its own corrections and top-ups. An order's top-up is kept, since it has the lines.
        if (why is { Correction: not null } or { FreedBy: not null, Order: null })
        {
            return true;
        }

        if (allVersions.ExpiryChanges.Count > 0
            && why.ProgramVersion > versionsMet.GetValueOrDefault(recorded.AccountId))
        {
            versionsMet[recorded.AccountId] = why.ProgramVersion.Value;
        }

        var now = TimeOf(recorded, why);
        var account = CaughtUp(recorded.AccountId, now, why.Imported == true ? recorded.RecordedAt : null);
        var other = why.OtherAccount is { } id ? CaughtUp(id, now) : null;
        if (recorded.Type == EntryType.Earn)
        {
            account.Change(membership => membership with { Tier = why.SetTier });
        }

        var chain = chains.GetValueOrDefault(recorded.ParentId.GetValueOrDefault());
        var made = recorded.Type.IsAutomatic() ? null : Repeat(recorded, why, account, other, chain, now);
        if (made is { IsRefused: false })
        {
            KeepForFollowUps(recorded, made.Value, chain);
            if (recorded.Type == EntryType.Merge)
            {
                Bonuses.Merge(why.OtherAccount!.Value, into: recorded.AccountId);
            }
        }

        Publish(account);
        Publish(other);
        return made is not { IsRefused: true };
    }

    /// <summary>Catches the simulated accounts up, returns them, and forgets them.</summary>
    public List<Account> Finish(DateTimeOffset now)
    {
        List<Account> finished = [.. accounts.Keys.Select(id => CaughtUp(id, now, isLast: true))];
        orders.Finish(id => CaughtUp(id, now), now);
        foreach (var (id, account) in accounts)
        {
            account.Change(membership => membership with { Tier = setTiers.GetValueOrDefault(id) });
            Publish(account);
        }

        accounts.Clear();
        chains.Clear();
        versionsMet.Clear();
        return finished;
    }

    /// <summary>The time as of which an entry's operation was judged.</summary>
    internal static DateTimeOffset TimeOf(LedgerEntry recorded, Explanation why) =>
        recorded.Type.IsAutomatic() || why.Imported == true ? recorded.TookEffectAt : recorded.RecordedAt;

    /// <summary>Keeps only what follow-ups need, so that repeated reversals do not pile up in memory.</summary>
    private void KeepForFollowUps(LedgerEntry recorded, LedgerEntry made, List<LedgerEntry>? chain)
    {
        switch (recorded.Type)
        {
            case EntryType.Redeem when recorded.IsAmendment:
                chain![0] = chain[0] with { Points = chain[0].Points + made.Points };
                break;
            case EntryType.Earn when recorded.BonusKind() is not null:
                chains[recorded.Id] = [made];
                break;
            case EntryType.Earn or EntryType.Redeem:
                chains[recorded.Id] = [made];
                orders.AddPurchase(recorded, chains[recorded.Id]);
                break;
            case EntryType.Hold:
                chains[recorded.Id] = [made with { ExplanationJson = "{}" }];
                break;
            case EntryType.Capture:
                chains[recorded.Id] = [StillSpent(made, -made.Points)];
                break;
            case EntryType.Reverse:
                chain![0] = StillSpent(chain[0], new Redemption(chain[0], [made]).Left);
                break;
            case EntryType.Refund:
                chain?.Add(made);
                break;
        }
    }

    /// <summary>The redemption, cut down to the points that are not reversed.</summary>
    private static LedgerEntry StillSpent(LedgerEntry redemption, Points left)
    {
        var why = redemption.Explain();
        List<LotShare> drawn = [.. (why.Captured ?? why.Lots ?? []).Slice(Points.Zero, left)];
        return redemption with
        {
            Points = -left,
            ExplanationJson = (why with { Lots = drawn, Captured = null, Repaid = null }).ToJson(),
        };
    }

    private Result<LedgerEntry>? Repeat(
        LedgerEntry recorded, Explanation why, Account account, Account? other, List<LedgerEntry>? chain,
        DateTimeOffset now)
    {
        var origin = new OperationOrigin(recorded.Reference.GetValueOrDefault(), [], EntryNote.None)
        {
            FormerAccount = why.FormerAccount is { } former ? accounts[former].Id : null,
        };
        var rulebook = new Rulebook(VersionsSeenBy(why), PromotionsOf(why));
        if (why.Order is not null)
        {
            return orders.Apply(recorded, why, account, rulebook, origin, now) is { } refusal
                ? (Result<LedgerEntry>)refusal
                : null;
        }

        if (why.Bonus is { } kind and not BonusKind.Action)
        {
            return RepeatBonus(recorded, kind, account, chain, rulebook, now) is { } paid
                ? (Result<LedgerEntry>)paid
                : null;
        }

        var spendsPlainPoints = recorded is { Type: EntryType.Redeem or EntryType.Hold, ParentId: null }
            && why is { Reward: null, Imported: null };
        if (spendsPlainPoints && draft is not null && rulebook.InForceAt(recorded.OccurredAt) == draft
            && draft.RefuseRedeeming(why.Held ?? -recorded.Points) is { } outOfRange)
        {
            return outOfRange;
        }

        if (recorded.ParentId is not null && chain is null)
        {
            return new Refusal(RefusalCode.NotFound, "What it follows up would have been refused.");
        }

        return recorded.Type switch
        {
            EntryType.Earn when why.Action is { } id =>
                account.GiveAction(new() { Id = id, Points = recorded.Points }, rulebook, origin, now),
            EntryType.Earn => account.Earn(PurchaseOf(recorded, why), rulebook, origin, now),
            EntryType.Redeem when chain is not null => account.Retake(chain[0], -recorded.Points, origin, now),
            EntryType.Redeem =>
                account.Redeem(-recorded.Points, why.Reward, recorded.OccurredAt, why.Overdraws == true, origin, now),
            EntryType.Refund => Refund(chain is null
                ? Clawback.Of(why.Amount!.Value, rulebook, recorded.OccurredAt)
                : Clawback.Of(chain[0], chain.Skip(1), why.Amount, why.Amount is null ? why.Refund!.Owed : null)),
            EntryType.Reverse =>
                account.Reverse(new Redemption(chain![0], chain.Skip(1)), recorded.Points, origin, now),
            EntryType.Hold => account.PlaceHold(
                why.Held!.Value, Instant.Earliest(why.HoldExpiresAt, now + Hold.MaxDuration), origin, now),
            EntryType.Capture => account.Capture(chain![0].Id, -recorded.Points, origin, now),
            EntryType.Release => account.Release(chain![0].Id, origin, now),
            EntryType.Transfer => account.TransferTo(other!, -recorded.Points, origin, now),
            EntryType.Merge => account.Absorb(other!, origin, now),
            EntryType.Erase => account.Erase(now),
            EntryType.Adjust when why.BalanceList is { } list => account.SetBalance(
                new(list, recorded.Points) { ExpiresAt = why.OwnExpiry, Lifetime = why.TierCredit![0].Points },
                rulebook, origin, now),
            EntryType.Adjust when why.OwnExpiry is not null =>
                account.OffsetRefund(recorded.Points, rulebook, origin, now),
            _ => account.Post(recorded.Type, recorded.Points, rulebook, origin, now),
        };

        Result<LedgerEntry> Refund(Result<Clawback> clawback)
        {
            if (clawback.IsRefused)
            {
                return clawback.Refusal;
            }

            orders.TopUpOthers(account, clawback.Value.Frees(recorded.OccurredAt), now);
            return account.Refund(clawback.Value, recorded.OccurredAt, rulebook, origin, now);
        }
    }

    /// <returns>The entry that gives the bonus, if the recorded one did and these rules have it too.</returns>
    private LedgerEntry? RepeatBonus(
        LedgerEntry recorded, BonusKind kind, Account account, List<LedgerEntry>? chain, Rulebook rulebook,
        DateTimeOffset now)
    {
        if (chain is [var given, ..])
        {
            var bonus = new PaidBonus(kind, account.Id, given.Id, given.Points, given.OccurredAt);
            account.MoveBonus(bonus, back: recorded.Type == EntryType.Refund, recorded.OccurredAt, rulebook, now);
        }

        return recorded.ParentId is null && Bonuses.Reprice(recorded, kind) is { } points
            ? account.PostBonus(kind, points, recorded.OccurredAt, rulebook, now)
            : null;
    }

    private static Purchase PurchaseOf(LedgerEntry earn, Explanation why) =>
        new() { Amount = why.Amount, Points = earn.Points, OccurredAt = earn.OccurredAt, ExpiresAt = why.OwnExpiry };

    private static List<Promotion> PromotionsOf(Explanation why) =>
    [
        .. (why.Terms?.Promotions ?? []).Select(met => new Promotion
        {
            Id = met.Id,
            Multiplier = met.Multiplier,
            Bonus = met.Bonus,
            MinimumAmount = met.MinimumAmount,
            Skus = met.Skus,
            Categories = met.Categories,
        }),
    ];

    /// <summary>
    /// The draft, after the recorded versions that applied to an entry: not those added later, even if backdated. A
    /// purchase's refund names the purchase's version, so the shortfall rule of its own time is read from the entry. A
    /// refund of 0.1.0, which has no purchase time, shows that rule only if it fell short.
    /// </summary>
    private List<ProgramRules> VersionsSeenBy(Explanation why)
    {
        var newest = why.Follows is null ? why.ProgramVersion : null;
        Shortfall? shortfall = why.Refund is { Forgiven.IsPositive: true } or { Forgives: true }
            ? Shortfall.Forgive
            : why is { Debt.IsPositive: true } or { Refund: not null, PurchasedAt: not null } ? Shortfall.Debt
            : null;
        var recorded = recordedVersions
            .Where(version => !(version.Version > newest))
            .Select(version => shortfall is null ? version : version with { Shortfall = shortfall.Value });
        return WithDraft(recorded, draft);
    }

    /// <summary>A draft applies from its own start, even where it would be the first version.</summary>
    private static List<ProgramRules> WithDraft(IEnumerable<ProgramRules> recorded, ProgramRules? draft) =>
        draft is null ? [.. recorded] : [.. recorded.DefaultIfEmpty(new ProgramRules()), draft];

    private Account CaughtUp(Guid id, DateTimeOffset now, DateTimeOffset? importedAt = null, bool isLast = false)
    {
        if (!accounts.TryGetValue(id, out var account))
        {
            accounts[id] = account = Account.Open(default);
            account.Include(new LedgerHistory());
            if (countsSpend)
            {
                account.Include(new SpendHistory());
            }
        }

        account.BeginImport(importedAt);
        if (isLast)
        {
            versionsMet[id] = int.MaxValue;
        }

        account.Follow(MetBy(id, now));
        Bonuses.PayDue(id, account, now, isLast);
        if (account.IsDue(now))
        {
            account.CatchUp(now, nextStoredDue: null);
        }

        return account;
    }

    /// <summary>A change of expiry at this very instant waits until one of the account's entries has met it.</summary>
    private Rulebook MetBy(Guid account, DateTimeOffset now) => allVersions.ExpiryChangeBy(now)?.At != now
        ? allVersions
        : new([.. allVersions.Versions.Where(
            version => version.TakesOverAt != now || version.Version <= versionsMet.GetValueOrDefault(account))], []);

    private void Publish(Account? account)
    {
        foreach (var posting in account?.TakeChanges().Postings ?? [])
        {
            onEntry(posting.Entry);
        }
    }
}
