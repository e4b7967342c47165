using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Messaging;

/// <summary>Who sent a message, as an in-process value. The parts of a batch inherit it.</summary>
/// <param name="Tenant">Set if the entry point authenticated the sender for one tenant.</param>
public sealed record MessageSource(Actor Actor, TenantId? Tenant = null)
{
    public static MessageKey<MessageSource> Key { get; } = new();

    /// <summary>Set by the handler. A message that the inbox skipped has none.</summary>
    public static MessageKey<IReceipt> Receipt { get; } = new();

    /// <summary>Set on a batch's message: the messages that it was split into.</summary>
    public static MessageKey<IReadOnlyList<Message>> Parts { get; } = new();
}
