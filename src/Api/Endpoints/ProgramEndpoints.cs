using LoyaltyPoints.Api.Http;
using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Domain.Programs;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Api.Endpoints;

internal static class ProgramEndpoints
{
    public const string Example = """
        {"currency":"GBP","timeZone":"Europe/London","earn":{"points":2,"per":"1"},
         "expiry":{"kind":"rolling","months":12},
         "tiers":{"levels":[{"name":"Gold","threshold":1000,"multiplier":"1.5"}]}}
        """;

    public static void MapProgram(this IEndpointRouteBuilder routes)
    {
        routes.MapPut(
            "/program", (ApiCall call) => call.SendAsync((ProgramRules rules) => new PutProgram(rules, call.Actor)))
            .Needs(Access.Admin)
            .Describe("putProgram", "Add a version of the program")
            .Takes<ProgramRules>(Example)
            .Produces<ProgramRules>();

        routes.MapGet("/program", (ApiCall call) => call.SendAsync(new GetProgram(call.QueryTime("at"))))
            .Needs(Access.Read)
            .Describe("getProgram", "Read the program in force")
            .WithMetadata(Parameters.At)
            .Produces<ProgramRules>();

        routes.MapGet("/program/versions", (ApiCall call) => call.SendAsync(new ListProgramVersions(call.Page())))
            .Needs(Access.Read)
            .Describe("listProgramVersions", "List the program's versions")
            .Lists<ProgramRules>();

        routes.MapPost("/program/what-if", (ApiCall call) => call.SendAsync((ProgramRules draft) => new WhatIf(draft)))
            .Needs(Access.Admin)
            .Describe("whatIf", "Replay the history under a draft program, and compare it with what happened")
            .Takes<ProgramRules>(Example)
            .Produces<WhatIfResult>();

        routes.MapGroup("/promotions").MapPromotions();
        routes.MapGroup("/rewards").MapRewards();
    }

    private static void MapPromotions(this IEndpointRouteBuilder routes)
    {
        routes.MapPut("/{id}", (ApiCall call) =>
            call.SendAsync((Promotion offer) => new PutPromotion(offer with { Id = call.RouteId() }, call.Actor)))
            .Needs(Access.Admin)
            .Describe("putPromotion", "Create or replace a promotion", RefusalCode.LimitExceeded)
            .Takes<Promotion>("""{"multiplier":"2","weekdays":["saturday"],"hours":{"from":"09:00","until":"12:00"}}""")
            .Produces<Promotion>();

        routes.MapGet("/{id}", (ApiCall call) => call.SendAsync(new GetPromotion(call.RouteId())))
            .Needs(Access.Read)
            .Describe("getPromotion", "Read a promotion", RefusalCode.PromotionNotFound)
            .Produces<Promotion>();

        routes.MapDelete("/{id}", (ApiCall call) => call.SendAsync(new DeletePromotion(call.RouteId(), call.Actor)))
            .Needs(Access.Admin)
            .Describe("deletePromotion", "Remove a promotion", RefusalCode.PromotionNotFound)
            .Produces(204);

        routes.MapGet("", (ApiCall call) => call.SendAsync(new ListPromotions(call.Page())))
            .Needs(Access.Read)
            .Describe("listPromotions", "List promotions")
            .Lists<Promotion>();
    }

    private static void MapRewards(this IEndpointRouteBuilder routes)
    {
        routes.MapPut("/{id}", (ApiCall call) =>
            call.SendAsync((Reward reward) => new PutReward(reward with { Id = call.RouteId() }, call.Actor)))
            .Needs(Access.Admin)
            .Describe("putReward", "Create or replace a reward")
            .Takes<Reward>("""{"name":"Mug","points":400,"stock":50,"perMemberLimit":1}""")
            .Produces<Reward>();

        routes.MapGet("/{id}", (ApiCall call) => call.SendAsync(new GetReward(call.RouteId())))
            .Needs(Access.ReadOrTill)
            .Describe("getReward", "Read a reward", RefusalCode.RewardNotFound)
            .Produces<Reward>();

        routes.MapDelete("/{id}", (ApiCall call) => call.SendAsync(new DeleteReward(call.RouteId(), call.Actor)))
            .Needs(Access.Admin)
            .Describe("deleteReward", "Remove a reward", RefusalCode.RewardNotFound)
            .Produces(204);

        routes.MapGet("", (ApiCall call) => call.SendAsync(new ListRewards(call.Page())))
            .Needs(Access.ReadOrTill)
            .Describe("listRewards", "List rewards")
            .Lists<Reward>();
    }
}
