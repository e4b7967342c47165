using LoyaltyPoints.Domain.Accounts;

namespace LoyaltyPoints.Domain.Members;

/// <summary>Who a member is. All personal text is here and in their aliases, outside the ledger.</summary>
public sealed record Profile
{
    private const int CodeGroups = 2;
    private const int MaxFormer = 50;

    // A new birthday counts only after this long, or anyone could claim a bonus tomorrow.
    private static readonly TimeSpan BirthdayNotice = TimeSpan.FromDays(30);

    /// <summary>A closed account is kept so long, so that refunds still reach it and a mistake can be undone.</summary>
    public static TimeSpan KeptAfterLeaving { get; } = TimeSpan.FromDays(30);

    public required Guid AccountId { get; init; }

    /// <summary>What friends give to name their referrer. It identifies the member for nothing else.</summary>
    public required string ReferralCode { get; init; }

    public string? Name { get; init; }

    /// <summary>In lower case.</summary>
    public string? Email { get; init; }

    /// <summary>A till added the email. It finds the member, but gets no mail and proves nothing.</summary>
    public bool IsEmailUnconfirmed { get; init; }

    /// <summary>In E.164.</summary>
    public string? Phone { get; init; }

    /// <summary>The phone is as someone typed it in a shop, so it is not used to find the member.</summary>
    public bool IsPhoneUnconfirmed { get; init; }

    public IReadOnlyList<string> Cards { get; init; } = [];

    /// <summary>Further emails and phones, which came with a merge.</summary>
    public IReadOnlyList<Identifier> Merged { get; init; } = [];

    public IReadOnlyList<ShopCustomer> Customers { get; init; } = [];

    /// <summary>The identifiers that the member gave up most recently, oldest first.</summary>
    public IReadOnlyList<FormerIdentifier> Former { get; init; } = [];

    public Birthday? Birthday { get; init; }

    /// <summary>The start of the next birthday that counts.</summary>
    public DateTimeOffset? BirthdayDueAt { get; init; }

    /// <summary>When a staff-set tier ends. It is cleared once that is processed.</summary>
    public DateTimeOffset? TierDueAt { get; init; }

    /// <summary>When the member's own request to close their account is next checked, to erase it.</summary>
    public DateTimeOffset? ErasureDueAt { get; init; }

    /// <summary>The language that the member chose, as a tag such as de or pt-BR.</summary>
    public string? Language { get; init; }

    /// <summary>Whether they agree to promotional mail. Null if they were never asked.</summary>
    public bool? Marketing { get; init; }

    public DateTimeOffset? MarketingAt { get; init; }

    public ConsentSource? MarketingSource { get; init; }

    public static Profile New(Guid account) =>
        new() { AccountId = account, ReferralCode = ReadableCode.New(CodeGroups) };

    public static string? ParseReferralCode(string text) => ReadableCode.Parse(text, CodeGroups);

    public bool HasContentOf(Profile other) =>
        this with { Cards = other.Cards, Merged = other.Merged, Customers = other.Customers, Former = other.Former }
            == other
        && Cards.SequenceEqual(other.Cards) && Merged.SequenceEqual(other.Merged)
        && Customers.SequenceEqual(other.Customers);

    /// <summary>Everything that finds the member, except their ids and referral codes.</summary>
    public IEnumerable<Identifier> Identifiers()
    {
        if (Email is not null)
        {
            yield return new(IdentifierKind.Email, Email);
        }

        if (Phone is not null && !IsPhoneUnconfirmed)
        {
            yield return new(IdentifierKind.Phone, Phone);
        }

        var cards = Cards.Select(card => new Identifier(IdentifierKind.Card, card));
        var customers = Customers.Select(customer => new Identifier(IdentifierKind.ShopCustomer, customer.Alias));
        foreach (var identifier in cards.Concat(Merged).Concat(customers))
        {
            yield return identifier;
        }
    }

    /// <summary>Where the member is mailed: at their confirmed email, or else at their id if that is one.</summary>
    public string? AddressFor(MemberId? member) =>
        Email is not null && !IsEmailUnconfirmed ? Email : member?.AsMailAddress();

    public ShopCustomer? Customer(string alias) => Customers.FirstOrDefault(customer => customer.Alias == alias);

    /// <param name="shop">What the aliases of a shop's customers start with.</param>
    public bool HasCustomerOf(string shop) =>
        Customers.Any(customer => customer.Alias.StartsWith(shop, StringComparison.Ordinal));

    /// <summary>Whether a customer of any shop has this number there.</summary>
    public bool HasCustomerNumber(MemberId number) =>
        Customers.Any(customer => customer.Alias.EndsWith($":{number}", StringComparison.Ordinal));

    /// <summary>The control that a customer has now, which the account may have ended.</summary>
    public CustomerControl ControlOf(string alias, Membership? membership)
    {
        var control = Customer(alias)?.Control ?? CustomerControl.None;
        var hasEnded = control == CustomerControl.Provisional && membership?.HasProvisionalController is not true;
        return hasEnded ? CustomerControl.None : control;
    }

    /// <summary>Adds a customer, or replaces the one with that alias.</summary>
    public Profile With(ShopCustomer customer) => this with
    {
        Customers = Customer(customer.Alias) is null
            ? [.. Customers, customer]
            : [.. Customers.Select(known => known.Alias == customer.Alias ? customer : known)],
    };

