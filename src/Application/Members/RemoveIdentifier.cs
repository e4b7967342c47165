using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Members;

/// <summary>Removes one of a member's identifiers. Their own id and referral code cannot be removed.</summary>
/// <param name="Identifier">As the profile shows it. A phone or a card may be in any spelling.</param>
public sealed record RemoveIdentifier(MemberId Member, MemberId Identifier, Actor Actor) : IRequest<Result<Unit>>;

internal sealed class RemoveIdentifierHandler(
    ITransactionManager transactions,
    IAccountRepository accounts,
    IProfileRepository profiles,
    IOrderRepository orders,
    IAuditRepository audit,
    ProfileEditor editor) : IRequestHandler<RemoveIdentifier, Result<Unit>>
{
    public Task<Result<Unit>> Handle(RemoveIdentifier command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            if (await accounts.LockAsync(transaction, command.Member, cancellationToken) is not { } account)
            {
                return Refusal.MemberNotFound();
            }

            var change = await editor.BeginAsync(transaction, account, cancellationToken);
            var keys = AliasKeys.LookupKeysOf(command.Identifier.Value, change.Program.Region);
            var profile = Without(change.Profile, keys);
            var wasMerged = await RemoveMergedAsync(change, profile, command, cancellationToken);
            if (!wasMerged && profile.HasContentOf(change.Profile))
            {
                return new Refusal(
                    RefusalCode.NotFound, "That is none of the member's identifiers, or is their own id or code.");
            }

            await editor.SaveAsync(change, profile, command.Actor, cancellationToken);
            return Unit.Value;
        }, cancellationToken);

    private static Profile Without(Profile profile, string[] keys)
    {
        var (isEmail, isPhone) = (keys.Contains(profile.Email), keys.Contains(profile.Phone));
        return profile with
        {
            Email = isEmail ? null : profile.Email,
            IsEmailUnconfirmed = profile.IsEmailUnconfirmed && !isEmail,
            Phone = isPhone ? null : profile.Phone,
            IsPhoneUnconfirmed = profile.IsPhoneUnconfirmed && !isPhone,
            Cards = [.. profile.Cards.ExceptBy(keys, AliasKeys.KeyOf)],
            Merged = [.. profile.Merged.ExceptBy(keys, AliasKeys.KeyOf)],
            Customers = [.. profile.Customers.ExceptBy(keys, customer => AliasKeys.CustomerPrefix + customer.Alias)],
        };
    }

    /// <summary>Frees the id or the referral code of a member who was merged into this one.</summary>
    private async Task<bool> RemoveMergedAsync(
        ProfileChange change, Profile profile, RemoveIdentifier command, CancellationToken cancellationToken)
    {
        var (transaction, account, _, _, _, now) = change;
        var text = command.Identifier;
        var code = Profile.ParseReferralCode(text.Value);
        var merged = await profiles.MergedIntoAsync(transaction, account, int.MaxValue, cancellationToken);
        var (owner, found) = merged.Find(one => one.Identifier.Value == text.Value || one.Identifier.Value == code);
        if (found is null)
        {
            return false;
        }

        if (found.Kind == IdentifierKind.Id)
        {
            string?[] keys = [AliasKeys.KeyOfId(text, change.Program.Region), AliasKeys.KeyOfId(text, null)];
            List<string> freed = [];
            foreach (var key in keys.OfType<string>().Except(AliasKeys.Of(profile)))
            {
                if (await profiles.OwnerOfAsync(transaction, key, cancellationToken) == owner)
                {
                    freed.Add(key);
                }
            }

            await orders.MoveAsync(transaction, text, change.Member, customer: null, cancellationToken);
            await profiles.SaveAsync(transaction, change.Profile, [], freed, cancellationToken);
        }

        await profiles.RemoveMergedAsync(transaction, owner, found.Kind, cancellationToken);
        var before = ApiJson.Write(new { Fields = (string[])["merged identifiers"] });
        var record = new AuditRecord(now, command.Actor, "member.update", before, null) { AccountId = account.Id };
        await audit.AppendAsync(transaction, [record], cancellationToken);
        return true;
    }
}
