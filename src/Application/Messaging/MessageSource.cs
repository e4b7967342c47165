using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Domain.Tenancy;

namespace LoyaltyPoints.Application.Messaging;

/// <summary>
/// What a door knows of a message it let in, as an in-process value. The parts of a batch inherit it.
/// </summary>
/// <param name="Tenant">Set where the door has authenticated the sender for one tenant.</param>
public sealed record MessageSource(Actor Actor, TenantId? Tenant = null)
{
    public static MessageKey<MessageSource> Key { get; } = new();

    /// <summary>Set on an operation's message by its handler. A message that the inbox passed over has none.</summary>
    public static MessageKey<IReceipt> Receipt { get; } = new();

    /// <summary>Set on a batch's message: the messages that it was split into.</summary>
    public static MessageKey<IReadOnlyList<Message>> Parts { get; } = new();
}
