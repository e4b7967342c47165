using System.Globalization;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Application.Rewards.Stamps;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

// Stamp cards at the till. A sale with a card's items is sent as an order, since an earn has no lines.
internal sealed partial class TillModel
{
    private const int MaxStampsInASale = 5;

    public List<(StampCard Card, StampCardView Own)> StampCards { get; private set; } = [];

    /// <summary>The numbers on a card's buttons, and what each sends. None if any sale gives the stamp.</summary>
    public static IEnumerable<(int Count, string Value)> ButtonsOf(StampCard card) => Enumerable
        .Range(1, card.CountsEarns() ? 0 : card.Per == StampUnit.Item ? MaxStampsInASale : 1)
        .Select(count => (count, string.Create(CultureInfo.InvariantCulture, $"{count} {card.Id}")));

    private async Task<List<(StampCard Card, StampCardView Own)>> CardsOfAsync(MemberView member)
    {
        var cards = (await GetAsync(new ListStampCards(PageRequest.Longest))).Items;
        var views = cards is [] ? [] : (await GetAsync(new ListMemberStampCards(member.Id, PageRequest.Longest))).Items;
        return
        [
            .. from card in cards
               join own in views on card.Id equals own.Id
               select (card, Texts.Describe(own, card, [])),
        ];
    }

    private async Task<Result<Receipt>> SendStampedSaleAsync(MemberView member, Money amount)
    {
        var lines =
            from card in (await GetAsync(new ListStampCards(PageRequest.Longest))).Items
            from button in ButtonsOf(card)
            where button.Value == Form["stamps"]
            select new OrderLine
            {
                Sku = card.Skus is [var sku, ..] ? sku : null,
                Categories = card is { Skus: null or [], Categories: [var category, ..] } ? [category] : null,
                Quantity = button.Count,
                Amount = amount,
            };
        if (lines.FirstOrDefault() is not { } line || ScreenReference is not { } id)
        {
            return new Refusal(RefusalCode.ReferenceConflict, "The screen is out of date.");
        }

        // An order would wait for the member to be unblocked, where the clerk needs an answer now.
        if (member.Profile is { Blocked: true })
        {
            return new Refusal(RefusalCode.MemberBlocked, "The member is blocked.");
        }

        var key = new OperationKey(EntryType.Earn, id);
        var isRepeat = await GetAsync(new GetOperationStates([key])) is not [];
        var sent = await SendAsync(
            new PutOrder { Id = id, Member = member.Id, Lines = [line], Actor = Caller.Actor, MustBeNew = true });
        return sent.Map(receipt => new Receipt(
            new(Guid.Empty, key.Type, receipt.Order.Points, id, receipt.Order.PlacedAt, receipt.Order.UpdatedAt),
            receipt.Balance.GetValueOrDefault())
        {
            IsRepeat = isRepeat,
        });
    }

    private async Task<IEnumerable<string>> DescribeStampsAsync(
        MemberView member, List<(StampCard Card, StampCardView Own)> before) => before is []
        ? []
        : (await CardsOfAsync(member)).Select(card => card.Own).Except(before.Select(card => card.Own))
            .Select(own => $"{own.Name}: {own.Progress}");

    private async Task<VoucherView?> FindCardVoucherAsync(MemberView member) =>
        await GetAsync(new ListVouchersOfSale(member.Id, ScreenReference!.Value, Caller.Actor)) is [var first, ..]
            ? first
            : null;
}
