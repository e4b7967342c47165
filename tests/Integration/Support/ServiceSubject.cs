using System.Text.Json;
using System.Text.Json.Nodes;
using LoyaltyPoints.Domain.Common;
using LoyaltyPoints.Model;
using LoyaltyPoints.Model.Scripts;
using Npgsql;

namespace LoyaltyPoints.Integration.Tests.Support;

/// <summary>Plays a script over HTTP, and looks at the tables through a connection of its own.</summary>
internal sealed class ServiceSubject(Shop shop, NpgsqlConnection connection) : ISubject
{
    public DateTimeOffset Now { set => shop.Now = value; }

    public Task DoAsync(ModelAction deed) => deed switch
    {
        Send(var operation, var expected) => SendAndRepeatAsync(operation, expected),
        SendBatch batch => SendAsync(batch),
        PutModelProgram(var plan) => shop.PutAsync("/program", ModelJson.Json(plan)).Expect(200),
        PutModelPromotion(var id, { } offer) => shop.PutAsync($"/promotions/{id}", ModelJson.Json(offer)).Expect(200),
        PutModelPromotion(var id, null) => shop.DeleteAsync($"/promotions/{id}").Expect(204),
        PutModelWayToEarn(var id, { } way) => shop.PutAsync($"/actions/{id}", ModelJson.Json(way)).Expect(200),
        PutModelWayToEarn(var id, null) => shop.DeleteAsync($"/actions/{id}").Expect(204),
        EraseMember(var member, var exists) => shop.DeleteAsync($"/members/{member}").Expect(exists ? 204 : 404),
        Sweep => shop.SweepAsync(),
        _ => Task.CompletedTask,
    };

    public async Task<ModelMemberView?> ReadAsync(string member, DateTimeOffset? at)
    {
        var reply = await shop.GetAsync($"/members/{member}{Query(at)}");
        if (reply.Status == 404)
        {
            return null;
        }

        var expiring = reply.Expect(200).Items("expiring")
            .Select(due => (due.Number("points"), Times.At(due.Text("expiresAt"))));
        var tier = (string?)reply.Json!["tier"];
        return new ModelMemberView(
            reply.Text("id"), FundsOf(reply.Json), tier, reply.Number("tierCredit"),
            ModelMemberView.Schedule(expiring));
    }

    public async Task<Totals> SummarizeAsync(DateTimeOffset? at) =>
        (await shop.GetAsync($"/reports/summary{Query(at)}").Expect(200)).Json.Deserialize<Totals>(ModelJson.Options)!;

    public async Task CheckBooksAsync()
    {
        await StoredDataAssertions.AssertSoundAsync(connection);
        await shop.VerifyAsync();
        await shop.AssertReplayAgreesAsync();
        await shop.PostAsync("/program/what-if", """{"earn":{"per":3},"expiry":{"kind":"inactivity","days":2}}""")
            .Expect(200);
    }

    private static string Query(DateTimeOffset? at) => at is { } time ? $"?at={Instant.Format(time)}" : "";

    private static ModelBalance FundsOf(JsonNode answer) =>
        answer["balance"].Deserialize<ModelBalance>(ModelJson.Options)!;

    private static Outcome OutcomeOf(long status, JsonNode answer) => status is 200 or 201
        ? new Outcome(
            status == 201 ? Outcome.Applied : Outcome.Repeated, answer.Number("entry.points"), FundsOf(answer))
        : new Outcome(answer.Text("code"));

    private static JsonObject BodyOf(Operation operation, bool inBatch)
    {
        var body = JsonSerializer.SerializeToNode(operation, ModelJson.Options)!.AsObject();
        body.Remove("name");
        if (inBatch)
        {
            body["operation"] = operation.Name;
        }
        else
        {
            body.Remove("member");
        }

        return body;
    }

    private async Task SendAndRepeatAsync(Operation operation, Outcome expected)
    {
        var first = await shop.DoAsync(operation.Name, operation.Member, BodyOf(operation, inBatch: false));
        Assert.Equal(expected, OutcomeOf(first.Status, first.Json!));
        if (!expected.IsRefused)
        {
            var entries = await CountEntriesAsync();
            var again = await shop.DoAsync(operation.Name, operation.Member, BodyOf(operation, inBatch: false));
            Assert.Equal((200, first.Body, entries), (again.Status, again.Body, await CountEntriesAsync()));
        }
    }

    private async Task SendAsync(SendBatch batch)
    {
        var operations = batch.Operations.Select(operation => BodyOf(operation, inBatch: true));
        var reply = await shop.PostAsync("/batch", new { atomic = batch.Atomic, operations });
        var answers = reply.Status == 200 ? reply.Items("results") : [reply.Json!];
        Assert.Equal(batch.Expected, answers.Select(answer => OutcomeOf(answer.Number("status"), answer)));
    }

    private async Task<string> CountEntriesAsync() =>
        (await TestPostgres.SqlAsync(connection, "select count(*) from ledger"))[0];
}
