using LoyaltyPoints.Application.Reporting;

namespace LoyaltyPoints.Api.Cli;

/// <summary>
/// A checkpoint as text: a heading, "ACCOUNT SEQUENCE HASH" for each account in order, and "end COUNT". Later
/// releases have to read it.
/// </summary>
internal static class CheckpointFile
{
    private const string Kind = "loyalty-checkpoint";

    public static string Heading(DateTimeOffset now) => $"{Kind} 1 {CurrentTenant.Id} {Instant.Format(now)}";

    public static string Line(AccountCheckpoint checkpoint) =>
        $"{checkpoint.Account} {checkpoint.Sequence} {checkpoint.Hash}";

    public static string End(long count) => $"end {count}";

    public static IEnumerable<AccountCheckpoint> Read(string path)
    {
        using var lines = File.ReadLines(path).Select(line => line.Trim()).GetEnumerator();
        if (!lines.MoveNext() || lines.Current.Split(' ') is not [Kind, "1", _, _])
        {
            throw new IOException($"{path} is no checkpoint that 'loyalty verify --save-checkpoint' wrote.");
        }

        var count = 0L;
        var previous = Guid.Empty;
        while (lines.MoveNext() && Parse(lines.Current) is { } checkpoint && checkpoint.Account > previous)
        {
            count++;
            previous = checkpoint.Account;
            yield return checkpoint;
        }

        if (lines.Current != End(count))
        {
            throw new IOException($"The checkpoint {path} is damaged or cut short at line {count + 2}.");
        }
    }

    /// <summary>A member who is only enrolled has no entry, and so no hash.</summary>
    private static AccountCheckpoint? Parse(string line) => line.Split(' ') switch
    {
        [var id, "0"] when Guid.TryParse(id, out var account) => new(account, 0, ""),
        [var id, var number, { Length: 64 } hash] when Guid.TryParse(id, out var account)
            && long.TryParse(number, out var sequence) => new(account, sequence, hash),
        _ => null,
    };
}
