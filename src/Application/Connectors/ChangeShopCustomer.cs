using System.Text;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Passes on what a shop says of a customer: a change, a merge or a notice.</summary>
internal sealed record ChangeShopCustomer(Connector Connector, ShopNews News) : IRequest<Result<DeliveryOutcome>>;

internal sealed class ChangeShopCustomerHandler(
    ITransactionManager transactions,
    IBuyerMarkRepository marks,
    ShopMembers members,
    CustomerProfiles customers,
    ProfileDesk desk,
    ISender sender) : IRequestHandler<ChangeShopCustomer, Result<DeliveryOutcome>>
{
    public Task<Result<DeliveryOutcome>> Handle(ChangeShopCustomer command, CancellationToken cancellation) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var (connector, news) = command;
            var match = await members.LockAsync(transaction, connector, news.Buyer, cancellation);
            return news switch
            {
                CustomerNews change => await ChangeAsync(transaction, connector, change, match, cancellation),
                CustomersMerged merge => await MergeAsync(transaction, connector, merge, match, cancellation),
                _ when match.Account is null && news.Buyer != new Buyer() => DeliveryOutcome.Ignored,
                _ => DeliveryOutcome.Logged,
            };
        }, cancellation);

    /// <summary>A change opens no account.</summary>
    private async Task<Result<DeliveryOutcome>> ChangeAsync(
        ITransactionContext transaction,
        Connector connector,
        CustomerNews news,
        BuyerMatch match,
        CancellationToken cancellation)
    {
        var isNewest = news.UpdatedAt is not { } time || connector.AliasOf(news.Buyer) is not { } alias
            || await marks.SaveChangeAsync(transaction, alias.Value, time, cancellation);
        var isApplied = isNewest && match is { Account: not null, Customer: not null }
            && (match.IsTied || !await members.WasErasedAsync(transaction, connector, news, cancellation))
            && await customers.ChangeAsync(transaction, match, news.Buyer, connector.ToActor(), cancellation);
        return isApplied ? DeliveryOutcome.Applied : DeliveryOutcome.Ignored;
    }

    private async Task<Result<DeliveryOutcome>> MergeAsync(
        ITransactionContext transaction,
        Connector connector,
        CustomersMerged news,
        BuyerMatch kept,
        CancellationToken cancellation)
    {
        var dropped = await members.LockAsync(transaction, connector, new(news.DroppedId), cancellation);
        if (kept.Account == dropped.Account)
        {
            return DeliveryOutcome.Ignored;
        }

        // If only one of the two is a member yet, the other's orders are to find that one too.
        if (kept.Account is null || dropped.Account is null)
        {
            var (known, other) = kept.Account is null ? (dropped, news.Buyer) : (kept, new Buyer(news.DroppedId));
            var enrolment = await desk.BeginAsync(transaction, known.Account!, cancellation);
            var control = await ControlOfAsync(transaction, known, cancellation);
            var isProven = control is CustomerControl.ProvenEmail or CustomerControl.ConfirmedByStaff;
            var customer = new ShopCustomer(
                connector.AliasPrefix() + other.Id, isProven ? control : CustomerControl.None);
            await desk.SaveAsync(enrolment, enrolment.Profile.With(customer), connector.ToActor(), cancellation);
            return DeliveryOutcome.Applied;
        }

        if (await ControlOfAsync(transaction, kept, cancellation) == CustomerControl.None
            || await ControlOfAsync(transaction, dropped, cancellation) == CustomerControl.None)
        {
            return new Refusal(
                RefusalCode.ProofRequired,
                $"The shop merged its customers {news.DroppedId} and {news.Buyer.Id}, but they are not proven to be "
                + "the members whom they earn for. Confirm both on those members' pages, and replay this.");
        }

        // A reference outlives an erasure, so it does not show the customers' ids.
        var digest = Digest.Of(Encoding.UTF8.GetBytes($"{connector.Id} {news.Buyer.Id} {news.DroppedId}"));
        var merge = new MergeMembers
        {
            Member = kept.Account.Member!.Value,
            From = dropped.Account.Member,
            Reference = Reference.Parse($"shop-merge-{Convert.ToHexStringLower(digest)[..20]}"),
            Actor = connector.ToActor(),
        };
        return (await sender.Send(merge, cancellation)).Map(_ => DeliveryOutcome.Applied);
    }

    private async Task<CustomerControl> ControlOfAsync(
        ITransactionContext transaction, BuyerMatch match, CancellationToken cancellation)
    {
        var enrolment = await desk.BeginAsync(transaction, match.Account!, cancellation);
        return enrolment.Profile.ControlOf(match.Customer?.Value ?? "", enrolment.Membership);
    }
}
