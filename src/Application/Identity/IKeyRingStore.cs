namespace LoyaltyPoints.Application.Identity;

/// <summary>Keeps the keys that protect the console's cookies and forms where every instance finds them.</summary>
public interface IKeyRingStore
{
    Task<List<string>> ReadAsync();

    /// <summary>Adds nothing if another instance has just added one, so that all come to use the same.</summary>
    Task AddAsync(string key);
}
