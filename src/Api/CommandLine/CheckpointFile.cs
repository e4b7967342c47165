using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Application.Verifying;

namespace LoyaltyPoints.Api.CommandLine;

/// <summary>
/// A checkpoint as text: a heading, "ACCOUNT SEQUENCE HASH" for each account in order, and "end COUNT". Later
/// releases have to read it.
/// </summary>
internal static class CheckpointFile
{
    private const string Kind = "loyalty-checkpoint";

    public static string Heading(DateTimeOffset now) => $"{Kind} 1 {CurrentTenant.Id} {Instant.Format(now)}";

    public static string Line(AccountSeal seal) => $"{seal.Account} {seal.Sequence} {seal.Hash}";

    public static string End(long count) => $"end {count}";

    public static IEnumerable<AccountSeal> Read(string path)
    {
        using var lines = File.ReadLines(path).Select(line => line.Trim()).GetEnumerator();
        if (!lines.MoveNext() || lines.Current.Split(' ') is not [Kind, "1", _, _])
        {
            throw new IOException($"{path} is no checkpoint that 'loyalty verify --save-checkpoint' wrote.");
        }

        var (count, previous) = (0L, Guid.Empty);
        while (lines.MoveNext() && lines.Current.Split(' ') is [var id, var number, { Length: 64 } hash]
            && Guid.TryParse(id, out var account) && account > previous && long.TryParse(number, out var sequence))
        {
            (count, previous) = (count + 1, account);
            yield return new AccountSeal(account, sequence, hash);
        }

        if (lines.Current != End(count))
        {
            throw new IOException($"The checkpoint {path} is damaged or cut short at line {count + 2}.");
        }
    }
}
