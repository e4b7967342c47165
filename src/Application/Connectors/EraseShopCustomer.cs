using LoyaltyPoints.Application.Privacy;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Erases a customer, with any guest purchases. Their earlier orders may still be on the way.</summary>
internal sealed record EraseShopCustomer(Connector Connector, ErasureRequest Event) : IRequest<Result<DeliveryOutcome>>;

internal sealed class EraseShopCustomerHandler(
    ITransactionManager transactions,
    IAccountRepository accounts,
    IOrderRepository orders,
    IOrderLinkRepository links,
    IProfileRepository profiles,
    IBuyerTimestampRepository buyerTimestamps,
    BuyerMatcher buyers,
    ISender sender,
    TimeProvider clock) : IRequestHandler<EraseShopCustomer, Result<DeliveryOutcome>>
{
    public async Task<Result<DeliveryOutcome>> Handle(EraseShopCustomer command, CancellationToken cancellationToken)
    {
        var names = await transactions.InTransactionAsync(
            each => FindAsync(each, command, cancellationToken), cancellationToken);
        if (names.IsRefused)
        {
            return names.Refusal;
        }

        foreach (var name in names.Value)
        {
            await sender.Send(new EraseMember(name, command.Connector.ToActor()), cancellationToken);
        }

        return DeliveryOutcome.Applied;
    }

    private async Task<Result<List<MemberId>>> FindAsync(
        ITransactionContext transaction, EraseShopCustomer command, CancellationToken cancellationToken)
    {
        var (connector, request) = command;
        var (buyer, now) = (request.Buyer, clock.Now());
        var match = await buyers.LockAsync(transaction, connector, buyer, cancellationToken);
        if (match is { IsTied: true, Account: { } account, Customer: { } alias }
            && await profiles.FindAsync(transaction, account, cancellationToken) is { } profile
            && profile.ControlOf(alias.Value, account.Membership) == CustomerControl.None
            && !CustomerProfileUpdater.IsProven(buyer, profile.AddressFor(account.Member)))
        {
            return new Refusal(
                RefusalCode.ProofRequired,
                $"The shop asks to erase its customer {buyer.Id}, who is not proven to be the member whom they earn "
                + "for. On that member's page, confirm the customer or remove them. Then replay this.");
        }

        List<MemberId?> names = [match.IsTied || connector.MemberBy == MemberBy.Id ? match.Member : null];
        if (connector.MemberBy == MemberBy.Email)
        {
            names.Add(await FindGuestAsync(transaction, connector, buyer, cancellationToken));
        }

        var erasedAt = connector.NamesOf(buyer).ToDictionary(name => name, _ => now);
        await buyerTimestamps.EraseAsync(transaction, erasedAt, cancellationToken);

        // An unpaid order has the address that they used at the time, which may have no account.
        foreach (var shopId in request.Orders)
        {
            if (await links.FindAsync(transaction, connector.Id, shopId, cancellationToken) is { OrderId: { } id }
                && await orders.LockAsync(transaction, id, cancellationToken) is { Member: { } named }
                && await accounts.LockAsync(transaction, named, cancellationToken) is null)
            {
                names.Add(named);
            }
        }

        return names.OfType<MemberId>().Distinct().ToList();
    }

    /// <summary>The member who has the buyer's email, unless that member is tied to a customer of the shop.</summary>
    private async Task<MemberId?> FindGuestAsync(
        ITransactionContext transaction, Connector connector, Buyer buyer, CancellationToken cancellationToken)
    {
        var guest = await buyers.LockAsync(transaction, connector, buyer with { Id = null }, cancellationToken);
        var profile = guest.Account is null
            ? null
            : await profiles.FindAsync(transaction, guest.Account, cancellationToken);
        return profile?.HasCustomerOf(connector.AliasPrefix()) is true ? null : guest.Member;
    }
}
