using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Infrastructure.Databases;
using Npgsql;

namespace LoyaltyPoints.Infrastructure.Storage.Accounts;

/// <summary>Reads and writes rows of <c>profiles</c>.</summary>
internal static class ProfileRows
{
    public static readonly Table<Profile> Table = new("profiles");

    private static readonly Column<Guid> AccountId = Table.Add("account_id", profile => profile.AccountId);
    private static readonly Column<string> ReferralCode = Table.Add("referral_code", profile => profile.ReferralCode);
    private static readonly Column<string?> Name = Table.Add("name", profile => profile.Name);
    private static readonly Column<string?> Email = Table.Add("email", profile => profile.Email);
    private static readonly Column<string?> Phone = Table.Add("phone", profile => profile.Phone);
    private static readonly Column<string> Cards = Table.Add("cards", profile => StoredJson.Write(profile.Cards));
    private static readonly Column<string> Merged = Table.Add("merged", profile => StoredJson.Write(profile.Merged));
    private static readonly Column<string> Former = Table.Add("former", profile => StoredJson.Write(profile.Former));
    private static readonly Column<string?> Day = Table.Add("birthday", profile => profile.Birthday?.ToString());
    private static readonly Column<DateTimeOffset?> BirthdayDueAt =
        Table.Add("birthday_due_at", profile => profile.BirthdayDueAt);
    private static readonly Column<DateTimeOffset?> TierDueAt = Table.Add("tier_due_at", profile => profile.TierDueAt);

    private static readonly Column<string> Customers =
        Table.Add("customers", profile => StoredJson.Write(profile.Customers));

    private static readonly Column<bool> IsEmailUnconfirmed =
        Table.Add("is_email_unconfirmed", profile => profile.IsEmailUnconfirmed);

    private static readonly Column<bool> IsPhoneUnconfirmed =
        Table.Add("is_phone_unconfirmed", profile => profile.IsPhoneUnconfirmed);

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
        };

        T[] ListOf<T>(Column<string> column) => Of(column) is not "[]" and var json ? StoredJson.Read<T[]>(json) : [];

        T Of<T>(Column<T> column) => (column with { Index = first + column.Index }).Of(row);
    }
}
