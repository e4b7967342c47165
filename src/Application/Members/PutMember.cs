using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Application.Members;

/// <summary>Enrols a member, or changes one. A field that is left out stays as it is, and null clears one.</summary>
public sealed record PutMember : IRequest<Result<MemberView>>
{
    /// <summary>The answer to <see cref="SignUpChoice.Ask"/> if the change would pay the bonus.</summary>
    public static Refusal WouldPayBonus { get; } = new(RefusalCode.InvalidRequest, "It would pay the sign-up bonus.");

    [JsonIgnore]
    public MemberId Member { get; init; }

    [JsonIgnore]
    public Actor Actor { get; init; } = Actor.System;

    /// <summary>The fields that are to be cleared, by their names in JSON.</summary>
    [JsonIgnore]
    public IReadOnlyCollection<string> Cleared { get; init; } = [];

    [JsonIgnore]
    public SignUpChoice SignUp { get; init; }

    /// <summary>Whether the member is asked at the till's page, which an owner or a manager may work too.</summary>
    [JsonIgnore]
    public bool IsAtTill { get; init; }

    public string? Name { get; init; }

    /// <summary>Like the phone and the cards, it then leads to the member wherever an id is taken.</summary>
    public string? Email { get; init; }

    /// <summary>With its country code, unless it is of the program's region.</summary>
    public string? Phone { get; init; }

    /// <summary>All of the member's cards, up to 20.</summary>
    public IReadOnlyList<string>? Cards { get; init; }

    /// <summary>MM-DD, or a date.</summary>
    public Birthday? Birthday { get; init; }

    /// <summary>Such as de or pt-BR. Their pages and mail are in it, if the service has it.</summary>
    public string? Language { get; init; }

    /// <summary>Whether they agree to promotional mail. With false they get no reminders either.</summary>
    public bool? Marketing { get; init; }

    /// <summary>A referral code, or else a member. Only before the first purchase.</summary>
    public MemberId? ReferredBy { get; init; }

    /// <summary>A blocked member cannot earn, spend or transfer. It is not for a till to set.</summary>
    public bool? Blocked { get; init; }

    /// <summary>At least this tier. It is not for a till to set.</summary>
    public TierGrant? Tier { get; init; }

    public static Result<PutMember> Read(RequestReader reader, MemberId member, ReadOnlySpan<byte> json, Actor actor)
    {
        var read = reader.Read(json, (PutMember body) => body with { Member = member, Actor = actor });
        return read.IsRefused ? read : read.Value with { Cleared = RequestReader.NullFieldsOf(json) };
    }

    internal Refusal? Refuse(ProgramRules program, Membership? membership)
    {
        var isForStaff = Blocked is not null || Tier is not null || Cleared.Any(name => name is "blocked" or "tier");
        if (Actor.IsTill && isForStaff)
        {
            return TillLimits.Forbid("A till sets no 'blocked' or 'tier'.");
        }

        if (Phone is not null && PhoneNumberParser.Parse(Phone, program.Region) is null)
        {
            return Refusal.Invalid("phone", program.Region is { } region
                ? $"must be a whole phone number of {region}, or start with + and its country code"
                : "must be a whole phone number that starts with + and its country code, as the program has no region");
        }

        if (Tier is not null && Tier != membership?.Tier && LevelIn(program) is null)
        {
            return Refusal.Invalid("tier.name", "must be the name of one of the program's tiers");
        }

        return Cleared.Contains("referredBy") && membership?.Referrals is not null
            ? new(RefusalCode.ReferralRefused, "The referral has been paid, so it stays.")
            : null;
    }

