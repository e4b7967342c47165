namespace LoyaltyPoints.Testing;

/// <summary>Finds files of the repository, and the optional folder of public data.</summary>
public static class Checkout
{
    public const string DataSetting = "LOYALTY_TEST_DATA";

    public static string Root { get; } = Above(new DirectoryInfo(AppContext.BaseDirectory));

    /// <summary>The folder of public purchase histories, which are not part of the repository; or null.</summary>
    public static string? Data => Environment.GetEnvironmentVariable(DataSetting) is { Length: > 0 } path ? path : null;

    public static string File(string path) => Path.Combine(Root, path);

    private static string Above(DirectoryInfo folder) =>
        folder.EnumerateFiles("LoyaltyPoints.sln").Any() ? folder.FullName : Above(folder.Parent!);
}
