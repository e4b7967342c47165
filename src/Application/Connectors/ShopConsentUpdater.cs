using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Applies what a shop's buyers answer about promotional mail. The newest answer wins.</summary>
internal sealed class ShopConsentUpdater(IBuyerTimestampRepository buyerTimestamps, ProfileEditor editor)
{
    /// <summary>The name under which the time of a customer's latest yes, or no, is kept.</summary>
    public static string NameOf(MemberId? customer, bool agrees) => $"marketing {agrees} {customer}";

    /// <summary>Of two answers with one time, the refusal wins.</summary>
    public static Profile WithAnswer(Profile profile, ShopAnswer? answer, DateTimeOffset now)
    {
        // A consent from the future would outlast an unsubscribe, and an undated one may be older than it.
        if (answer is null || (answer.Agrees && answer.At > now + Instant.MaxClockSkew)
            || (answer is { Agrees: true, IsUndated: true }
                && profile.MarketingSource is not (null or ConsentSource.Shop)))
        {
            return profile;
        }

        var isNewer = answer.Agrees ? answer.At > profile.MarketingAt : answer.At >= profile.MarketingAt;
        return profile.Marketing is null || profile.HasImportedConsent() || isNewer
            ? profile.WithNewestMarketing(answer.Agrees, ConsentSource.Shop, answer.At)
            : profile;
    }

    /// <summary>Keeps the answer of a customer who is no member, as the order that enrols them may be late.</summary>
    public async Task RememberAsync(
        ITransactionContext transaction, MemberId? customer, ShopAnswer? answer, CancellationToken cancellationToken)
    {
        if (customer is not null && answer is not null)
        {
            await buyerTimestamps.SaveChangeAsync(
                transaction, NameOf(customer, answer.Agrees), answer.At, cancellationToken);
        }
    }

    /// <summary>Adds the answers that were kept for a customer to the profile of their new member.</summary>
    public async Task<Profile> WithRememberedAsync(
        ProfileChange change, Profile profile, MemberId customer, CancellationToken cancellationToken)
    {
        foreach (var agrees in (bool[])[true, false])
        {
            var name = NameOf(customer, agrees);
            var at = await buyerTimestamps.FindChangeAsync(change.Transaction, name, cancellationToken);
            profile = WithAnswer(profile, ShopAnswer.Of(agrees, at), change.Now);
        }

        return profile;
    }

    /// <summary>
    /// Applies the buyer's answer alone. An order, or a customer without control, can only withdraw what a shop gave
    /// for the same address.
    /// </summary>
    /// <returns>Whether the profile changed.</returns>
    public async Task<bool> ApplyAsync(
        ITransactionContext transaction, BuyerMatch match, Buyer buyer, bool isOrder, Actor actor,
        CancellationToken cancellationToken)
    {
        if (match.Account is null || buyer.Marketing is not { } answer || (isOrder && answer.Agrees))
        {
            return false;
        }

        var change = await editor.BeginAsync(transaction, match.Account, cancellationToken);
        var (stored, alias) = (change.Profile, match.Customer?.Value);
        var hasControl = stored.ControlOf(alias ?? "", change.Membership) != CustomerControl.None;
        var mayAnswer = !isOrder && (hasControl || CustomerProfileUpdater.IsProven(buyer, change.Address));
        var mayWithdraw = !answer.Agrees && stored.MarketingSource == ConsentSource.Shop
            && change.Address is not null && ProfileText.Email(buyer.Email) == change.Address;
        var profile = mayAnswer || mayWithdraw ? WithAnswer(stored, answer, change.Now) : stored;
        if (profile == stored)
        {
            return false;
        }

        await editor.SaveAsync(change with { Customer = hasControl ? alias : null }, profile, actor, cancellationToken);
        return true;
    }
}