    /// <summary>Sending an email or phone confirms it. Clearing one also clears those from a merge.</summary>
    internal Profile ApplyTo(Profile stored, ProgramRules program, DateTimeOffset now)
    {
        var email = ProfileText.Email(Email) ?? UnlessCleared("email", stored.Email);
        var phone = PhoneNumberParser.Parse(Phone ?? "", program.Region) ?? UnlessCleared("phone", stored.Phone);
        var source = Actor == Actor.Member ? ConsentSource.Join
            : Actor.IsTill || IsAtTill ? ConsentSource.Till
            : Actor.IsInConsole ? ConsentSource.Staff
            : ConsentSource.Api;
        var profile = stored.WithMarketing(Marketing ?? UnlessCleared("marketing", stored.Marketing), source, now);
        return profile.With(Birthday ?? UnlessCleared("birthday", stored.Birthday), program.TimeZone, now) with
        {
            Name = ProfileText.Name(Name) ?? UnlessCleared("name", stored.Name),
            Language = LanguageTag.Parse(Language) ?? UnlessCleared("language", stored.Language),
            Email = email,
            IsEmailUnconfirmed = Email is null && UnlessCleared("email", stored.IsEmailUnconfirmed),
            Phone = phone,
            IsPhoneUnconfirmed = Phone is null && UnlessCleared("phone", stored.IsPhoneUnconfirmed),
            Cards = Cards?.Select(card => ProfileText.Card(card)!).DistinctBy(AliasKeys.KeyOf).ToList()
                ?? UnlessCleared("cards", stored.Cards) ?? [],
            Merged =
            [
                .. stored.Merged.Where(other =>
                    other.Value != email && other.Value != phone && !Cleared.Contains(EnumNames.Of(other.Kind))),
            ],
            TierDueAt = Tier is null ? UnlessCleared("tier", stored.TierDueAt) : Tier.Until > now ? Tier.Until : null,
        };
    }

    internal Membership ApplyTo(Membership stored, Guid? referrer, ProgramRules program) => stored with
    {
        IsBlocked = Blocked ?? UnlessCleared("blocked", stored.IsBlocked),
        Tier = Tier is null
            ? UnlessCleared("tier", stored.Tier)
            : Tier with { Name = LevelIn(program)?.Name ?? Tier.Name },
        Referrer = referrer ?? UnlessCleared("referredBy", stored.Referrer),
    };

    private T? UnlessCleared<T>(string field, T value) => Cleared.Contains(field) ? default : value;

    private TierLevel? LevelIn(ProgramRules program) => program.Tiers.Find(Tier!.Name);
}

/// <summary>What to do if a change is the first to give a member's name, email or phone, which signs them up.</summary>
public enum SignUpChoice
{
    Pay,

    /// <summary>Change nothing if that would pay the bonus. It cannot be used inside another transaction.</summary>
    Ask,

    /// <summary>Sign them up as if they had had the bonus, so that nothing pays it later.</summary>
    LeaveOutBonus,

    /// <summary>Leave signing up, with its bonus, to a later change.</summary>
    Postpone,
}

internal sealed class PutMemberValidator : AbstractValidator<PutMember>
{
    public PutMemberValidator(TimeProvider clock)
    {
        RuleFor(member => member.Name).Label(ProfileText.MaxNameLength);
        RuleFor(member => member.Email).Email();
        RuleFor(member => member.Birthday).NotAheadOf(clock);
        RuleFor(member => member.Language).Language();
        RuleFor(member => member.Cards).Must(cards => !(cards?.Count > ProfileText.MaxCards))
            .WithMessage($"must list at most {ProfileText.MaxCards} cards");
        RuleForEach(member => member.Cards).Must(card => ProfileText.Card(card) is not null)
            .When(member => member.Cards?.Count <= ProfileText.MaxCards)
            .WithMessage($"{MemberId.Rule}, and with a letter or a digit");
    }
}

