namespace LoyaltyPoints.Application.Imports;

/// <summary>Temporary disk space for what is too large for memory. Nothing in it outlasts the process.</summary>
public interface IScratchSpace
{
    Stream NewFile();

    ISortedRows<T> NewSortedRows<T>(Comparison<T> order);
}

/// <summary>An external sort: add any number of rows, and then read them in order any number of times.</summary>
public interface ISortedRows<T> : IDisposable
{
    long Count { get; }

    void Add(T row);

    IEnumerable<T> Read();
}
