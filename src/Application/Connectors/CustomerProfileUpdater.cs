using System.Text;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>
/// Updates a member's profile from a shop's customer. Anyone can type any address at a checkout, so this changes only a
/// member whom the order creates, or whom the customer controls.
/// </summary>
internal sealed class CustomerProfileUpdater(
    IProfileRepository profiles, IOrderRepository orders, ProfileEditor editor, BuyerMatcher buyers,
    ShopConsentUpdater consents)
{
    /// <summary>Fills the profile of a member whom the buyer's order has just created.</summary>
    public async Task EnrolAsync(
        ITransactionContext transaction, Account account, Buyer buyer, MemberId? alias, Actor actor,
        CancellationToken cancellationToken)
    {
        var profileChange =
            await editor.BeginAsync(transaction, account, cancellationToken) with { Customer = alias?.Value };
        var profile = WithDetails(profileChange, buyer) with
        {
            Email = await FreeEmailAsync(profileChange, buyer, cancellationToken),
        };
        profile = ShopConsentUpdater.WithAnswer(profile, buyer.Marketing, profileChange.Now);
        if (alias is { Value: var customer })
        {
            profile = await consents.WithRememberedAsync(profileChange, profile, alias.Value, cancellationToken);
            var isProven = IsProven(buyer, profile.AddressFor(account.Member));
            profile = profile.With(
                new ShopCustomer(customer, isProven ? CustomerControl.ProvenEmail : CustomerControl.Provisional)
                {
                    EmailDigest = DigestOf(buyer.Email),
                });
        }

        await editor.SaveAsync(profileChange, profile, actor, cancellationToken);
    }

    /// <summary>
    /// Ties a customer to a member, for whom their orders then earn. They control that member only if the platform has
    /// verified the member's address.
    /// </summary>
    public async Task TieAsync(
        ITransactionContext transaction, BuyerMatch match, Buyer buyer, Actor actor,
        CancellationToken cancellationToken)
    {
        var profileChange = await editor.BeginAsync(transaction, match.Account!, cancellationToken);
        var alias = match.Customer!.Value.Value;
        var known = profileChange.Profile.Customer(alias);
        if (known is null or { EmailDigest: null, Control: CustomerControl.None })
        {
            var control = IsProven(buyer, profileChange.Address) ? CustomerControl.ProvenEmail : CustomerControl.None;
            var customer = new ShopCustomer(alias, control) { EmailDigest = DigestOf(buyer.Email) };
            await editor.SaveAsync(profileChange, profileChange.Profile.With(customer), actor, cancellationToken);
        }
    }

    /// <summary>Applies a change that the customer made to their account in the shop.</summary>
    /// <returns>False if they do not control the member.</returns>
    public async Task<bool> ChangeAsync(
        ITransactionContext transaction, BuyerMatch match, Buyer buyer, Actor actor,
        CancellationToken cancellationToken)
    {
        var alias = match.Customer!.Value.Value;
        var profileChange =
            await editor.BeginAsync(transaction, match.Account!, cancellationToken) with { Customer = alias };
        var (stored, known) = (profileChange.Profile, profileChange.Profile.Customer(alias));
        var control = stored.ControlOf(alias, profileChange.Membership);
        if (control != CustomerControl.ConfirmedByStaff && IsProven(buyer, profileChange.Address))
        {
            control = CustomerControl.ProvenEmail;
        }

        var customer = new ShopCustomer(alias, control)
        {
            EmailDigest = DigestOf(buyer.Email) ?? known?.EmailDigest,
            UndatedAnswer = control != CustomerControl.None && buyer.Marketing is { IsUndated: true } undated
                ? undated.Agrees
                : known?.UndatedAnswer,
        };
        if (control == CustomerControl.None)
        {
            if (known is not null)
            {
                await profiles.SaveAsync(transaction, stored.With(customer), [], [], cancellationToken);
            }

            return false;
        }

        var profile = WithDetails(profileChange, buyer).With(customer);

        // Every change to a customer repeats an undated answer, which is news only if it differs from the last.
        if (buyer.Marketing is { IsUndated: false } || customer.UndatedAnswer != known?.UndatedAnswer)
        {
            profile = ShopConsentUpdater.WithAnswer(profile, buyer.Marketing, profileChange.Now);
        }

        if (customer.EmailDigest != known?.EmailDigest && ProfileText.Email(buyer.Email) != profileChange.Address)
        {
            profile = await ChangeEmailAsync(profileChange, profile, customer, buyer, cancellationToken);
        }

        await editor.SaveAsync(profileChange, profile, actor, cancellationToken);
        return true;
    }

    /// <summary>Whether the platform has verified that this address is the buyer's.</summary>
    public static bool IsProven(Buyer buyer, string? address) =>
        buyer.IsEmailProven && address is not null && ProfileText.Email(buyer.Email) == address;

    /// <summary>A shop cannot tell a customer's phone from one that a guest typed, so it stays unconfirmed.</summary>
    private static Profile WithDetails(ProfileChange profileChange, Buyer buyer)
    {
        var profile = profileChange.Profile with
        {
            Name = ProfileText.Name(buyer.Name) ?? profileChange.Profile.Name,
            Language = profileChange.Profile.Language ?? LanguageTag.Parse(buyer.Language),
        };
        return profile is { Phone: null } or { IsPhoneUnconfirmed: true }
            && PhoneNumberParser.Parse(buyer.Phone ?? "", profileChange.Program.Region) is { } phone
                ? profile with { Phone = phone, IsPhoneUnconfirmed = true }
                : profile;
    }

    private static string? DigestOf(string? text) => ProfileText.Email(text) is { } email
        ? Convert.ToHexStringLower(Digest.Of(Encoding.UTF8.GetBytes(email)), 0, 8)
        : null;

    private async Task<Profile> ChangeEmailAsync(
        ProfileChange profileChange, Profile profile, ShopCustomer customer, Buyer buyer,
        CancellationToken cancellationToken)
    {
        // An unverified address may be someone else's, who is about to earn under it. The member's own phone, cards and
        // id would then give access to those points.
        if (!buyer.IsEmailProven && customer.Control != CustomerControl.Provisional)
        {
            return profile;
        }

        if (await FreeEmailAsync(profileChange, buyer, cancellationToken) is not { } email)
        {
            // The platform now vouches for another member's address, so the customer loses control of this one.
            return buyer.IsEmailProven && customer.Control == CustomerControl.ProvenEmail
                ? profileChange.Profile.With(customer with { Control = CustomerControl.None })
                : profile;
        }

        // The old address was never shown to be theirs, so its real owner must be able to start afresh.
        if (customer.Control == CustomerControl.Provisional && profileChange.Member.Value == profileChange.Address)
        {
            var (transaction, alias) = (profileChange.Transaction, MemberId.Restore(customer.Alias));
            var id = await buyers.FallbackIdAsync(transaction, alias, cancellationToken);
            await orders.MoveAsync(transaction, profileChange.Member, id, customer.Alias, cancellationToken);
            profileChange.Account.Rename(id);
        }

        var control = buyer.IsEmailProven ? CustomerControl.ProvenEmail : CustomerControl.Provisional;
        return profile.With(customer with { Control = control }) with
        {
            Email = email,
            IsEmailUnconfirmed = false,
            Merged = [.. profile.Merged.Where(other => other.Value != email)],
        };
    }

    private async Task<string?> FreeEmailAsync(
        ProfileChange profileChange, Buyer buyer, CancellationToken cancellationToken) =>
        ProfileText.Email(buyer.Email) is { } email
        && !await editor.IsTakenAsync(profileChange, new(IdentifierKind.Email, email), null, cancellationToken)
            ? email
            : null;
}
