using System.Text;
using System.Text.Json;
using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Infrastructure.Imports;

/// <summary>A merge sort that keeps one run in memory, and the others on disk.</summary>
internal sealed class SortedRows<T>(IScratchSpace scratch, Comparison<T> order, int runLength = 50_000)
    : ISortedRows<T>
{
    private const int BlockLength = 200;

    private static readonly JsonSerializerOptions Json = new()
    {
        DefaultIgnoreCondition = System.Text.Json.Serialization.JsonIgnoreCondition.WhenWritingDefault,
    };

    private readonly List<Stream> runs = [];
    private List<T> latest = [];

    public long Count { get; private set; }

    public void Add(T row)
    {
        if (latest.Count == runLength)
        {
            Spill();
        }

        latest.Add(row);
        Count++;
    }

    public IEnumerable<T> Read()
    {
        if (runs.Count == 0)
        {
            latest.Sort(order);
            return latest;
        }

        Spill();
        return Merge();
    }

    public void Dispose()
    {
        foreach (var run in runs)
        {
            run.Dispose();
        }
    }

    private static IEnumerable<T> ReadRun(Stream run)
    {
        run.Position = 0;
        using var reader = new BinaryReader(run, Encoding.UTF8, leaveOpen: true);
        while (reader.ReadInt32() is var length and > 0)
        {
            foreach (var row in JsonSerializer.Deserialize<T[]>(reader.ReadBytes(length), Json)!)
            {
                yield return row;
            }
        }
    }

    private void Spill()
    {
        runs.Add(scratch.NewFile());
        using var writer = new BinaryWriter(runs[^1], Encoding.UTF8, leaveOpen: true);
        latest.Sort(order);
        foreach (var block in latest.Chunk(BlockLength).Select(rows => JsonSerializer.SerializeToUtf8Bytes(rows, Json)))
        {
            writer.Write(block.Length);
            writer.Write(block);
        }

        writer.Write(0);
        latest = [];
    }

    private IEnumerable<T> Merge()
    {
        var heads = new PriorityQueue<IEnumerator<T>, T>(Comparer<T>.Create(order));
        foreach (var file in runs)
        {
            Advance(ReadRun(file).GetEnumerator());
        }

        while (heads.TryDequeue(out var run, out var row))
        {
            yield return row;
            Advance(run);
        }

        void Advance(IEnumerator<T> run)
        {
            if (run.MoveNext())
            {
                heads.Enqueue(run, run.Current);
            }
        }
    }
}
