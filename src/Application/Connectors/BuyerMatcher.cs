using System.Security.Cryptography;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Finds the member for whom a shop's buyer earns. An identifier matches only one of its own kind.</summary>
internal sealed class BuyerMatcher(
    IAccountRepository accounts,
    IProfileRepository profiles,
    IBuyerTimestampRepository buyerTimestamps,
    IAuditRepository audit,
    ProfileEditor editor)
{
    /// <summary>Finds and locks the buyer's account by their alias, or else their email or number.</summary>
    public async Task<BuyerMatch> LockAsync(
        ITransactionContext transaction, Connector connector, Buyer buyer, CancellationToken cancellationToken)
    {
        var alias = connector.AliasOf(buyer);
        if (alias is not null
            && await profiles.OwnerOfAsync(transaction, AliasKeys.CustomerPrefix + alias, cancellationToken)
                is { } owner
            && await accounts.LockAsync(transaction, owner, cancellationToken) is { ClosedAt: null } tied)
        {
            return new BuyerMatch(tied.Member, tied, alias, IsTied: true);
        }

        if (connector.MemberOf(buyer) is not { } id)
        {
            return new BuyerMatch(null, null, null);
        }

        if (await accounts.LockAsync(transaction, id, cancellationToken) is not { } account)
        {
            return new BuyerMatch(id, null, alias);
        }

        var profile = await profiles.FindAsync(transaction, account, cancellationToken) ?? Profile.New(account.Id);
        var isOwn = account.Member == id || profile.Identifiers().Contains(new(IdentifierKind.Email, id.Value))
            || await profiles.OwnerOfAsync(transaction, AliasKeys.IdPrefix + id, cancellationToken) is not null;
        if (connector.MemberBy == MemberBy.Id)
        {
            // The number may also be someone's card, or belong to a customer of another shop.
            return !isOwn || profile.HasCustomerNumber(id)
                || await IsEnrolledByTillAsync(transaction, profile, buyer, cancellationToken)
                ? new BuyerMatch(await FallbackIdAsync(transaction, alias, cancellationToken), null, alias)
                : new BuyerMatch(account.Member, account, alias);
        }

        if (!isOwn)
        {
            return new BuyerMatch(null, null, null, IsEmailACard: true);
        }

        var isAddress = profile.AddressFor(account.Member) == id.Value;
        if (alias is null || (buyer.IsEmailProven && isAddress) || !profile.HasCustomerOf(connector.AliasPrefix()))
        {
            return new BuyerMatch(alias is null ? id : account.Member, account, alias);
        }

        // The member is another customer of the shop. The order is a gift to them, unless they gave the address up.
        return account.Member == id && !isAddress
            ? new BuyerMatch(await FallbackIdAsync(transaction, alias, cancellationToken), null, alias)
            : new BuyerMatch(id, account, null);
    }

    /// <summary>An id for a customer whose email or number is taken: their alias, or else a random one.</summary>
    public async Task<MemberId> FallbackIdAsync(
        ITransactionContext transaction, MemberId? alias, CancellationToken cancellationToken)
    {
        var isFree = alias is not null
            && await profiles.OwnerOfAsync(transaction, AliasKeys.IdPrefix + alias, cancellationToken) is null
            && await profiles.OwnerOfAsync(transaction, alias.Value.Value, cancellationToken) is null;
        return isFree ? alias!.Value : MemberId.Restore($"m-{RandomNumberGenerator.GetHexString(16, lowercase: true)}");
    }

    /// <summary>Only an order that was placed after a buyer's erasure makes them a member again.</summary>
    public async Task<bool> WasErasedAsync(
        ITransactionContext transaction, Connector connector, ShopEvent shopEvent,
        CancellationToken cancellationToken) =>
        await buyerTimestamps.FindErasureAsync(transaction, connector.NamesOf(shopEvent.Buyer), cancellationToken)
            is { } erasedAt
        && !((shopEvent as OrderChanged)?.Order.PlacedAt > erasedAt);

    /// <summary>Prefetches, in a few round trips, what matching and enrolling these buyers will read.</summary>
    public async Task ReadAheadAsync(
        ITransactionContext transaction, List<(Connector Connector, Buyer Buyer)> buyers,
        CancellationToken cancellationToken)
    {
        var keys = buyers.ConvertAll(each => AliasKeys.CustomerPrefix + each.Connector.AliasOf(each.Buyer));
        await profiles.ReadAheadAsync(transaction, [], keys, cancellationToken);
        List<FillProfile> newBuyers = [];
        List<string> names = [];
        foreach (var ((connector, buyer), key) in buyers.Zip(keys))
        {
            if (connector.MemberOf(buyer) is { } member
                && await profiles.OwnerOfAsync(transaction, key, cancellationToken) is null)
            {
                newBuyers.Add(new FillProfile(member, connector.ToActor()) { Email = buyer.Email });
                names.AddRange(connector.NamesOf(buyer));
                if (connector.AliasOf(buyer) is { } alias)
                {
                    names.AddRange(ShopConsentUpdater.NameOf(alias, true), ShopConsentUpdater.NameOf(alias, false));
                }
            }
        }

        await buyerTimestamps.FindErasureAsync(transaction, names, cancellationToken);
        await editor.ReadAheadAsync(transaction, newBuyers, cancellationToken);
    }

    /// <summary>
    /// Whether a till enrolled the member under another email. A clerk could enrol themselves under a number that the
    /// shop has yet to assign.
    /// </summary>
    private async Task<bool> IsEnrolledByTillAsync(
        ITransactionContext transaction, Profile profile, Buyer buyer, CancellationToken cancellationToken) =>
        profile is { Email: { } email, IsEmailUnconfirmed: false } && email != ProfileText.Email(buyer.Email)
        && (await audit.AuthorsOfAsync(transaction, profile.AccountId, cancellationToken)) is [_, ..] authors
        && authors.Exists(author => author.Actor.IsTill && author.Since == authors.Min(first => first.Since));
}

/// <param name="Member">What the order names. Null if it earns for nobody.</param>
/// <param name="Account">Null if there is no such member yet.</param>
/// <param name="Customer">The buyer's alias, if it belongs to that member or is about to.</param>
/// <param name="IsTied">Whether the alias belongs to the member already.</param>
/// <param name="IsEmailACard">Whether an earlier release stored the buyer's email as a member's card.</param>
internal sealed record BuyerMatch(
    MemberId? Member, Account? Account, MemberId? Customer, bool IsTied = false, bool IsEmailACard = false);
