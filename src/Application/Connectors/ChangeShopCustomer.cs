using System.Text;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Applies a shop's event about a customer: a change, a consent, a merge or a notice.</summary>
internal sealed record ChangeShopCustomer(Connector Connector, ShopEvent Event) : IRequest<Result<DeliveryOutcome>>;

internal sealed class ChangeShopCustomerHandler(
    ITransactionManager transactions,
    IBuyerTimestampRepository buyerTimestamps,
    BuyerMatcher buyers,
    CustomerProfileUpdater customers,
    ShopConsentUpdater consents,
    ProfileEditor editor,
    ISender sender) : IRequestHandler<ChangeShopCustomer, Result<DeliveryOutcome>>
{
    public Task<Result<DeliveryOutcome>> Handle(ChangeShopCustomer command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var (connector, shopEvent) = command;
            var match = await buyers.LockAsync(transaction, connector, shopEvent.Buyer, cancellationToken);
            return shopEvent switch
            {
                CustomerChanged change => await ChangeAsync(transaction, connector, change, match, cancellationToken),
                ConsentChanged => await AnswerAsync(transaction, connector, shopEvent, match, cancellationToken),
                CustomersMerged merge => await MergeAsync(transaction, connector, merge, match, cancellationToken),
                _ when match.Account is null && shopEvent.Buyer != new Buyer() => DeliveryOutcome.Ignored,
                _ => DeliveryOutcome.Logged,
            };
        }, cancellationToken);

    /// <summary>A change never opens an account.</summary>
    private async Task<Result<DeliveryOutcome>> ChangeAsync(
        ITransactionContext transaction, Connector connector, CustomerChanged customerChanged, BuyerMatch match,
        CancellationToken cancellationToken)
    {
        var isNewest = customerChanged.UpdatedAt is not { } time
            || connector.AliasOf(customerChanged.Buyer) is not { } alias
            || await buyerTimestamps.SaveChangeAsync(transaction, alias.Value, time, cancellationToken);
        var isApplied = isNewest && match is { Account: not null, Customer: not null }
            && (match.IsTied
                || !await buyers.WasErasedAsync(transaction, connector, customerChanged, cancellationToken))
            && await customers.ChangeAsync(
                transaction, match, customerChanged.Buyer, connector.ToActor(), cancellationToken);

        // An answer with a time of its own counts even in an outdated change.
        return isApplied ? DeliveryOutcome.Applied
            : isNewest || customerChanged.Buyer.Marketing is { IsUndated: false }
                ? await AnswerAsync(transaction, connector, customerChanged, match, cancellationToken)
                : DeliveryOutcome.Ignored;
    }

    private async Task<DeliveryOutcome> AnswerAsync(
        ITransactionContext transaction, Connector connector, ShopEvent shopEvent, BuyerMatch match,
        CancellationToken cancellationToken)
    {
        var buyer = shopEvent.Buyer;
        if (match.Account is null)
        {
            await consents.RememberAsync(transaction, connector.AliasOf(buyer), buyer.Marketing, cancellationToken);
            return DeliveryOutcome.Ignored;
        }

        var isApplied = buyer.Marketing is not null
            && (match.IsTied || !await buyers.WasErasedAsync(transaction, connector, shopEvent, cancellationToken))
            && await consents.ApplyAsync(
                transaction, match, buyer, isOrder: false, connector.ToActor(), cancellationToken);
        return isApplied ? DeliveryOutcome.Applied : DeliveryOutcome.Ignored;
    }

    private async Task<Result<DeliveryOutcome>> MergeAsync(
        ITransactionContext transaction, Connector connector, CustomersMerged merged, BuyerMatch kept,
        CancellationToken cancellationToken)
    {
        var dropped = await buyers.LockAsync(transaction, connector, new(merged.DroppedId), cancellationToken);
        if (kept.Account == dropped.Account)
        {
            return DeliveryOutcome.Ignored;
        }

        // If only one of the two is a member, tie the other customer to that member too.
        if (kept.Account is null || dropped.Account is null)
        {
            var (known, other) = kept.Account is null ? (dropped, merged.Buyer) : (kept, new Buyer(merged.DroppedId));
            var profileChange = await editor.BeginAsync(transaction, known.Account!, cancellationToken);
            var control = await ControlOfAsync(transaction, known, cancellationToken);
            var isProven = control is CustomerControl.ProvenEmail or CustomerControl.ConfirmedByStaff;
            var customer = new ShopCustomer(
                connector.AliasPrefix() + other.Id, isProven ? control : CustomerControl.None);
            await editor.SaveAsync(
                profileChange, profileChange.Profile.With(customer), connector.ToActor(), cancellationToken);
            return DeliveryOutcome.Applied;
        }

        if (await ControlOfAsync(transaction, kept, cancellationToken) == CustomerControl.None
            || await ControlOfAsync(transaction, dropped, cancellationToken) == CustomerControl.None)
        {
            return new Refusal(
                RefusalCode.ProofRequired,
                $"The shop merged its customers {merged.DroppedId} and {merged.Buyer.Id}, but they are not proven to "
                + "be the members whom they earn for. Confirm both on those members' pages, and replay this.");
        }

        // References are never erased, so this one must not show the customers' ids.
        var digest = Digest.Of(Encoding.UTF8.GetBytes($"{connector.Id} {merged.Buyer.Id} {merged.DroppedId}"));
        var merge = new MergeMembers
        {
            Member = kept.Account.Member!.Value,
            From = dropped.Account.Member,
            Reference = Reference.Parse($"shop-merge-{Convert.ToHexStringLower(digest)[..20]}"),
            Actor = connector.ToActor(),
        };
        return (await sender.Send(merge, cancellationToken)).Map(_ => DeliveryOutcome.Applied);
    }

    private async Task<CustomerControl> ControlOfAsync(
        ITransactionContext transaction, BuyerMatch match, CancellationToken cancellationToken)
    {
        var profileChange = await editor.BeginAsync(transaction, match.Account!, cancellationToken);
        return profileChange.Profile.ControlOf(match.Customer?.Value ?? "", profileChange.Membership);
    }
}
