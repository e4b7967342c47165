using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>
/// In a <see cref="HistoryReplay"/>, the points that are out and will come back, and the lots that they belong to. A
/// debt is
/// a spend that waits for points, so whatever pays it is what a reversal of that spend gives back.
/// </summary>
internal sealed class ReturningPoints
{
    private readonly SortedDictionary<int, Part> returning = [];
    private Queue<(int Since, Part Part)> unpaid = [];

    public Points ComingBack => Points.Sum(returning.Values, part => -Points.Sum(part.Drawn, share => share.Points));

    /// <param name="since">The spend's place in time.</param>
    /// <param name="drawn">What the lots gave toward <paramref name="points"/>. The rest is owed.</param>
    /// <param name="returns">Each return to come, with its place in time. They take from the end.</param>
    public void Add(int since, Points points, List<LotShare> drawn, IEnumerable<(int Place, Points Points)> returns)
    {
        var covered = -Points.Sum(drawn, share => share.Points);
        Stack<Part> parts = [];
        foreach (var (place, size) in returns)
        {
            parts.Push(returning[place] = new Part
            {
                Size = size,
                Drawn = [.. drawn.Slice(points - size, points)],
                Unpaid = Points.Min(size, Points.Max(Points.Zero, points - covered)),
            });
            points -= size;
        }

        parts.Push(new Part { Unpaid = points - covered });
        foreach (var part in parts.Where(part => part.Unpaid.IsPositive))
        {
            unpaid.Enqueue((since, part));
        }
    }

    /// <summary>The oldest debt is paid first.</summary>
    public void Paid(List<LotShare>? repaid)
    {
        foreach (var share in repaid ?? [])
        {
            for (var left = -share.Points; left.IsPositive;)
            {
                var part = unpaid.Peek().Part;
                var paid = Points.Min(left, part.Unpaid);
                part.Drawn.AddRange(paid.IsPositive ? [share with { Points = -paid }] : []);
                (part.Unpaid, left) = (part.Unpaid - paid, left - paid);
                if (!part.Unpaid.IsPositive)
                {
                    unpaid.Dequeue();
                }
            }
        }
    }

    /// <summary>Takes points of fit lots before they are back, those that come back first before the others.</summary>
    public Points TakeEarly(Points most, Func<Guid, bool> isFit)
    {
        var taken = Points.Zero;
        foreach (var part in returning.Values.TakeWhile(_ => taken < most))
        {
            for (var index = 0; index < part.Drawn.Count; index++)
            {
                var share = part.Drawn[index];
                var points = isFit(share.Lot) ? Points.Min(most - taken, -share.Points) : Points.Zero;
                part.Drawn[index] = share with { Points = share.Points + points };
                taken += points;
            }

            part.Drawn.RemoveAll(share => share.Points == Points.Zero);
        }

        return taken;
    }

    /// <summary>Writes off all debts, and sends each return to come, in full, to a listed balance's lot.</summary>
    /// <returns>What refunds had taken of those returns in advance.</returns>
    public Points ReturnAllTo(LotShare listed)
    {
        var takenEarly = Points.Sum(returning.Values, part => part.Size - part.Unpaid) - ComingBack;
        unpaid.Clear();
        foreach (var part in returning.Values)
        {
            part.Unpaid = Points.Zero;
            part.Drawn.Clear();
            part.Drawn.Add(listed with { Points = -part.Size });
        }

        return takenEarly;
    }

    public Part Return(int place) => returning.Remove(place, out var part) ? part : throw new KeyNotFoundException();

    public void Absorb(ReturningPoints other)
    {
        other.returning.ToList().ForEach(part => returning.Add(part.Key, part.Value));
        unpaid = new(unpaid.Concat(other.unpaid).OrderBy(debt => debt.Since));
    }

    /// <summary>The part of a spend that one return gives back, or that none does.</summary>
    public sealed class Part
    {
        public Points Size { get; init; }

        public List<LotShare> Drawn { get; init; } = [];

        public Points Unpaid { get; set; }
    }
}
