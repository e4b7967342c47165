namespace LoyaltyPoints.Application.Identity;

/// <summary>Stores the data-protection keys of the console's cookies and forms, shared by all instances.</summary>
public interface IKeyRingStore
{
    Task<List<string>> ReadAsync();

    /// <summary>Adds nothing if another instance has just added one, so that all use the same key.</summary>
    Task AddAsync(string key);
}
