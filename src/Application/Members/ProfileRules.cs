using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members.Localization;

namespace LoyaltyPoints.Application.Members;

/// <summary>Validation rules for a profile's fields, whoever sets them.</summary>
internal static class ProfileRules
{
    public static IRuleBuilderOptions<T, string?> Email<T>(this IRuleBuilder<T, string?> rule) =>
        rule.Must(email => email is null || ProfileText.Email(email) is not null)
            .WithMessage($"must be one email address of up to {MemberId.MaxLength} characters");

    public static IRuleBuilderOptions<T, Birthday?> NotAheadOf<T>(
        this IRuleBuilder<T, Birthday?> rule, TimeProvider clock) =>
        rule.Must(day => !(day?.Year > clock.GetUtcNow().Year)).WithMessage("must not be in the future");

    public static IRuleBuilderOptions<T, string?> Language<T>(this IRuleBuilder<T, string?> rule) =>
        rule.Must(tag => tag is null || LanguageTag.Parse(tag) is not null).WithMessage(LanguageTag.Rule);

    public static IRuleBuilderOptions<T, string?> OneOf<T>(this IRuleBuilder<T, string?> rule, Translations known) =>
        rule.Must(tag => known.Languages.Contains(tag))
            .WithMessage($"must be one of: {string.Join(", ", known.Languages)}");
}
