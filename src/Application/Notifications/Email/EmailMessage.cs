using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Application.Notifications.Email;

/// <summary>An email's content, as plain text.</summary>
public sealed record EmailMessage(PageSettings Shop, string Address, string? Name, string? Link)
{
    public string Subject { get; init; } = "";

    public string Greeting => Name is null ? "Hello," : $"Hello {Name},";

    public string Opening { get; init; } = "";

    /// <summary>The link's caption.</summary>
    public string Button { get; init; } = "See your points";

    /// <summary>Lines that stand out after the opening.</summary>
    public IReadOnlyList<string> Highlights { get; init; } = [];

    public string Closing { get; init; } = "";

    public string? UnsubscribeLink { get; init; }

    public string UnsubscribeLabel { get; init; } = "Stop these reminders";
}
