namespace LoyaltyPoints.Model.Scripts;

/// <summary>Past readings, less those that something dated into their time has made untrue.</summary>
internal sealed class PastReadings
{
    private List<Reading> readings = [];
    private DateTimeOffset latestOccurrence;

    public void Add(Reading reading)
    {
        // An operation that is dated ahead shows at once, but in a read of the past only from its own time.
        if (reading.At >= latestOccurrence)
        {
            readings.Add(reading);
        }
    }

    public void Occurred(DateTimeOffset at)
    {
        ForgetFrom(at);
        latestOccurrence = at > latestOccurrence ? at : latestOccurrence;
    }

    public void ForgetFrom(DateTimeOffset time) => readings.RemoveAll(reading => reading.At >= time);

    public void ForgetMembers(List<string> ids) => readings = readings.ConvertAll(reading =>
        reading with { Members = reading.Members.Where(member => !ids.Contains(member.Key)).ToDictionary() });

    /// <summary>The latest reading and any one other.</summary>
    public List<Reading> Sample(RandomSource random) =>
        readings is [] ? [] : [readings[^1], random.Pick<Reading>(readings)];
}
