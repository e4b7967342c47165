using System.Text.Json;
using System.Text.Json.Serialization;
using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Messaging;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Domain.Ledger;
using static LoyaltyPoints.Domain.Common.RefusalCode;

namespace LoyaltyPoints.Api.Endpoints;

internal static class OperationEndpoints
{
    public static void MapOperations(this IEndpointRouteBuilder routes)
    {
        routes.MapPost("/v1/members/{member}/earn", Apply<EarnPoints>())
            .RequireAuthorization(Policies.WriteOrTill)
            .DescribeOperation<EarnPoints>(
                "Earn points for a purchase", """{"amount":"42.50","reference":"order-1001"}""",
                CurrencyMismatch, LimitExceeded, MemberBlocked);

        routes.MapPost("/v1/members/{member}/action", Apply<RecordAction>())
            .RequireAuthorization(Policies.WriteOrTill)
            .DescribeOperation<RecordAction>(
                "Give the points of an action", """{"action":"visit","reference":"visit-12"}""",
                ActionNotFound, ActionLimitReached, LimitExceeded, MemberBlocked);

        routes.MapPost("/v1/members/{member}/redeem", Apply<RedeemPoints>())
            .RequireAuthorization(Policies.WriteOrTill)
            .DescribeOperation<RedeemPoints>(
                "Spend points", """{"points":30,"reference":"order-1002"}""",
                InsufficientPoints, RewardNotFound, RewardUnavailable, RedemptionOutOfRange, MemberBlocked);

        routes.MapPost("/v1/members/{member}/refund", Apply<RefundPurchase>())
            .RequireAuthorization(Policies.WriteOrTill)
            .DescribeOperation<RefundPurchase>(
                "Take back a purchase's points",
                """{"purchase":"order-1001","amount":"10.00","reference":"return-7"}""",
                PurchaseNotFound, RefundExceedsPurchase, LimitExceeded);

        routes.MapPost("/v1/members/{member}/reverse", Apply<ReverseRedemption>())
            .RequireAuthorization(Policies.WriteOrTill)
            .DescribeOperation<ReverseRedemption>(
                "Give spent points back", """{"redemption":"order-1002","reference":"cancel-3"}""",
                RedemptionNotFound, ReversalExceedsRedemption, LimitExceeded, VoucherUsed, RedemptionOutOfRange);

        routes.MapPost("/v1/members/{member}/adjust", Apply<AdjustPoints>())
            .RequireAuthorization(Policies.Write)
            .DescribeOperation<AdjustPoints>(
                "Correct a balance", """{"points":25,"reason":"Late delivery","reference":"ticket-88"}""",
                InsufficientPoints, LimitExceeded);

        routes.MapPost("/v1/members/{member}/hold", Apply<HoldPoints>())
            .RequireAuthorization(Policies.WriteOrTill)
            .DescribeOperation<HoldPoints>(
                "Set points aside", """{"points":20,"reference":"cart-55"}""",
                InsufficientPoints, RedemptionOutOfRange, MemberBlocked);

        routes.MapPost("/v1/members/{member}/capture", Apply<CaptureHold>())
            .RequireAuthorization(Policies.WriteOrTill)
            .DescribeOperation<CaptureHold>(
                "Spend held points", """{"hold":"cart-55","points":15,"reference":"order-1003"}""",
                HoldNotFound, HoldClosed, CaptureExceedsHold, MemberBlocked);

        routes.MapPost("/v1/members/{member}/release", Apply<ReleaseHold>())
            .RequireAuthorization(Policies.WriteOrTill)
            .DescribeOperation<ReleaseHold>(
                "Give held points back", """{"hold":"cart-55","reference":"cart-55"}""", HoldNotFound, HoldClosed);

        routes.MapPost("/v1/members/{member}/transfer", Apply<TransferPoints>())
            .RequireAuthorization(Policies.Write)
            .DescribeOperation<TransferPoints>(
                "Move points to another member", """{"to":"bob","points":10,"reference":"gift-2"}""",
                InsufficientPoints, LimitExceeded, MemberBlocked);

        routes.MapPost("/v1/members/{member}/merge", Apply<MergeMembers>())
            .RequireAuthorization(Policies.Write)
            .DescribeOperation<MergeMembers>(
                "Merge another member into this one", """{"from":"ann-old","reference":"merge-1"}""", LimitExceeded);

        routes.MapPost("/v1/batch", RunBatchAsync)
            .RequireAuthorization(Policies.WriteOrTill)
            .Describe("batch", "Apply up to 1,000 operations in order")
            .CarriesOperations()
            .Takes<BatchRequest>(
                """
                {"atomic":true,
                 "operations":[{"operation":"earn","member":"ann","amount":"12.00","reference":"order-1004"}]}
                """)
            .Produces<BatchReply>();

        routes.MapPost("/v1/quote", (ApiCall call) => call.SendAsync((QuotePoints query) => query))
            .RequireAuthorization(Policies.AnyKey)
            .Describe("quote", "See what an earn or an order would give", CurrencyMismatch, LimitExceeded)
            .Takes<QuotePoints>("""{"member":"ann","amount":"42.50"}""")
            .Produces<QuoteView>();
    }

