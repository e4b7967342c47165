using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity.Staff;

/// <summary>What the sign-in page offers on a device.</summary>
public sealed record GetSignInChoices(string? TillSecret) : IRequest<Result<SignInChoices>>;

/// <param name="Till">The device's name, if it is a shared till.</param>
/// <param name="Clerks">Those who have a PIN on it.</param>
public sealed record SignInChoices(bool HasAccounts, string? Till, IReadOnlyList<(string Id, string Name)> Clerks);

internal sealed class GetSignInChoicesHandler(IStaffRepository staff, ITillRepository tills)
    : IRequestHandler<GetSignInChoices, Result<SignInChoices>>
{
    public async Task<Result<SignInChoices>> Handle(GetSignInChoices query, CancellationToken cancellationToken)
    {
        var people = await staff.ListAsync(null, cancellationToken);
        var till = await tills.FindBySecretAsync(null, query.TillSecret, cancellationToken);
        var clerks = people.Where(person =>
            person.Credentials.Pins.Any(pin => pin.Till == till?.Id) && person.MayWorkTillAt(till!.Location));
        return new SignInChoices(
            people.Exists(person => person.Credentials.CanSignIn()),
            till?.Name,
            [.. clerks.Select(person => (person.Id, person.Name))]);
    }
}
