namespace LoyaltyPoints.Domain.Transactions;

/// <summary>
/// The work could not be done now, or its commit was not confirmed. Sending the same operation again is safe.
/// The message is fit to show to the caller.
/// </summary>
public class UnavailableException(string message, Exception? cause = null) : Exception(message, cause);
