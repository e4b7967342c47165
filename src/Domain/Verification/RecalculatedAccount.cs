using System.Text;
using System.Text.Json;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Accounts.Reconciliation;
using LoyaltyPoints.Domain.Auditing;

namespace LoyaltyPoints.Domain.Verification;

/// <summary>An account rebuilt from its entries alone, up to the first faulty one.</summary>
public sealed class RecalculatedAccount(LotTotals lotTotals)
{
    private readonly Dictionary<Guid, LotShare> lots = [];
    private readonly Dictionary<InactivityRule, DateTimeOffset> clocks = [];
    private Points inLots;

    public long Sequence { get; private set; }

    /// <summary>A hash over the entries so far and who made them, for a checkpoint.</summary>
    public byte[] Seal { get; private set; } = [];

    /// <summary>What is wrong with the entry after <see cref="Sequence"/>. Later ones are not checked.</summary>
    public string? Fault { get; private set; }

    internal byte[] Hash { get; private set; } = [];

    internal Points Held { get; private set; }

    internal Points Debt { get; private set; }

    internal Points Total => inLots + Held - Debt;

    internal DateTimeOffset? ClosedAt { get; private set; }

    internal ReplayWatermarks Watermarks { get; private set; }

    internal Guid? MergedInto { get; private set; }

    internal DateTimeOffset? LastActivityAt { get; private set; }

    internal IReadOnlyList<MonthCredit> Credit { get; private set; } = [];

    /// <summary>The lots with points left, each as one share.</summary>
    internal IReadOnlyDictionary<Guid, LotShare> Lots => lots;

    /// <summary>The holds that it placed and did not close.</summary>
    internal Dictionary<Guid, HoldDigest> Holds { get; } = [];

    internal List<Guid> ClosedHoldsOfOthers { get; } = [];

    /// <summary>The accounts that were merged straight into it.</summary>
    internal List<Guid> Absorbed { get; } = [];

    public void Add(LedgerEntry entry, AuditRecord? audit)
    {
        if (Fault is not null)
        {
            return;
        }

        try
        {
            Fault = FaultOfChain(entry) ?? Apply(entry) ?? FaultOfAudit(entry, audit);
        }
        catch (Exception fault) when (fault is JsonException or OverflowException or NullReferenceException
            or InvalidOperationException or ArgumentException)
        {
            Fault = "has an explanation that cannot be read";
        }

        if (Fault is null)
        {
            (Sequence, Hash) = (entry.Sequence, entry.Hash);
            Seal = Digest.Of([.. Seal, .. Hash, .. Encoding.UTF8.GetBytes($"{audit!.Before}{audit.Actor}")]);
        }
    }

    internal DateTimeOffset? ExpiryUnder(InactivityRule rule) => !clocks.TryGetValue(rule, out var latest) ? null
        : LastActivityAt is { } activity ? Instant.Latest(latest, rule.ExpiryAfter(activity))
        : latest;

    private static string? FaultOfAudit(LedgerEntry entry, AuditRecord? audit)
    {
        if (audit is null)
        {
            return "has no audit record";
        }

        var expected = AuditRecord.Of([new Posting(entry, default, EntryNote.None)], new Actor(audit.Actor))[0];
        return expected with { Before = audit.Before } == audit ? null : "disagrees with its audit record";
    }

    private string? FaultOfChain(LedgerEntry entry) => entry.Sequence != Sequence + 1 ? "is missing"
        : EntryHash.Of(entry, Hash).AsSpan().SequenceEqual(entry.Hash) ? null : "does not match its hash";

    private string? Apply(LedgerEntry entry)
    {
        var (why, before) = (entry.Explain(), Total);
        var makesLots = ReplayEvent.Of(entry, why)?.Kind is ReplayEventKind.Credit or ReplayEventKind.ListedBalance;
        foreach (var share in why.Lots ?? [])
        {
            if (makesLots || entry is { Type: EntryType.Earn, IsAmendment: true })
            {
                var size = why.BalanceList is null ? share : share with { Points = ListedBalance.LotSize };
                lotTotals.Issue(entry, size, makesLots || why.OpensLot is true);
            }
            else if (entry is { Type: EntryType.Expire or EntryType.Restore, Points.Value: not 0 })
            {
                lotTotals.Expire(share.Lot, entry.AccountId, -share.Points);
            }
        }

        if (entry.Type == EntryType.Reschedule)
        {
            ExpiryMove.Of(why).ForEach(move => lotTotals.Reschedule(move, entry.AccountId));
        }

        if (why.Refund is { AlreadyExpired: { Value: not 0 } setOff })
        {
            lotTotals.Expire(entry.ParentId.GetValueOrDefault(), entry.AccountId, -setOff);
        }

        var isOverdrawn = !(why.Lots ?? []).Concat(why.Repaid ?? []).All(TryMove);
        Held += why.Held ?? default;
        Debt += why.Debt ?? default;
        UpdateState(entry, why);
        return isOverdrawn ? "takes more from a lot than it had"
            : Total - before != entry.Points ? "has points that its explanation does not add up to"
            : (Total, Held) != (entry.Balance.Total(), entry.Balance.Held)
                ? "has a balance that the entries do not add up to"
            : null;
    }

    private bool TryMove(LotShare share)
    {
        var left = (lots.GetValueOrDefault(share.Lot)?.Points ?? default) + share.Points;
        inLots += share.Points;
        lots[share.Lot] = share with { Points = left };
        if (left == Points.Zero)
        {
            lots.Remove(share.Lot);
        }

        if (share is { Inactivity: { } rule, ExpiresAt: { } expiry })
        {
            Extend(new InactivityExpiry(rule, expiry));
        }

        return left >= Points.Zero;
    }

    private void UpdateState(LedgerEntry entry, Explanation why)
    {
        Credit = why.TierCredit?.Aggregate(Credit, TierCredit.Add) ?? Credit;
        if ((entry.IsActivity ? entry.OccurredAt : why.OtherActivityAt) is { } activity)
        {
            LastActivityAt = Instant.Latest(activity, LastActivityAt);
        }

        foreach (var clock in why.OtherExpiries ?? [])
        {
            Extend(clock);
        }

        foreach (var clock in why.Correction?.Expiries ?? [])
        {
            clocks[clock.Inactivity] = clock.ExpiresAt;
        }

        Watermarks = Watermarks.After(entry, why);
        switch (entry)
        {
            case { Type: EntryType.Hold }:
                Holds[entry.Id] = HoldDigest.Of(entry, why);
                break;
            case { Type: EntryType.Capture or EntryType.Release or EntryType.Lapse, ParentId: { } hold }
                when !Holds.Remove(hold):
                ClosedHoldsOfOthers.Add(hold);
                break;
            case { Type: EntryType.Merge, ParentId: null }:
                Absorbed.Add(why.OtherAccount!.Value);
                break;
            case { Type: EntryType.Merge or EntryType.Erase }:
                (ClosedAt, MergedInto) = (entry.OccurredAt, why.OtherAccount);
                break;
        }
    }

    private void Extend(InactivityExpiry clock) =>
        clocks[clock.Inactivity] = Instant.Latest(clock.ExpiresAt, clocks.GetValueOrDefault(clock.Inactivity));
}
