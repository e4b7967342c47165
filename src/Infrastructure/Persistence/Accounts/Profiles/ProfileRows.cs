using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts.Profiles;

internal static class ProfileRows
{
    public static readonly SqlTable<Profile> Table = new("profiles");

    private static readonly SqlColumn<Guid> AccountId = Table.Add("account_id", profile => profile.AccountId);
    private static readonly SqlColumn<string> ReferralCode = Table.Add(
        "referral_code", profile => profile.ReferralCode);
    private static readonly SqlColumn<string?> Name = Table.Add("name", profile => profile.Name);
    private static readonly SqlColumn<string?> Email = Table.Add("email", profile => profile.Email);
    private static readonly SqlColumn<string?> Phone = Table.Add("phone", profile => profile.Phone);
    private static readonly SqlColumn<string> Cards = Table.Add("cards", profile => StoredJson.Write(profile.Cards));
    private static readonly SqlColumn<string> Merged = Table.Add("merged", profile => StoredJson.Write(profile.Merged));
    private static readonly SqlColumn<string> Former = Table.Add("former", profile => StoredJson.Write(profile.Former));
    private static readonly SqlColumn<string?> Day = Table.Add("birthday", profile => profile.Birthday?.ToString());
    private static readonly SqlColumn<DateTimeOffset?> BirthdayDueAt =
        Table.Add("birthday_due_at", profile => profile.BirthdayDueAt);
    private static readonly SqlColumn<DateTimeOffset?> TierDueAt = Table.Add(
        "tier_due_at", profile => profile.TierDueAt);

    private static readonly SqlColumn<string> Customers =
        Table.Add("customers", profile => StoredJson.Write(profile.Customers));

    private static readonly SqlColumn<bool> IsEmailUnconfirmed =
        Table.Add("is_email_unconfirmed", profile => profile.IsEmailUnconfirmed);

    private static readonly SqlColumn<bool> IsPhoneUnconfirmed =
        Table.Add("is_phone_unconfirmed", profile => profile.IsPhoneUnconfirmed);
    private static readonly SqlColumn<DateTimeOffset?> ErasureDueAt =
        Table.Add("erasure_due_at", profile => profile.ErasureDueAt);
    private static readonly SqlColumn<string?> Language = Table.Add("language", profile => profile.Language);
    private static readonly SqlColumn<bool?> Marketing = Table.Add("marketing", profile => profile.Marketing);
    private static readonly SqlColumn<DateTimeOffset?> MarketingAt =
        Table.Add("marketing_at", profile => profile.MarketingAt);
    private static readonly SqlColumn<string?> MarketingSource =
        Table.Add("marketing_source", profile => profile.MarketingSource is { } source ? EnumNames.Of(source) : null);

    public static string Upsert { get; } = Table.Upsert();

    /// <param name="first">Where its columns start in the row.</param>
    public static Profile Read(NpgsqlDataReader row, int first = 0)
    {
        return new()
        {
            AccountId = Of(AccountId),
            ReferralCode = Of(ReferralCode),
            Name = Of(Name),
            Email = Of(Email),
            Phone = Of(Phone),
            IsEmailUnconfirmed = Of(IsEmailUnconfirmed),
            IsPhoneUnconfirmed = Of(IsPhoneUnconfirmed),
            Cards = ListOf<string>(Cards),
            Merged = ListOf<Identifier>(Merged),
            Customers = ListOf<ShopCustomer>(Customers),
            Former = ListOf<FormerIdentifier>(Former),
            Birthday = Of(Day) is { } day ? Birthday.Parse(day) : null,
            BirthdayDueAt = Of(BirthdayDueAt),
            TierDueAt = Of(TierDueAt),
            ErasureDueAt = Of(ErasureDueAt),
            Language = Of(Language),
            Marketing = Of(Marketing),
            MarketingAt = Of(MarketingAt),
            MarketingSource = Of(MarketingSource) is { } source ? EnumNames.Parse<ConsentSource>(source) : null,
        };

        T[] ListOf<T>(SqlColumn<string> column) => StoredJson.ReadArray<T>(Of(column));

        T Of<T>(SqlColumn<T> column) => (column with { Index = first + column.Index }).Of(row);
    }
}
