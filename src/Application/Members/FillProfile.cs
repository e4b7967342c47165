using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Application.Members;

/// <summary>
/// What an imported file says of a member. It enrols them if need be, fills only blanks, and is never refused: a value
/// that is not valid, or is another member's, is passed over. They have joined already, so get no sign-up bonus.
/// </summary>
public sealed record FillProfile(MemberId Member, Actor Actor) : IRequest<Result<Unit>>
{
    public string? Name { get; init; }

    public string? Email { get; init; }

    public string? Phone { get; init; }

    /// <summary>It joins the member's other cards.</summary>
    public string? Card { get; init; }

    public Birthday? Birthday { get; init; }

    /// <summary>Those of its email, phone and card that are valid.</summary>
    internal IEnumerable<Identifier> Identifiers(string? region)
    {
        if (ProfileText.Email(Email) is { } email)
        {
            yield return new(IdentifierKind.Email, email);
        }

        if (PhoneNumberParser.Parse(Phone ?? "", region) is { } phone)
        {
            yield return new(IdentifierKind.Phone, phone);
        }

        if (ProfileText.Card(Card) is { } card && !ProfileText.IsOfAnotherKind(card))
        {
            yield return new(IdentifierKind.Card, card);
        }
    }
}

internal sealed class FillProfileHandler(ITransactionManager transactions, ProfileEditor editor)
    : IRequestHandler<FillProfile, Result<Unit>>
{
    public Task<Result<Unit>> Handle(FillProfile command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            var profileChange = await editor.LockAsync(transaction, command.Member, cancellationToken);
            var (stored, program) = (profileChange.Profile, profileChange.Program);
            var profile = stored.With(stored.Birthday ?? command.Birthday, program.TimeZone, profileChange.Now) with
            {
                Name = stored.Name ?? ProfileText.Name(command.Name),
            };
            foreach (var identifier in command.Identifiers(program.Region))
            {
                if (!await editor.IsTakenAsync(profileChange, identifier, null, cancellationToken))
                {
                    profile = Fill(profile, identifier);
                }
            }

            profileChange.Account.Change(membership => membership with { HasSignedUp = true });
            await editor.SaveAsync(profileChange, profile, command.Actor, cancellationToken);
            return Unit.Value;
        }, cancellationToken);

    /// <summary>The shop's own list outranks what a till or an order gave unconfirmed.</summary>
    private static Profile Fill(Profile profile, Identifier given) => given.Kind switch
    {
        IdentifierKind.Email when profile.Email is null || profile.IsEmailUnconfirmed =>
            profile with { Email = given.Value, IsEmailUnconfirmed = false },
        IdentifierKind.Phone when profile.Phone is null || profile.IsPhoneUnconfirmed =>
            profile with { Phone = given.Value, IsPhoneUnconfirmed = false },
        IdentifierKind.Card when profile.Cards.Count < ProfileText.MaxCards
            && !AliasKeys.Of(profile).Contains(AliasKeys.KeyOf(given)) =>
            profile with { Cards = [.. profile.Cards, given.Value] },
        _ => profile,
    };
}
