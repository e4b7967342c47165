using LoyaltyPoints.Model.Orders;
using LoyaltyPoints.Model.Rules;

namespace LoyaltyPoints.Model.Stamps;

/// <summary>Keeps all that arrived, and counts a member's stamps and spend from it anew at each question.</summary>
public sealed class NaiveStampBook(ModelPricing tariff)
{
    private readonly List<(string Id, DateTimeOffset From, ModelStampCard Terms)> cards = [];
    private readonly List<(Delivery Request, Person? Buyer)> arrived = [];
    private readonly List<(string Reference, string Card, Person User)> uses = [];
    private readonly Dictionary<string, Person> people = [];

    private IEnumerable<Purchase> Purchases => Orders.Concat(Sales).Select(WithRefunds);

    private IEnumerable<Purchase> Orders =>
        from one in arrived
        where one.Request is Sent
        let sent = (Sent)one.Request
        orderby sent.Version.UpdatedAt
        group (sent, one.Buyer) by sent.Id into versions
        let buyer = versions.LastOrDefault(version => version.sent.StatesMember).Buyer
        select new Purchase(versions.Key, buyer?.Survivor, versions.Last().sent.Version, HasLines: true);

    private IEnumerable<Purchase> Sales => (
        from one in arrived
        where one.Request is Bought
        let sale = (Bought)one.Request
        let version = new OrderVersion("paid", [new("item", null, null, sale.Amount, 0)], 0)
        select new Purchase(sale.Reference, one.Buyer!.Survivor, version with { PlacedAt = sale.OccurredAt }, false))
        .DistinctBy(purchase => purchase.Id);

    public void PutCard(string id, ModelStampCard terms, DateTimeOffset now) => cards.Add((id, now, terms));

    /// <returns>False if it is about an erased member's purchase, which never changes again.</returns>
    public bool Receive(Delivery request)
    {
        var (id, member) = request switch
        {
            Sent sent => (sent.Id, sent.Version.Member),
            Bought sale => (sale.Reference, sale.Member),
            _ => (((Refunded)request).Purchase, null),
        };
        if (Purchases.Any(purchase => purchase.Id == id && purchase.Buyer?.IsErased is true))
        {
            return false;
        }

        arrived.Add((request, member is null ? null : Find(member)));
        return true;
    }

    public void Use(string member, string card, string reference) => uses.Add((reference, card, Find(member)));

    public void UndoUse(string reference) => uses.RemoveAll(use => use.Reference == reference);

    /// <returns>False if the two are one already.</returns>
    public bool Merge(string member, string other)
    {
        var (survivor, merged) = (Find(member), Find(other));
        merged.MergedInto = merged == survivor ? null : survivor;
        return merged != survivor;
    }

    /// <returns>The ids that led to the member.</returns>
    public List<string> Erase(string member)
    {
        var person = Find(member);
        person.IsErased = true;
        var ids = OrderScenario.Members.Where(id => Find(id) == person).ToList();
        ids.ForEach(id => people.Remove(id));
        return ids;
    }

    public StampStanding Standing(string member, string card)
    {
        var terms = cards.FindAll(version => version.Id == card);
        var stamps = Of(member).Sum(purchase => terms.FindLast(version => version.From <= purchase.Version.PlacedAt)
            .Terms?.StampsFor(purchase.Version, purchase.HasLines) ?? 0);
        var (full, started) = Math.DivRem(stamps, terms[0].Terms.Stamps);
        var used = uses.Count(use => use.Card == card && use.User.Survivor == Find(member));
        return new(started, full, Open: Math.Max(0, full - used), used, Owed: Math.Max(0, used - full));
    }

    public decimal Spend(string member, int? windowMonths, DateTimeOffset now) => Of(member)
        .Where(purchase => !(Month(now) - Month(purchase.Version.PlacedAt!.Value) >= windowMonths))
        .Sum(SpendOn);

    /// <summary>The member's orders that a refund may name, with what still counts of each.</summary>
    public List<(string Id, decimal Amount)> Refundable(string member) => [.. Of(member)
        .Where(purchase => purchase.HasLines && SpendOn(purchase) > 1).Select(order => (order.Id, SpendOn(order)))];

    private decimal SpendOn(Purchase purchase) => (decimal)(tariff.SpendOn(purchase.Version) * 1e8m).Floor / 1e8m;

    private int Month(DateTimeOffset time) => WallClock.MonthNumber(time, tariff.Plan.TimeZone);

    private IEnumerable<Purchase> Of(string member) => Purchases.Where(purchase => purchase.Buyer == Find(member));

    private Person Find(string member) => (people.GetValueOrDefault(member) ?? (people[member] = new())).Survivor;

    /// <summary>Of a purchase's own refunds and those that name it, the greater total counts.</summary>
    private Purchase WithRefunds(Purchase purchase)
    {
        var named = arrived.Select(one => one.Request).OfType<Refunded>().DistinctBy(refund => refund.Reference)
            .Where(refund => refund.Purchase == purchase.Id).Sum(refund => refund.Amount);
        var refunded = Math.Max(purchase.Version.Refunded, named - purchase.Version.Lines.Sum(line => line.Refunded));
        return purchase with { Version = purchase.Version with { Refunded = refunded } };
    }

    private sealed record Purchase(string Id, Person? Buyer, OrderVersion Version, bool HasLines);

    private sealed class Person
    {
        public Person? MergedInto { get; set; }

        public bool IsErased { get; set; }

        public Person Survivor => MergedInto?.Survivor ?? this;
    }
}
