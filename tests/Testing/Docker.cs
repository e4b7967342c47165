using LoyaltyPoints.Infrastructure.Persistence.PrivateDatabase;

namespace LoyaltyPoints.Testing;

internal static class Docker
{
    /// <summary>A client with no engine behind it does not count.</summary>
    public static async Task<bool> AnswersAsync() =>
        Environment.GetEnvironmentVariable("LOYALTY_TEST_DOCKER") != "off"
        && (await ChildProcess.RunAsync("docker", ["version"])).ExitCode == 0;
}
