using System.Runtime.InteropServices;

namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

/// <summary>
/// What one transaction has loaded or locked, so that it reads each row once and holds it as one object. Each
/// repository declares its own kind of map, such as <c>AccountIdentityMap</c>.
/// </summary>
internal sealed class IdentityMaps
{
    private readonly Dictionary<Type, object> maps = [];

    public T Get<T>()
        where T : class, new() =>
        (T)(CollectionsMarshal.GetValueRefOrAddDefault(maps, typeof(T), out _) ??= new T());

    public void Forget<T>() => maps.Remove(typeof(T));
}
