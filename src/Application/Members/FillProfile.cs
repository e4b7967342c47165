using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Members;

/// <summary>
/// Applies an imported profile. It enrols the member if needed, fills only empty fields, and is never refused: a value
/// that is invalid or another member's is skipped. An imported member gets no sign-up bonus.
/// </summary>
public sealed record FillProfile(MemberId Member, Actor Actor) : IRequest<Result<Unit>>
{
    public string? Name { get; init; }

    public string? Email { get; init; }

    public string? Phone { get; init; }

    /// <summary>Added to the member's other cards.</summary>
    public string? Card { get; init; }

    public Birthday? Birthday { get; init; }

    public string? Language { get; init; }

    /// <summary>A refusal also replaces a consent that was imported.</summary>
    public bool? Marketing { get; init; }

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
            var change = await editor.LockAsync(transaction, command.Member, cancellationToken);
            var answer = command.Marketing is false && change.Profile.HasImportedConsent()
                ? false
                : change.Profile.Marketing ?? command.Marketing;
            var stored = change.Profile.WithMarketing(answer, ConsentSource.Import, change.Now);
            var profile = stored.With(stored.Birthday ?? command.Birthday, change.Program.TimeZone, change.Now) with
            {
                Name = stored.Name ?? ProfileText.Name(command.Name),
                Language = stored.Language ?? LanguageTag.Parse(command.Language),
            };
            foreach (var identifier in command.Identifiers(change.Program.Region))
            {
                if (!await editor.IsTakenAsync(change, identifier, null, cancellationToken))
                {
                    profile = Fill(profile, identifier);
                }
            }

            change.Account.Change(membership => membership with { HasSignedUp = true });
            await editor.SaveAsync(change, profile, command.Actor, cancellationToken);
            return Unit.Value;
        }, cancellationToken);

    /// <summary>An imported value replaces an unconfirmed one from a till or an order.</summary>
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
