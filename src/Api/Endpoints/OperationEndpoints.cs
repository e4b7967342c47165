using System.Text.Json;
using System.Text.Json.Serialization;
using LoyaltyPoints.Api.Http;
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
    public static RefusalCode[] AllCodes { get; } =
        [MemberNotFound, ReferenceConflict, .. OperationDescriptor.All.SelectMany(
            operation => operation.Codes).Distinct()];

    public static void MapOperations(this IEndpointRouteBuilder routes)
    {
        foreach (var (name, command, summary, example, isForTills, codes) in OperationDescriptor.All)
        {
            routes.MapPost($"/members/{{member}}/{name}", (ApiCall call) => ApplyAsync(call, name))
                .Needs(isForTills ? Access.WriteOrTill : Access.Write)
                .Describe(name, summary, [MemberNotFound, ReferenceConflict, .. codes])
                .WithMetadata(new BodyDescription(command, example), Parameters.IdempotencyKey)
                .Produces<Receipt>(201)
                .Produces<Receipt>(200);
        }

        routes.MapPost("/batch", RunBatchAsync)
            .Needs(Access.WriteOrTill)
            .Describe("batch", "Apply up to 1,000 operations in order", AllCodes)
            .Takes<BatchRequest>(
                """
                {"atomic":true,
                 "operations":[{"operation":"earn","member":"ann","amount":"12.00","reference":"order-1004"}]}
                """)
            .Produces<BatchReply>();

        routes.MapPost("/quote", (ApiCall call) => call.SendAsync((QuotePoints query) => query))
            .Needs(Access.AnyScope)
            .Describe("quote", "See what an earn or an order would give", [CurrencyMismatch, LimitExceeded])
            .Takes<QuotePoints>("""{"member":"ann","amount":"42.50"}""")
            .Produces<QuoteView>();
    }

    public static int StatusOf(Receipt receipt) => receipt.IsRepeat ? 200 : 201;

    private static async Task ApplyAsync(ApiCall call, string operation)
    {
        var reader = call.Service<OperationReader>();
        var member = call.Route<MemberId>("member");
        var header = Parameters.IdempotencyKey.Name;
        var reference = call.Parse(header, call.Http.Request.Headers[header], ParseIdempotencyKey, Reference.Rule);
        var command = await call.ReadAsync(json => reader.Read(operation, member, json, call.Actor, reference));
        await call.AnswerAsync(command, (Receipt receipt) => call.Http.Response.JsonAsync(StatusOf(receipt), receipt));
    }

    /// <summary>The draft standard has the value in quotes; most clients send it bare.</summary>
    private static Reference? ParseIdempotencyKey(string value) =>
        Reference.Parse(value is ['"', .. var quoted, '"'] ? quoted.Replace("\\\"", "\"").Replace(@"\\", @"\") : value);

    private static async Task RunBatchAsync(
        ApiCall call, RequestReader requests, OrderRequestReader operations, RateLimits limits)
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
        result.IsRefused && Problem.Of(result.Refusal) is var problem
            ? new BatchResult(problem.Status, Code: problem.Code, Detail: problem.Detail, Errors: problem.Errors)
            : Of(result.Value);

    public static BatchResult Of(IReceipt? answer) => answer switch
    {
        Receipt receipt =>
            new(OperationEndpoints.StatusOf(receipt), receipt.Entry, receipt.Balance) { Voucher = receipt.Voucher },
        OrderReceipt(var order, var change, var stale, var balance) =>
            new(200, Balance: balance) { Order = order, Change = change, Stale = stale },
        _ => new(200),
    };
}
