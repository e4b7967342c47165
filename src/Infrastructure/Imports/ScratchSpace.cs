using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Infrastructure.Imports;

internal sealed class ScratchSpace : IScratchSpace
{
    public Stream NewFile()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(
            path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 1 << 16, FileOptions.None);

        // Once unlinked, the file and the members' ids in it vanish when it is closed, however the process ends.
        File.Delete(path);
        return file;
    }

    public ISortedRows<T> NewSortedRows<T>(Comparison<T> order) => new SortedRows<T>(this, order);
}
