namespace LoyaltyPoints.Domain.Accounts.Lots;

/// <summary>Decides what a change of the expiry rule does to one lot.</summary>
internal static class Rescheduling
{
    /// <param name="clocks">The account's, as they are at the change.</param>
    public static LotTerms TermsAfter(
        ExpiryChange change, Lot lot, LotOrigin origin, InactivityClocks clocks, Rulebook rulebook)
    {
        var current = clocks.ExpiryOf(lot);
        if (origin.HasOwnExpiry || current <= change.At)
        {
            return LotTerms.Of(lot);
        }

        var (expiresAt, inactivity) = change.Reach == ExistingPoints.Apply
            ? Applied(change.Program, Instant.Latest(change.At, lot.EarnedAt))
            : current is null ? (null, InactivityRule.None)
            : Extended(change.Program, lot, origin, current.Value, clocks.LastActivityAt);

        // Pending points stop being pending when they expire, so that time may move too.
        var availableAt = lot.AvailableAt > change.At && origin.Version is { } version
            ? Instant.Earliest(
                Instant.Latest(lot.EarnedAt.AddDays(rulebook.Version(version).PendingDays), lot.AvailableAt), expiresAt)
            : lot.AvailableAt;
        return new LotTerms(availableAt, expiresAt, inactivity);
    }

    private static (DateTimeOffset?, InactivityRule) Applied(ProgramRules program, DateTimeOffset from) =>
        program.Expiry.Inactivity(program.TimeZone) is var idle && idle != InactivityRule.None
            ? (null, idle.NotBefore(idle.ExpiryAfter(from)))
            : (program.Expiry.FixedExpiry(from, program.TimeZone), InactivityRule.None);

    /// <summary>Whether a date or inactivity gives longer depends on the future, so such points get both.</summary>
    private static (DateTimeOffset?, InactivityRule) Extended(
        ProgramRules program, Lot lot, LotOrigin origin, DateTimeOffset current, DateTimeOffset? lastActivity)
    {
        var idle = program.Expiry.Inactivity(program.TimeZone);
        var hasDate = lot.Inactivity == InactivityRule.None;
        if (idle == InactivityRule.None)
        {
            var date = program.Expiry.FixedExpiry(origin.PurchasedAt, program.TimeZone);
            return date <= current ? (lot.ExpiresAt, lot.Inactivity)
                : date is null || hasDate ? (date, InactivityRule.None)
                : (null, lot.Inactivity.NotBefore(date.Value));
        }

        if (!hasDate && !idle.Outlasts(lot.Inactivity))
        {
            // A month can be longer than 30 days this time, though not always.
            return lastActivity is { } last && idle.ExpiryAfter(last) is var end && end > current
                ? (null, lot.Inactivity.NotBefore(end))
                : (null, lot.Inactivity);
        }

        var floor = origin.IsListed || lastActivity is null
            ? Instant.Latest(current, idle.ExpiryAfter(lot.EarnedAt))
            : current;
        return (null, lastActivity is { } at && idle.ExpiryAfter(at) >= floor ? idle : idle.NotBefore(floor));
    }
}
