using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Domain.Programs;
using LoyaltyPoints.Domain.Rewards;
using static LoyaltyPoints.Domain.Common.RefusalCode;

namespace LoyaltyPoints.Api.Endpoints;

internal static class ProgramEndpoints
{
    private const string Example = """
        {"currency":"GBP","timeZone":"Europe/London","earn":{"points":2,"per":"1"},
         "expiry":{"kind":"rolling","months":12},
         "tiers":{"levels":[{"name":"Gold","threshold":1000,"multiplier":"1.5"}]}}
        """;

    public static void MapProgram(this IEndpointRouteBuilder routes)
    {
        routes.MapPut("/v1/program", (ApiCall call) =>
                call.SendAsync((ProgramRules rules) => new PutProgram(rules, call.Actor)))
            .RequireAuthorization(Policies.Admin)
            .Describe("putProgram", "Add a version of the program")
            .Takes<ProgramRules>(Example)
            .Produces<ProgramRules>();

        routes.MapGet("/v1/program", (ApiCall call) => call.SendAsync(new GetProgram(call.QueryTime("at"))))
            .RequireAuthorization(Policies.Read)
            .Describe("getProgram", "Read the program in force")
            .WithMetadata(Parameters.At)
            .Produces<ProgramRules>();

        routes.MapGet("/v1/program/redeem", (ApiCall call) => call.SendAsync(new GetRedeemRule()))
            .RequireAuthorization(Policies.ReadOrTill)
            .Describe("getRedeemRule", "Read the fewest and the most points that one redeem or hold may take")
            .Produces<RedeemRule>();

        routes.MapGet("/v1/program/versions", (ApiCall call) => call.SendAsync(new ListProgramVersions(call.Page())))
            .RequireAuthorization(Policies.Read)
            .Describe("listProgramVersions", "List the program's versions")
            .Lists<ProgramRules>();

        routes.MapPost("/v1/program/what-if", (ApiCall call) =>
                call.SendAsync((ProgramRules draft) => new WhatIf(draft)))
            .RequireAuthorization(Policies.Admin)
            .Describe("whatIf", "Replay the history under a draft program and under the one in force")
            .Takes<ProgramRules>(Example)
            .Produces<WhatIfResult>();

        routes.MapActions();
        routes.MapPromotions();
        routes.MapRewards();
    }

    private static void MapPromotions(this IEndpointRouteBuilder routes)
    {
        routes.MapPut("/v1/promotions/{id}", (ApiCall call) =>
                call.SendAsync((Promotion offer) => new PutPromotion(offer with { Id = call.RouteId() }, call.Actor)))
            .RequireAuthorization(Policies.Admin)
            .Describe("putPromotion", "Create or replace a promotion", LimitExceeded)
            .Takes<Promotion>("""{"multiplier":"2","weekdays":["saturday"],"hours":{"from":"09:00","until":"12:00"}}""")
            .Produces<Promotion>();

        routes.MapGet("/v1/promotions/{id}", (ApiCall call) => call.SendAsync(new GetPromotion(call.RouteId())))
            .RequireAuthorization(Policies.Read)
            .Describe("getPromotion", "Read a promotion", PromotionNotFound)
            .Produces<Promotion>();

        routes.MapDelete("/v1/promotions/{id}", (ApiCall call) =>
                call.SendAsync(new DeletePromotion(call.RouteId(), call.Actor)))
            .RequireAuthorization(Policies.Admin)
            .Describe("deletePromotion", "Remove a promotion", PromotionNotFound)
            .Produces(204);

        routes.MapGet("/v1/promotions", (ApiCall call) => call.SendAsync(new ListPromotions(call.Page())))
            .RequireAuthorization(Policies.Read)
            .Describe("listPromotions", "List promotions")
            .Lists<Promotion>();
    }

    private static void MapRewards(this IEndpointRouteBuilder routes)
    {
        routes.MapPut("/v1/rewards/{id}", (ApiCall call) =>
                call.SendAsync((Reward reward) => new PutReward(reward with { Id = call.RouteId() }, call.Actor)))
            .RequireAuthorization(Policies.Admin)
            .Describe("putReward", "Create or replace a reward")
            .Takes<Reward>("""{"name":"Mug","points":400,"stock":50,"perMemberLimit":1}""")
            .Produces<Reward>();

        routes.MapGet("/v1/rewards/{id}", (ApiCall call) => call.SendAsync(new GetReward(call.RouteId())))
            .RequireAuthorization(Policies.ReadOrTill)
            .Describe("getReward", "Read a reward", RewardNotFound)
            .Produces<Reward>();

        routes.MapDelete("/v1/rewards/{id}", (ApiCall call) =>
                call.SendAsync(new DeleteReward(call.RouteId(), call.Actor)))
            .RequireAuthorization(Policies.Admin)
            .Describe("deleteReward", "Remove a reward", RewardNotFound)
            .Produces(204);

        routes.MapGet("/v1/rewards", (ApiCall call) => call.SendAsync(new ListRewards(call.Page())))
            .RequireAuthorization(Policies.ReadOrTill)
            .Describe("listRewards", "List rewards")
            .Lists<Reward>();
    }
}
