namespace LoyaltyPoints.Infrastructure;

/// <summary>The program cannot start as it is set up. The message tells the operator what to do.</summary>
public sealed class SetupException(string message, Exception? cause = null) : Exception(message, cause);