    public static int StatusOf(Receipt receipt) => receipt.IsRepeat ? 200 : 201;

    private static string NameOf<TCommand>() =>
        OperationReader.Operations.Single(operation => operation.Value == typeof(TCommand)).Key;

    private static void DescribeOperation<TCommand>(
        this RouteHandlerBuilder endpoint, string summary, string example, params RefusalCode[] codes) => endpoint
        .Describe(NameOf<TCommand>(), summary, [MemberNotFound, ReferenceConflict, .. codes])
        .Takes<TCommand>(example)
        .WithMetadata(Parameters.IdempotencyKey)
        .Produces<Receipt>(201)
        .Produces<Receipt>(200);

    private static Func<ApiCall, Task> Apply<TCommand>()
    {
        var operation = NameOf<TCommand>();
        return call => ApplyAsync(call, operation);
    }

    private static async Task ApplyAsync(ApiCall call, string operation)
    {
        var reader = call.Service<OperationReader>();
        var member = call.Route<MemberId>("member");
        var header = Parameters.IdempotencyKey.Name;
        var reference = call.Parse(header, call.Http.Request.Headers[header], ParseIdempotencyKey, Reference.Rule);
        var command = await call.ReadAsync(json => reader.Read(operation, member, json, call.Actor, reference));
        await call.AnswerAsync(command, (Receipt receipt) => call.Http.Response.JsonAsync(StatusOf(receipt), receipt));
    }

    /// <summary>The IETF draft puts the value in quotes; most clients send it bare.</summary>
    private static Reference? ParseIdempotencyKey(string value) =>
        Reference.Parse(value is ['"', .. var quoted, '"'] ? quoted.Replace("\\\"", "\"").Replace(@"\\", @"\") : value);

    private static async Task RunBatchAsync(
        ApiCall call, RequestReader requests, OrderRequestReader operations, CostlyRequestLimiter limits)
    {
        using var turn = await limits.WaitForBatchTurnAsync(call.Http.RequestAborted);
        var batch = await call.ReadAsync(json => requests.Read(json, (BatchRequest body) =>
            new RunOperations(
                body.Atomic, [.. body.Operations.Take(RunOperations.MaxOperations + 1)
                    .Select(item => operations.ReadBatchItem(item, call.Actor))])));
        await call.AnswerAsync(batch, (IReadOnlyList<Result<IReceipt>> results) =>
            call.Http.Response.JsonAsync(200, new BatchReply([.. results.Select(BatchResult.Of)])));
    }
}

/// <summary>Operations to apply in order.</summary>
internal sealed record BatchRequest
{
    /// <summary>Whether one refusal undoes them all, and is the reply.</summary>
    public bool Atomic { get; init; }

    /// <summary>Each is an operation's body, with "operation" and "member". An "order" also has its "id".</summary>
    [RequiredField, OperationList]
    public IReadOnlyList<JsonElement> Operations { get; init; } = [];
}

/// <summary>One result for each operation, in the same order.</summary>
internal sealed record BatchReply(IReadOnlyList<BatchResult> Results);

/// <summary>What the operation's own route would have answered: an entry or an order, or a problem.</summary>
internal sealed record BatchResult(
    int Status,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] EntrySummary? Entry = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Balance? Balance = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] RefusalCode? Code = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Detail = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Dictionary<string, string[]>? Errors = null)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OrderView? Order { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Points? Change { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? Stale { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public VoucherView? Voucher { get; init; }

    public static BatchResult Of(Result<IReceipt> result) =>
        result.IsRefused ? Of(Problem.Of(result.Refusal)) : Of(result.Value);

    public static BatchResult Of(IReceipt? answer) => answer switch
    {
        Receipt receipt =>
            new(OperationEndpoints.StatusOf(receipt), receipt.Entry, receipt.Balance) { Voucher = receipt.Voucher },
        OrderReceipt(var order, var change, var stale, var balance) =>
            new(200, Balance: balance) { Order = order, Change = change, Stale = stale },
        _ => new(200),
    };

    private static BatchResult Of(Problem problem) =>
        new(problem.Status, Code: problem.Code, Detail: problem.Detail, Errors: problem.Errors);
}
