namespace LoyaltyPoints.Application.Imports;

/// <summary>Room on disk for what is too large for memory. Nothing in it outlasts the process.</summary>
public interface IScratchSpace
{
    Stream NewFile();

    ISortedRows<T> NewSortedRows<T>(Comparison<T> order);
}

/// <summary>Takes any number of rows, and then gives them in order, any number of times.</summary>
public interface ISortedRows<T> : IDisposable
{
    long Count { get; }

    void Add(T row);

    IEnumerable<T> Read();
}
