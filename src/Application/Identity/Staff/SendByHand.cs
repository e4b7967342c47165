using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity.Staff;

/// <summary>
/// Sends an operation that someone typed away from the till. The points that a manager's operation gives count against
/// their daily limit, in the same transaction. Taking points back does not raise it again.
/// </summary>
public sealed record SendByHand(IOperation Operation, Actor Actor) : IRequest<Result<IReceipt>>;

internal sealed class SendByHandHandler(
    ITransactionManager transactions,
    IStaffRepository staff,
    IProgramRepository programs,
    ISender sender,
    TimeProvider clock) : IRequestHandler<SendByHand, Result<IReceipt>>
{
    public Task<Result<IReceipt>> Handle(SendByHand command, CancellationToken cancellationToken) =>
        command is { Actor.StaffId: { } id, Operation: not MergeMembers }
            ? transactions.InTransactionAsync(
                transaction => SendAsync(transaction, id, command.Operation, cancellationToken), cancellationToken)
            : command.Operation.SendAsync(sender, cancellationToken);

    private static Points PointsOf(IReceipt receipt) => receipt switch
    {
        Receipt { IsRepeat: false } operation => operation.Entry.Points,
        OrderReceipt order => order.Change,
        _ => Points.Zero,
    };

    private async Task<Result<IReceipt>> SendAsync(
        ITransactionContext transaction, string id, IOperation operation, CancellationToken cancellationToken)
    {
        var person = (await staff.LockAsync(transaction, id, cancellationToken))!;
        var done = await operation.SendAsync(sender, cancellationToken);
        var points = done.IsRefused ? Points.Zero : PointsOf(done.Value);
        if (person.Role == StaffRole.Owner || !points.IsPositive)
        {
            return done;
        }

        var now = clock.Now();
        var rules = (await programs.GetAsync(transaction, cancellationToken)).InForceAt(now);
        var today = rules.TimeZone.Day(now);
        var left = Points.Max(person.DailyLimit - person.GivenOn(today), Points.Zero);
        if (points > left)
        {
            return new Refusal(
                RefusalCode.LimitExceeded,
                $"That would give {DisplayFormatter.Count(points.Value, "point")}, and {DisplayFormatter.Number(left)} "
                + $"of your daily limit of {DisplayFormatter.Number(person.DailyLimit)} are left. Ask an owner.");
        }

        await staff.SaveAsync(
            transaction, person with { GaveOn = today, Gave = person.GivenOn(today) + points }, cancellationToken);
        return done;
    }
}