    /// <summary>Takes one kind of control from all customers but the one named.</summary>
    public Profile WithoutControl(CustomerControl control, string? except) => this with
    {
        Customers =
        [
            .. Customers.Select(customer => customer.Control == control && customer.Alias != except
                ? customer with { Control = CustomerControl.None }
                : customer),
        ],
    };

    /// <summary>The same answer again keeps its first time and source.</summary>
    public Profile WithMarketing(bool? answer, ConsentSource? source, DateTimeOffset? at) =>
        answer == Marketing ? this : this with
        {
            Marketing = answer,
            MarketingAt = answer is null ? null : at,
            MarketingSource = answer is null ? null : source,
        };

    /// <summary>Takes the time and source even of the same answer, so that an older one cannot undo it.</summary>
    public Profile WithNewestMarketing(bool answer, ConsentSource source, DateTimeOffset at) =>
        this with { Marketing = answer, MarketingAt = at, MarketingSource = source };

    /// <summary>Such a consent is of unknown age, so any other answer replaces it.</summary>
    public bool HasImportedConsent() => Marketing is true && MarketingSource == ConsentSource.Import;

    /// <summary>Whether the member themselves agreed to mail, and has an address for it.</summary>
    public bool HasOwnConsent(MemberId? member) => Marketing is true && AddressFor(member) is not null
        && MarketingSource is ConsentSource.Join or ConsentSource.Member or ConsentSource.Till or ConsentSource.Shop;

    public Profile WithFormer(IEnumerable<FormerIdentifier> givenUp) =>
        this with { Former = [.. Former.Concat(givenUp).TakeLast(MaxFormer)] };

    /// <summary>Adding or correcting only the year does not change when the birthday is due.</summary>
    public Profile With(Birthday? birthday, Zone zone, DateTimeOffset now) => this with
    {
        Birthday = birthday,
        BirthdayDueAt = birthday?.InAnyYear == Birthday?.InAnyYear ? BirthdayDueAt
            : birthday is { } day ? FirstAfter(day, now + BirthdayNotice, zone)
            : null,
    };

    /// <summary>Moves past the birthday that is due and returns its year, even if the zone has changed.</summary>
    public (Profile Next, int Year) AdvanceBirthday(Zone zone)
    {
        var (day, due) = (Birthday!.Value, BirthdayDueAt!.Value);
        var year = due.AddDays(day.InAnyYear.Month <= 6 ? 2 : -2).Year;
        return (this with { BirthdayDueAt = StartOf(day.In(year + 1), zone) }, year);
    }

    /// <summary>
    /// Fills what is missing from a merged member's profile. A confirmed email or phone replaces an unconfirmed one.
    /// Every identifier of either is kept.
    /// </summary>
    public Profile Absorb(MemberId member, Profile other, MemberId otherMember)
    {
        var both = this with
        {
            Name = Name ?? other.Name,
            Cards = [.. Cards.Union(other.Cards)],
            Merged = [],
            Customers = [.. Customers, .. other.Customers],
            Birthday = Birthday ?? other.Birthday,
            BirthdayDueAt = BirthdayDueAt ?? other.BirthdayDueAt,
            Language = Language ?? other.Language,
        };
        if (other.Marketing is not null && (Marketing is null || other.AnswerOverrules(this)))
        {
            both = both.WithMarketing(other.Marketing, other.MarketingSource, other.MarketingAt);
        }

        if (AddressFor(member) is null && other.AddressFor(otherMember) is { } address)
        {
            both = both with { Email = address, IsEmailUnconfirmed = false };
        }
        else if (AddressFor(member) is null && Email is null)
        {
            both = both with { Email = other.Email, IsEmailUnconfirmed = other.IsEmailUnconfirmed };
        }

        if (other.Phone is not null && (Phone is null || (IsPhoneUnconfirmed && !other.IsPhoneUnconfirmed)))
        {
            both = both with { Phone = other.Phone, IsPhoneUnconfirmed = other.IsPhoneUnconfirmed };
        }

        var further = Identifiers().Concat(other.Identifiers()).Except(both.Identifiers());
        return both.WithFormer(other.Former) with { Merged = [.. further] };
    }

    /// <summary>What stays of a member who was merged away, since friends may have their code.</summary>
    public Profile Emptied() => new() { AccountId = AccountId, ReferralCode = ReferralCode };

    /// <summary>The later answer counts. An imported consent is of unknown age, so it never beats a refusal.</summary>
    private bool AnswerOverrules(Profile other)
    {
        var (consent, refusal) = Marketing is true ? (this, other) : (other, this);
        var consentWins = !consent.HasImportedConsent() && consent.MarketingAt > refusal.MarketingAt;
        return consentWins == Marketing;
    }

    private static DateTimeOffset FirstAfter(Birthday day, DateTimeOffset time, Zone zone) =>
        Enumerable.Range(zone.Day(time).Year, 2)
            .Select(year => StartOf(day.In(year), zone))
            .First(start => start > time);

    private static DateTimeOffset StartOf(DateOnly day, Zone zone) => zone.EndOf(day.AddDays(-1));
}