internal sealed class PutMemberHandler(
    ITransactionManager transactions,
    ProfileEditor editor,
    ReferrerPolicy referrers,
    TillProfileLimits tills,
    BonusClaimService claims,
    AccountLoader loader,
    AccountOperations operations,
    IOrderHooks orders,
    PromotionalEmails emails,
    ISender sender) : IRequestHandler<PutMember, Result<MemberView>>
{
    public Task<Result<MemberView>> Handle(PutMember command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<MemberView>>(async transaction =>
        {
            var change = await editor.LockAsync(transaction, command.Member, cancellationToken);
            var account = change.Account;
            var program = change.Program;
            await loader.CatchUpAsync(transaction, account, change.Now, cancellationToken);
            var referrer = command.ReferredBy is { } named
                ? await referrers.LockAsync(change, named, cancellationToken)
                : null;
            var refusal = command.Refuse(program, account.Membership) ?? referrer?.Refusal;
            if (refusal is not null)
            {
                return refusal;
            }

            var membership = command.ApplyTo(account.Membership ?? new(), referrer?.Value, program);
            Result<Profile> profile = command.ApplyTo(change.Profile, program, change.Now);
            if (command.Actor.IsTill)
            {
                profile = await tills.ApplyAsync(change, profile.Value, membership, command.Actor, cancellationToken);
            }

            refusal = profile.Refusal ?? await RefuseTakenAsync(change, command, profile.Value, cancellationToken);
            if (refusal is not null)
            {
                return refusal;
            }

            var wasBlocked = account.IsBlocked;
            account.Change(_ => membership);
            if ((command.Name ?? command.Email ?? command.Phone) is not null
                && await SignUpAsync(change, profile.Value, command, cancellationToken) is { } question)
            {
                return question;
            }

            await editor.SaveAsync(change, profile.Value, command.Actor, cancellationToken);
            if (wasBlocked && !account.IsBlocked)
            {
                await orders.AfterUnblockAsync(
                    operations.NewAccountSet(transaction, command.Actor, change.Now), account,
                    cancellationToken);
            }

            return await sender.Send(new GetMember(account.Member!.Value), cancellationToken);
        }, cancellationToken);

    private async Task<Refusal?> RefuseTakenAsync(
        ProfileChange change, PutMember command, Profile profile, CancellationToken cancellationToken)
    {
        foreach (var added in profile.Identifiers().ExceptBy(AliasKeys.Of(change.Profile), AliasKeys.KeyOf))
        {
            var typed = added.Kind == IdentifierKind.Phone ? command.Phone?.Trim() : null;
            var isAlias = added.Kind == IdentifierKind.Card && ShopCustomer.IsAlias(added.Value);
            if (!isAlias && await editor.IsTakenAsync(change, added, typed, cancellationToken))
            {
                var what = added.Kind == IdentifierKind.Card ? "One of the cards" : $"The {EnumNames.Of(added.Kind)}";
                return new(
                    RefusalCode.AliasTaken, $"{what} is another member's. If they are one person, merge the two.");
            }

            if (added.Kind == IdentifierKind.Card && ProfileText.IsOfAnotherKind(added.Value))
            {
                return Refusal.Invalid("cards", "must have no email address, and no alias of a shop's customer");
            }
        }

        return null;
    }

    /// <summary>It is put off while the member is blocked, or while a till has given no email or phone.</summary>
    private async Task<Refusal?> SignUpAsync(
        ProfileChange change, Profile profile, PutMember command, CancellationToken cancellationToken)
    {
        var (transaction, account, _, _, rulebook, now) = change;
        var addresses = BonusClaimService.AddressesOf(change.Member, profile, change.Program.Region);
        if (account.Membership is { HasSignedUp: true } or { IsBlocked: true }
            || command.SignUp == SignUpChoice.Postpone || (command.Actor.IsTill && addresses.Count == 0))
        {
            return null;
        }

        // The refusal rolls the claim back. A bonus that is left out keeps it.
        var isDue = change.Program.Bonuses?.Signup is { IsPositive: true }
            && await claims.ClaimSignUpAsync(transaction, account, addresses, cancellationToken);
        if (isDue && command.SignUp == SignUpChoice.Ask)
        {
            return PutMember.WouldPayBonus;
        }

        if (isDue && command.SignUp == SignUpChoice.Pay)
        {
            await loader.RunAsync(transaction, () => account.SignUp(rulebook, now), cancellationToken);
        }

        account.Change(membership => membership with { HasSignedUp = true });

        // Whoever could be mailed before this step is not new.
        if (change.Profile.Marketing is not true || change.Address is null)
        {
            await emails.SendAsync(transaction, EmailKind.Welcome, profile, new Occasion(now), cancellationToken);
        }

        return null;
    }
}
