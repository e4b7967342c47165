using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Members.Localization;

/// <summary>Refusals as a member or a clerk reads them. The API's own details are for programmers.</summary>
public static class RefusalTexts
{
    /// <summary>The same refusal, with whole sentences in the reader's language.</summary>
    public static Refusal Translate(this Localizer texts, Refusal refusal)
    {
        List<FieldProblem> fields =
        [
            .. refusal.Fields.Select(problem => problem with { Problem = texts.ProblemOf(problem.Field) }),
        ];
        return fields is []
            ? refusal with { Detail = texts.Explain(refusal.Code) }
            : Refusal.Invalid(fields) with { Detail = string.Join(' ', fields.Select(one => one.Problem).Distinct()) };
    }

    public static string Explain(this Localizer texts, RefusalCode code) => code switch
    {
        RefusalCode.InsufficientPoints => texts["Refusal.InsufficientPoints"],
        RefusalCode.RewardNotFound or RefusalCode.RewardUnavailable => texts["Refusal.RewardUnavailable"],
        RefusalCode.ActionLimitReached => texts["Refusal.ActionLimitReached"],
        RefusalCode.ActionNotFound => texts["Refusal.ActionNotFound"],
        RefusalCode.MemberBlocked => texts["Refusal.MemberBlocked"],
        RefusalCode.MemberNotFound => texts["Refusal.MemberNotFound"],
        RefusalCode.AliasTaken => texts["Refusal.AliasTaken"],
        RefusalCode.ReferralRefused => texts["Refusal.ReferralRefused"],
        RefusalCode.VoucherNotFound => texts["Refusal.VoucherNotFound"],
        RefusalCode.VoucherUsed => texts["Refusal.VoucherUsed"],
        RefusalCode.VoucherClosed => texts["Refusal.VoucherClosed"],
        RefusalCode.ProofRequired => texts["Refusal.ProofRequired"],
        RefusalCode.Unauthenticated => texts["Refusal.Unauthenticated"],
        RefusalCode.Forbidden => texts["Refusal.Forbidden"],
        RefusalCode.LimitExceeded => texts["Refusal.LimitExceeded"],
        RefusalCode.RateLimited => texts["Refusal.RateLimited"],
        RefusalCode.Unavailable => texts["Refusal.Unavailable"],
        RefusalCode.NotFound or RefusalCode.TenantNotFound => texts["Refusal.NotFound"],
        _ => texts["Refusal.Other"],
    };

    private static string ProblemOf(this Localizer texts, string field) => field.Split('[')[0] switch
    {
        "name" => texts["Invalid.Name"],
        "email" => texts["Invalid.Email"],
        "phone" => texts["Invalid.Phone"],
        "cards" => texts["Invalid.Card"],
        "birthday" => texts["Invalid.Birthday"],
        "referredBy" => texts["Invalid.Referrer"],
        "amount" => texts["Invalid.Amount", 4.2m.ToString("0.00", texts.Culture)],
        "quantity" => texts["Invalid.Quantity"],
        "key" => texts["Invalid.Key"],
        "signIn" => texts["Invalid.SignIn", PasswordRules.MaxFailures, PasswordRules.LockoutMinutes],
        "password" => texts["Invalid.Password", PasswordRules.MinLength],
        "passkey" => texts["Invalid.Passkey"],
        "lastPasskey" => texts["Invalid.LastPasskey"],
        "tillPin" => texts["Invalid.Pin", TillPin.MaxFailures],
        "otherLocation" => texts["Invalid.OtherLocation"],
        "newPin" => texts["Invalid.NewPin"],
        _ => texts["Invalid.Other", field],
    };
}
