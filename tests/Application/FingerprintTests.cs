using LoyaltyPoints.Domain.Common;
using LoyaltyPoints.Domain.Ledger;
using NSubstitute;

namespace LoyaltyPoints.Application.Tests;

public sealed class FingerprintTests
{
    private readonly UseCases app = new();

    [Theory]
    [InlineData("\"amount\":10", "\"amount\":\"10.00\"")]
    [InlineData("\"amount\":10", "\"amount\":1e1")]
    [InlineData("\"amount\":0", "\"amount\":\"-0.0\"")]
    [InlineData("\"points\":10", "\"points\":10.0,\"amount\":null")]
    [InlineData(
        "\"points\":1,\"occurredAt\":\"2025-01-01T12:00:00Z\"",
        "\"occurredAt\":\"2025-01-01T13:00:00.000+01:00\",\"points\":1")]
    [InlineData("\"points\":1,\"currency\":\"usd\"", "\"points\":1,\"currency\":\"USD\"")]
    [InlineData("\"points\":1,\"tags\":[\"a\",\"b\"]", "\"points\":1,\"tags\":[\"b\",\"a\"]")]
    [InlineData(
        "\"points\":1,\"metadata\":{\"a\":1.0,\"b\":{\"c\":\"é\",\"d\":2}}",
        "\"points\":1,\"metadata\":{ \"b\":{\"d\":2,\"c\":\"\\u00e9\"}, \"a\":1 }")]
    public async Task Another_spelling_of_the_same_values_is_a_repeat(string first, string second)
    {
        await EarnAsync(first);

        Assert.True((await EarnAsync(second)).Value.IsRepeat);
    }

    [Theory]
    [InlineData("\"amount\":10", "\"amount\":100")]
    [InlineData("\"amount\":10", "\"points\":10")]
    [InlineData("\"points\":1", "\"points\":1,\"description\":\"x\"")]
    [InlineData("\"points\":1", "\"points\":1,\"occurredAt\":\"2025-03-01T12:00:00Z\"")]
    [InlineData("\"points\":1", "\"points\":1,\"expiresAt\":\"2026-01-01T00:00:00Z\"")]
    [InlineData("\"points\":1,\"source\":\"a\"", "\"points\":1,\"description\":\"a\"")]
    [InlineData("\"points\":1,\"tags\":[\"ab\"]", "\"points\":1,\"tags\":[\"a\",\"b\"]")]
    [InlineData("\"points\":1,\"metadata\":{\"a\":[1,2]}", "\"points\":1,\"metadata\":{\"a\":[2,1]}")]
    [InlineData("\"points\":1,\"metadata\":{\"a\":1}", "\"points\":1,\"metadata\":{\"a\":\"1\"}")]
    public async Task Other_values_under_the_same_reference_are_a_conflict(string first, string second)
    {
        await EarnAsync(first);

        Assert.Equal(RefusalCode.ReferenceConflict, (await EarnAsync(second)).Refusal?.Code);
    }

    /// <summary>Stored fingerprints are compared with new ones for ever, so the digest's input is pinned.</summary>
    [Fact]
    public async Task The_fingerprint_is_a_digest_of_the_fields_in_their_stored_format()
    {
        await EarnAsync("""
            "amount":"12.50","tags":["b","a"],"occurredAt":"2025-01-01T13:00:00+01:00","metadata":{"k":"v"}
            """);

        var append = app.Ledger.ReceivedCalls()
            .Single(call => call.GetMethodInfo().Name == nameof(ILedgerRepository.AppendAsync));
        var content =
            "member=3:annmetadata=9:{\"k\":\"v\"}amount=4:12.5occurredAt=20:2025-01-01T12:00:00Ztags=3:a\nb"u8;
        Assert.Equal(
            System.Security.Cryptography.SHA256.HashData(content)[..16],
            ((IReadOnlyList<Posting>)append.GetArguments()[1]!)[0].Entry.Fingerprint);
    }

    private Task<Result<Accounts.Operations.Receipt>> EarnAsync(string fields) =>
        app.DoAsync("earn", "ann", $$"""{"reference":"r",{{fields}} }""");
}
