using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Stamps;

/// <summary>A member's stamps on one card, and its vouchers. Its property names are a stored format.</summary>
/// <param name="Series">See <see cref="StampCardVersion.Series"/>.</param>
public sealed record StampBalance(int Series)
{
    /// <summary>Those on the card that is not full yet.</summary>
    public long Stamps { get; init; }

    /// <summary>How many stamps that card needed when it last changed.</summary>
    public long Size { get; init; }

    /// <summary>The full cards, oldest first. Their sizes are kept, so that a refund can open them again.</summary>
    public IReadOnlyList<FullCards> Full { get; init; } = [];

    /// <summary>
    /// The cards that were full and lost stamps, the started one first. They fill again at the sizes that they had, so
    /// stamps that go and come back end as if they had stayed. Null if there are none.
    /// </summary>
    public IReadOnlyList<FullCards>? Reopened { get; init; }

    /// <summary>The vouchers that were issued and not cancelled.</summary>
    public long Vouchers { get; init; }

    [JsonIgnore]
    public long Completed => Full.Sum(cards => cards.Count);

    /// <summary>What all the member's purchases come to.</summary>
    [JsonIgnore]
    public long Total => Stamps + Full.Sum(cards => cards.Size * cards.Count);

    /// <summary>Vouchers whose cards are no longer full. So many cards must be filled before the next one.</summary>
    [JsonIgnore]
    public long Owed => Math.Max(0, Vouchers - Completed);

    /// <summary>Full cards that have no voucher yet.</summary>
    [JsonIgnore]
    public long Due => Math.Max(0, Completed - Vouchers);

    /// <summary>An edit never makes a started card longer, and never fills it: that takes one more stamp.</summary>
    public long SizeUnder(StampCard card) =>
        Reopened is [var first, ..] ? first.Size
        : Stamps > 0 ? Math.Max(Stamps + 1, Math.Min(Size, card.Stamps))
        : card.Stamps;

    /// <param name="change">Negative if stamps go.</param>
    public StampBalance Add(long change, StampCard card)
    {
        var (stamps, size) = (Stamps + change, SizeUnder(card));
        var (full, reopened) = (Full.ToList(), Reopened?.ToList() ?? []);
        while (stamps < 0 && full is [.., var last])
        {
            var opened = Math.Min(last.Count, (last.Size - 1 - stamps) / last.Size);
            (stamps, size) = (stamps + (opened * last.Size), last.Size);
            full[^1] = last with { Count = last.Count - opened };
            full.RemoveAll(cards => cards.Count == 0);
            reopened.Insert(0, last with { Count = opened });
        }

        while (reopened is [var next, ..] && stamps >= size)
        {
            var filled = Math.Min(next.Count, stamps / size);
            Fill(filled);
            reopened[0] = next with { Count = next.Count - filled };
            reopened.RemoveAll(cards => cards.Count == 0);
            size = reopened is [var following, ..] ? following.Size : card.Stamps;
        }

        if (stamps >= size)
        {
            Fill(1);
            size = card.Stamps;
            Fill(stamps / size);
        }

        return this with { Stamps = stamps, Size = size, Full = full, Reopened = reopened is [] ? null : reopened };

        void Fill(long count)
        {
            stamps -= count * size;
            if (full is [.., var latest] && latest.Size == size)
            {
                full[^1] = latest with { Count = latest.Count + count };
            }
            else if (count > 0)
            {
                full.Add(new(size, count));
            }
        }
    }

    internal StampBalance Absorb(StampBalance other, StampCard card)
    {
        var (started, added) = Stamps > 0 ? (this, other) : (other, this);
        var both = started with { Full = [.. other.Full, .. Full], Vouchers = Vouchers + other.Vouchers };
        return both.Add(added.Stamps, card);
    }
}

/// <summary>Full cards of one size.</summary>
public sealed record FullCards(long Size, long Count);
