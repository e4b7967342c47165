using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Domain.Tests.Members;

public sealed class ReminderTests
{
    private static readonly DateTimeOffset Start = new(2025, 1, 1, 0, 0, 0, TimeSpan.Zero);

    [Fact]
    public void Lead_times_that_lie_close_together_each_have_their_mail() =>
        Assert.Equal([70, 72, 97, 99], DaysWithMail([30, 28, 3, 1], [100]));

    [Fact]
    public void Expiries_that_lie_far_apart_each_have_their_mails() =>
        Assert.Equal([10, 33, 50, 73], DaysWithMail([30, 7], [40, 80]));

    [Fact]
    public void Lots_that_expire_day_after_day_bring_less_than_a_mail_a_week()
    {
        var days = DaysWithMail([30, 7, 1], [.. Enumerable.Range(40, 365)]);

        Assert.InRange(days.Count, 40, 52);
        Assert.All(Enumerable.Range(40, 365), expiry => Assert.Contains(days, day => expiry - day is >= 1 and <= 8));
    }

    private static List<int> DaysWithMail(int[] leads, int[] expiries)
    {
        var (mailbox, days) = (EmailHistory.New(Guid.NewGuid()), new List<int>());
        var times = Array.ConvertAll(expiries, day => Start.AddDays(day));
        for (var day = 0; day < 500; day++)
        {
            if (Reminder.Due(leads, times, mailbox.Reminders, Start.AddDays(day)) is [_, ..] due)
            {
                mailbox = mailbox.With(due);
                days.Add(day);
            }
        }

        return days;
    }
}
