using System.Text.Json;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>Queues a promotional mail, if the shop has turned it on and the member has agreed.</summary>
internal sealed class PromotionalEmails(EmailQueue emailQueue, IPageSettingsRepository settings)
{
    public async Task SendAsync(
        ITransactionContext transaction, EmailKind kind, Profile profile, Occasion occasion,
        CancellationToken cancellationToken)
    {
        if (emailQueue.IsOn && profile.Marketing is true
            && (await settings.GetAsync(transaction, cancellationToken)).Mails.Contains(kind))
        {
            await QueueAsync(transaction, kind, profile.AccountId, occasion, cancellationToken);
        }
    }

    /// <summary>For a caller that has checked both. They are checked again when the mail is written.</summary>
    public Task QueueAsync(
        ITransactionContext transaction, EmailKind kind, Guid account, Occasion occasion,
        CancellationToken cancellationToken) =>
        emailQueue.SendAsync(
            transaction, kind, $"{account} {occasion.Sequence}", JsonSerializer.Serialize(occasion), cancellationToken,
            occasion.At);
}

/// <summary>What a promotional mail is about. Its property names are a stored format.</summary>
/// <param name="At">The mail waits until then.</param>
internal sealed record Occasion(DateTimeOffset At)
{
    /// <summary>A mail that could not be sent for so long is no longer news.</summary>
    public static TimeSpan Life { get; } = TimeSpan.FromDays(3);

    /// <summary>That of the entry that it follows from, if any.</summary>
    public long Sequence { get; init; }

    public Points Points { get; init; }

    public string? Reward { get; init; }

    /// <summary>The balance before the earn that brought that reward within reach.</summary>
    public Points? Before { get; init; }

    public string? Tier { get; init; }
}
