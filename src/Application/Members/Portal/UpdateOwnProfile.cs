using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>A member changes their own profile. What is left out stays, and null clears a name or language.</summary>
public sealed record UpdateOwnProfile : IRequest<Result<Unit>>
{
    [JsonIgnore]
    public MemberSession? Session { get; init; }

    [JsonIgnore]
    public IReadOnlyCollection<string> Cleared { get; init; } = [];

    /// <summary>For the mail to a new address, if the member has chosen no language.</summary>
    [JsonIgnore]
    public string? PageLanguage { get; init; }

    public string? Name { get; init; }

    /// <summary>A new one is mailed a link, and counts once that has been used.</summary>
    public string? Email { get; init; }

    /// <summary>MM-DD, or a date. It can be given once.</summary>
    public Birthday? Birthday { get; init; }

    public string? Language { get; init; }

    /// <summary>Whether they agree to promotional mail. With false they get no reminders either.</summary>
    public bool? Marketing { get; init; }

    public static Result<UpdateOwnProfile> Read(RequestReader reader, ReadOnlySpan<byte> json)
    {
        var read = reader.Read(json, (UpdateOwnProfile body) => body);
        return read.IsRefused ? read : read.Value with { Cleared = RequestReader.NullFieldsOf(json) };
    }
}

internal sealed class UpdateOwnProfileValidator : AbstractValidator<UpdateOwnProfile>
{
    public UpdateOwnProfileValidator(TimeProvider clock)
    {
        RuleFor(command => command.Name).Label(ProfileText.MaxNameLength);
        RuleFor(command => command.Email).Email();
        RuleFor(command => command.Birthday).NotAheadOf(clock);
        RuleFor(command => command.Language).Language();
    }
}

internal sealed class UpdateOwnProfileHandler(
    ITransactionManager transactions, ProfileEditor editor, AddressVerifier addresses, EmailQueue emailQueue)
    : IRequestHandler<UpdateOwnProfile, Result<Unit>>
{
    public Task<Result<Unit>> Handle(UpdateOwnProfile command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            var session = command.Session!;
            var locked = await editor.LockAsync(transaction, session, MemberAccess.Unproven, cancellationToken);
            if (locked.IsRefused)
            {
                return locked.Refusal;
            }

            var (change, stored) = (locked.Value, locked.Value.Profile);
            if (stored.Birthday is not null && (command.Birthday ?? stored.Birthday) != stored.Birthday)
            {
                return new Refusal(RefusalCode.Forbidden, "Only staff can change a birthday.");
            }

            var isProven = session.AccessTo(change.Account, stored) == MemberAccess.Proven;
            if (command.Marketing is true && stored.Marketing is not true && !isProven)
            {
                return new Refusal(RefusalCode.ProofRequired, "Only the address's owner can agree to mail.");
            }

            if (command.Marketing is false && stored.MarketingSource == ConsentSource.Shop)
            {
                // The shop may yet deliver a consent from between the two refusals.
                stored = stored.WithNewestMarketing(false, ConsentSource.Member, change.Now);
            }

            var profile = stored.With(stored.Birthday ?? command.Birthday, change.Program.TimeZone, change.Now)
                .WithMarketing(command.Marketing ?? stored.Marketing, ConsentSource.Member, change.Now) with
            {
                Name = ProfileText.Name(command.Name) ?? UnlessCleared("name", stored.Name),
                Language = LanguageTag.Parse(command.Language) ?? UnlessCleared("language", stored.Language),
            };
            if (ProfileText.Email(command.Email) is { } email && email != change.Address)
            {
                // An unproven customer changes theirs in the shop, which also frees the old address for its owner.
                if (!emailQueue.IsOn || !isProven)
                {
                    return new Refusal(RefusalCode.Forbidden, "A new address cannot be proven here.");
                }

                var request = addresses.NewRequest(email, profile.Language ?? command.PageLanguage);
                await addresses.AskAsync(transaction, request with { Session = session }, cancellationToken);
            }

            await editor.SaveAsync(change, profile, Actor.Member, cancellationToken);
            return Unit.Value;

            string? UnlessCleared(string field, string? value) => command.Cleared.Contains(field) ? null : value;
        }, cancellationToken);
}
