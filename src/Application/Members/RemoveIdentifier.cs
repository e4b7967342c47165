using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Application.Members;

/// <summary>Makes a text stop leading to a member. Their own id and referral code stay.</summary>
/// <param name="Identifier">As the profile shows it. A phone or a card may be in any spelling.</param>
public sealed record RemoveIdentifier(MemberId Member, MemberId Identifier, Actor Actor) : IRequest<Result<Unit>>;

internal sealed class RemoveIdentifierHandler(
    ITransactionManager transactions,
    IAccountRepository accounts,
    IProfileRepository profiles,
    IOrderRepository orders,
    IAuditRepository audit,
    ProfileDesk desk) : IRequestHandler<RemoveIdentifier, Result<Unit>>
{
    public Task<Result<Unit>> Handle(RemoveIdentifier command, CancellationToken cancellation) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            if (await accounts.LockAsync(transaction, command.Member, cancellation) is not { } account)
            {
                return Refusal.MemberNotFound();
            }

            var enrolment = await desk.BeginAsync(transaction, account, cancellation);
            var keys = Aliases.ReadingsOf(command.Identifier.Value, enrolment.Program.Region);
            var profile = Without(enrolment.Profile, keys);
            var wasMerged = await RemoveMergedAsync(enrolment, profile, command, cancellation);
            if (!wasMerged && profile.HasContentOf(enrolment.Profile))
            {
                return new Refusal(
                    RefusalCode.NotFound, "That is none of the member's identifiers, or is their own id or code.");
            }

            await desk.SaveAsync(enrolment, profile, command.Actor, cancellation);
            return Unit.Value;
        }, cancellation);

    private static Profile Without(Profile profile, string[] keys)
    {
        var (isEmail, isPhone) = (keys.Contains(profile.Email), keys.Contains(profile.Phone));
        return profile with
        {
            Email = isEmail ? null : profile.Email,
            IsEmailUnconfirmed = profile.IsEmailUnconfirmed && !isEmail,
            Phone = isPhone ? null : profile.Phone,
            IsPhoneUnconfirmed = profile.IsPhoneUnconfirmed && !isPhone,
            Cards = [.. profile.Cards.ExceptBy(keys, Aliases.KeyOf)],
            Merged = [.. profile.Merged.ExceptBy(keys, Aliases.KeyOf)],
            Customers = [.. profile.Customers.ExceptBy(keys, customer => Aliases.CustomerPrefix + customer.Alias)],
        };
    }

    /// <summary>Frees the id or the referral code of a member who was merged into this one.</summary>
    private async Task<bool> RemoveMergedAsync(
        Enrolment enrolment, Profile profile, RemoveIdentifier command, CancellationToken cancellation)
    {
        var (transaction, account, _, _, _, now) = enrolment;
        var (text, code) = (command.Identifier, Profile.ParseReferralCode(command.Identifier.Value));
        var merged = await profiles.MergedIntoAsync(transaction, account, int.MaxValue, cancellation);
        var (owner, found) = merged.Find(one => one.Identifier.Value == text.Value || one.Identifier.Value == code);
        if (found is null)
        {
            return false;
        }

        if (found.Kind == IdentifierKind.Id)
        {
            string?[] keys = [Aliases.KeyOfId(text, enrolment.Program.Region), Aliases.KeyOfId(text, null)];
            List<string> freed = [];
            foreach (var key in keys.OfType<string>().Except(Aliases.Of(profile)))
            {
                if (await profiles.OwnerOfAsync(transaction, key, cancellation) == owner)
                {
                    freed.Add(key);
                }
            }

            await orders.MoveAsync(transaction, text, enrolment.Member, customer: null, cancellation);
            await profiles.SaveAsync(transaction, enrolment.Profile, [], freed, cancellation);
        }

        await profiles.RemoveMergedAsync(transaction, owner, found.Kind, cancellation);
        var before = WireJson.Write(new { Fields = (string[])["merged identifiers"] });
        var record = new AuditRecord(now, command.Actor.Name, "member.update", before, null) { AccountId = account.Id };
        await audit.AppendAsync(transaction, [record], cancellation);
        return true;
    }
}
