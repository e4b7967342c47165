using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity.Staff;

/// <summary>What every change to the staff shares: who may make it, and its audit record.</summary>
internal sealed class StaffRoster(IStaffRepository staff, SettingsAudit audit)
{
    /// <summary>A key that gets this far has the scope 'admin'.</summary>
    private static readonly StaffAccount AdminKey = new() { Name = "", Role = StaffRole.Owner };

    public static Refusal NotFound { get; } = new(RefusalCode.NotFound, "There is no such person on the staff.");

    public static Refusal NotTheirs { get; } =
        new(RefusalCode.Forbidden, "A manager runs only the clerks and tills of their own locations.");

    public async Task<StaffAccount> RightsOfAsync(
        ITransactionContext? transaction, Actor actor, CancellationToken cancellationToken) =>
        actor.StaffId is { } id ? (await staff.FindAsync(transaction, id, cancellationToken))! : AdminKey;

    /// <summary>Locks a person whom the actor runs. Changes take turns, so that one owner always stays.</summary>
    public async Task<Result<StaffAccount>> LockAsync(
        ITransactionContext transaction, string id, Actor actor, CancellationToken cancellationToken)
    {
        await staff.LockRosterAsync(transaction, cancellationToken);
        if (await staff.LockAsync(transaction, id, cancellationToken) is not { } person)
        {
            return NotFound;
        }

        return (await RightsOfAsync(transaction, actor, cancellationToken)).Runs(person) ? person : NotTheirs;
    }

    /// <summary>Ends the links that someone made for others, once they no longer have the role that let them.</summary>
    public async Task EndLinksMadeByAsync(
        ITransactionContext transaction, string id, CancellationToken cancellationToken)
    {
        var everyone = await staff.ListAsync(transaction, cancellationToken);
        foreach (var holder in everyone.Where(one => one.Credentials.LinksMadeBy == id))
        {
            var person = (await staff.LockAsync(transaction, holder.Id, cancellationToken))!;
            await staff.SaveAsync(
                transaction, person with { Credentials = person.Credentials.WithoutLinks() }, cancellationToken);
        }
    }

    /// <summary>The record has no name or email, since the audit log cannot be erased.</summary>
    public async Task SaveAsync(
        ITransactionContext transaction, StaffAccount? before, StaffAccount after, Actor actor, string? verb,
        CancellationToken cancellationToken)
    {
        await staff.SaveAsync(transaction, after, cancellationToken);
        await audit.RecordAsync(
            transaction, actor, new("staff", after.Id, Rights(before), Rights(after), verb), cancellationToken);

        static object? Rights(StaffAccount? person) => person is not null && StaffView.Of(person) is var view
            ? new { view.Role, view.Locations, view.MayExport, view.DailyLimit }
            : null;
    }
}
