namespace LoyaltyPoints.Domain.Monitoring;

/// <summary>Where activity becomes unusual. The console and the guide quote these values.</summary>
public static class Thresholds
{
    /// <summary>How far back entries count, and how long a finding is listed after its last entry.</summary>
    public const int WindowDays = 30;

    public const int SalesInADay = 5;

    /// <summary>So many sales in a day count too, once there are <see cref="BusyDays"/> such days.</summary>
    public const int SalesInABusyDay = 3;

    public const int BusyDays = 5;

    /// <summary>A later refund is a return of goods, and not an undo.</summary>
    public const int UndoHours = 24;

    public const int UndosForAMember = 3;

    public const int MembersWithUndosInADay = 5;

    public const int GiftsToAMember = 3;

    public const int MembersWithGiftsInADay = 10;

    /// <summary>Points by hand are large if they exceed both this and what a large sale earns.</summary>
    public const long LeastPointsByHand = 100;

    public static DateTimeOffset WindowStart(DateTimeOffset now) => now.AddDays(-WindowDays);

    /// <summary>A merge may move this many times the points that may be given by hand.</summary>
    public const int TimesMoreInAMerge = 10;
}
