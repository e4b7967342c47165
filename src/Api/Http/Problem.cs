using System.Text.Json.Serialization;
using static LoyaltyPoints.Domain.Common.RefusalCode;

namespace LoyaltyPoints.Api.Http;

/// <summary>An RFC 9457 problem. Act on its <c>code</c>; show or log its <c>detail</c>.</summary>
/// <param name="Type">The code, as a URI.</param>
/// <param name="Title">The code, in words.</param>
/// <param name="Detail">What to change.</param>
/// <param name="Errors">For invalid_request: what is wrong with each field.</param>
/// <param name="Index">For an atomic batch: which operation was refused, counting from 0.</param>
internal sealed record Problem(
    string Type,
    string Title,
    int Status,
    RefusalCode Code,
    string Detail,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Dictionary<string, string[]>? Errors = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? Index = null)
{
    public const string ContentType = "application/problem+json";

    public static Problem Of(Refusal refusal)
    {
        var name = EnumNames.Of(refusal.Code);
        var errors = refusal.Fields.Count == 0
            ? null
            : refusal.Fields.GroupBy(field => field.Field, field => field.Problem)
                .ToDictionary(same => same.Key, same => same.ToArray());
        return new Problem(
            $"urn:loyaltypoints:problem:{name}",
            char.ToUpperInvariant(name[0]) + name[1..].Replace('_', ' '),
            StatusOf(refusal.Code),
            refusal.Code,
            refusal.Detail,
            errors,
            refusal.OperationIndex);
    }

    public static int StatusOf(RefusalCode code) => code switch
    {
        InvalidRequest => 400,
        Unauthenticated => 401,
        Forbidden or ProofRequired => 403,
        NotFound or TenantNotFound or MemberNotFound or PurchaseNotFound or RedemptionNotFound or HoldNotFound
            or RewardNotFound or PromotionNotFound or KeyNotFound or WebhookNotFound or DeliveryNotFound
            or ImportNotFound or OrderNotFound or VoucherNotFound or ConnectorNotFound or LocationNotFound
            or FindingNotFound or StampCardNotFound or ActionNotFound => 404,
        MethodNotAllowed => 405,
        ReferenceConflict or TenantExists or HostTaken or ImportRunning or AliasTaken => 409,
        CursorExpired => 410,
        TooLarge => 413,
        InsufficientPoints or RefundExceedsPurchase or ReversalExceedsRedemption or CaptureExceedsHold or HoldClosed
            or CurrencyMismatch or RewardUnavailable or LimitExceeded or RedemptionOutOfRange or ActionLimitReached
            or VoucherUsed or VoucherClosed or ReferralRefused or MemberBlocked or ConnectorLacksCredentials => 422,
        RateLimited => 429,
        Unavailable => 503,
        _ => 500,
    };
}
