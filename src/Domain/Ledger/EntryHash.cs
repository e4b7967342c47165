using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace LoyaltyPoints.Domain.Ledger;

/// <summary>
/// Chains an account's entries: SHA-256 over the previous entry's hash and this entry's fields. Stored hashes depend
/// on this layout, so it never changes. Numbers take eight bytes, big-endian; all else is preceded by its length.
/// </summary>
public static class EntryHash
{
    [ThreadStatic]
    private static ArrayBufferWriter<byte>? buffer;

    /// <param name="previous">The hash of the account's previous entry; empty for its first.</param>
    public static byte[] Of(LedgerEntry entry, ReadOnlySpan<byte> previous)
    {
        var content = buffer ?? new ArrayBufferWriter<byte>(1024);
        content.ResetWrittenCount();
        content.Add(previous);
        content.Add(entry.Id);
        content.Add(entry.AccountId);
        content.Add(entry.Sequence);
        content.Add(entry.Type.Name());
        content.Add(entry.Points.Value);
        content.Add(entry.Balance.Available.Value);
        content.Add(entry.Balance.Pending.Value);
        content.Add(entry.Balance.Held.Value);
        content.Add(entry.OccurredAt);
        content.Add(entry.RecordedAt);
        content.Add(entry.Reference?.Value ?? "");
        content.Add(entry.Fingerprint);
        content.Add(entry.ParentId ?? Guid.Empty);
        content.Add(entry.ExplanationJson);

        // An entry over thousands of lots must not pin its buffer to the thread.
        buffer = content.Capacity <= ushort.MaxValue ? content : null;
        return Digest.Of(content.WrittenSpan);
    }

    private static void Add(this ArrayBufferWriter<byte> content, long number)
    {
        BinaryPrimitives.WriteInt64BigEndian(content.GetSpan(sizeof(long)), number);
        content.Advance(sizeof(long));
    }

    private static void Add(this ArrayBufferWriter<byte> content, DateTimeOffset time) =>
        content.Add((time - DateTimeOffset.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond);

    private static void Add(this ArrayBufferWriter<byte> content, ReadOnlySpan<byte> bytes)
    {
        content.Add(bytes.Length);
        content.Write(bytes);
    }

    private static void Add(this ArrayBufferWriter<byte> content, Guid id)
    {
        Span<byte> bytes = stackalloc byte[16];
        id.TryWriteBytes(bytes, bigEndian: true, out _);
        content.Add(bytes);
    }

    private static void Add(this ArrayBufferWriter<byte> content, string text)
    {
        content.Add(Encoding.UTF8.GetByteCount(text));
        Encoding.UTF8.GetBytes(text, content);
    }
}
