using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity.Staff;

/// <summary>
/// Sends an operation that someone typed away from the till. What a manager's earn or adjustment gives counts against
/// their daily limit, in the same transaction. Taking points back does not raise it again.
/// </summary>
public sealed record SendByHand(OperationCommand Operation) : IRequest<Result<Receipt>>;

internal sealed class SendByHandHandler(
    ITransactionManager transactions,
    IStaffRepository staff,
    IProgramRepository programs,
    ISender sender,
    TimeProvider clock) : IRequestHandler<SendByHand, Result<Receipt>>
{
    public Task<Result<Receipt>> Handle(SendByHand command, CancellationToken cancellationToken) =>
        command.Operation is (EarnPoints or AdjustPoints) and { Actor.StaffId: { } id }
            ? transactions.InTransactionAsync(
                transaction => SendAsync(transaction, id, command.Operation, cancellationToken), cancellationToken)
            : sender.Send(command.Operation, cancellationToken);

    private async Task<Result<Receipt>> SendAsync(
        ITransactionContext transaction, string id, OperationCommand operation, CancellationToken cancellationToken)
    {
        var person = (await staff.LockAsync(transaction, id, cancellationToken))!;
        var done = await sender.Send(operation, cancellationToken);
        if (person.Role == StaffRole.Owner || done.IsRefused || done.Value.IsRepeat
            || !done.Value.Entry.Points.IsPositive)
        {
            return done;
        }

        var now = clock.Now();
        var rules = (await programs.GetAsync(transaction, cancellationToken)).InForceAt(now);
        var (today, points) = (rules.TimeZone.Day(now), done.Value.Entry.Points);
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
