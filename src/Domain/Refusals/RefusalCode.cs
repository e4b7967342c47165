namespace LoyaltyPoints.Domain.Refusals;

/// <summary>Every reason for saying no. Callers see the names in snake case, so a name never changes.</summary>
public enum RefusalCode
{
    InvalidRequest,
    Unauthenticated,
    Forbidden,
    NotFound,
    TenantNotFound,
    MemberNotFound,
    PurchaseNotFound,
    RedemptionNotFound,
    HoldNotFound,
    RewardNotFound,
    PromotionNotFound,
    KeyNotFound,
    MethodNotAllowed,
    ReferenceConflict,
    TenantExists,
    HostTaken,
    TooLarge,
    InsufficientPoints,
    RefundExceedsPurchase,
    ReversalExceedsRedemption,
    CaptureExceedsHold,
    HoldClosed,
    CurrencyMismatch,
    RewardUnavailable,
    LimitExceeded,
    RateLimited,
    InternalError,
    Unavailable,
}
