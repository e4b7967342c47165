using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>
/// In a replay, the held or redeemed points that a later event returns, and the lots that they came from. If a spend
/// left a debt, the lots that later paid it count as the lots that it drew on.
/// </summary>
internal sealed class ReturningPoints
{
    // By the index of the event that returns them.
    private readonly SortedDictionary<int, Part> returning = [];
    private Queue<(int Index, Part Part)> unpaid = [];

    public Points Total => Points.Sum(returning.Values, part => -Points.Sum(part.Drawn, share => share.Points));

    public IEnumerable<Guid> Lots => returning.Values.SelectMany(part => part.Drawn).Select(share => share.Lot);

    /// <param name="drawn">What the lots gave toward <paramref name="points"/>. The rest is debt.</param>
    /// <param name="returns">The spend's later returns. Each gives back the last points that are still spent.</param>
    public void AddSpend(int index, Points points, List<LotShare> drawn, IEnumerable<(int, Points)> returns)
    {
        var covered = -Points.Sum(drawn, share => share.Points);
        Stack<Part> parts = [];
        foreach (var (returnIndex, size) in returns)
        {
            parts.Push(returning[returnIndex] = new Part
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
            unpaid.Enqueue((index, part));
        }
    }

    public void AddDebt(int index, Points debt) => AddSpend(index, debt, [], []);

    /// <summary>The oldest debt is paid first.</summary>
    public void AddRepayment(List<LotShare>? repaid)
    {
        foreach (var share in repaid ?? [])
        {
            for (var left = -share.Points; left.IsPositive;)
            {
                var part = unpaid.Peek().Part;
                var paid = Points.Min(left, part.Unpaid);
                if (paid.IsPositive)
                {
                    part.Drawn.Add(share with { Points = -paid });
                }

                part.Unpaid -= paid;
                left -= paid;
                if (!part.Unpaid.IsPositive)
                {
                    unpaid.Dequeue();
                }
            }
        }
    }

    /// <summary>Takes points for a refund before they come back, in the order in which they will.</summary>
    public Points TakeEarly(Points most, Func<Guid, bool> canTake)
    {
        var taken = Points.Zero;
        foreach (var part in returning.Values.TakeWhile(_ => taken < most))
        {
            for (var index = 0; index < part.Drawn.Count; index++)
            {
                var share = part.Drawn[index];
                var points = canTake(share.Lot) ? Points.Min(most - taken, -share.Points) : Points.Zero;
                part.Drawn[index] = share with { Points = share.Points + points };
                taken += points;
            }

            part.Drawn.RemoveAll(share => share.Points == Points.Zero);
        }

        return taken;
    }

    /// <summary>Writes off all debts, and sends each return to come, in full, to a listed balance's lot.</summary>
    /// <returns>What refunds had taken of those returns in advance.</returns>
    public Points RedirectAllTo(LotShare listed)
    {
        var takenEarly = Points.Sum(returning.Values, part => part.Size - part.Unpaid) - Total;
        unpaid.Clear();
        foreach (var part in returning.Values)
        {
            part.Unpaid = Points.Zero;
            part.Drawn.Clear();
            part.Drawn.Add(listed with { Points = -part.Size });
        }

        return takenEarly;
    }

    public Part Remove(int index) => returning.Remove(index, out var part) ? part : throw new KeyNotFoundException();

    public void Absorb(ReturningPoints other)
    {
        returning.AddAll(other.returning);
        unpaid = new(unpaid.Concat(other.unpaid).OrderBy(debt => debt.Index));
    }

    /// <summary>The part of a spend that one return gives back, or that none does.</summary>
    public sealed class Part
    {
        public Points Size { get; init; }

        public List<LotShare> Drawn { get; init; } = [];

        public Points Unpaid { get; set; }
    }
}
