namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>Pays each bonus once per email and phone, not once per account.</summary>
internal sealed class BonusClaimService(
    IBonusClaimRepository claims, ILedgerRepository ledger, IActionUseRepository uses)
{
    /// <summary>A member's emails and phones, normalised.</summary>
    public static HashSet<string> AddressesOf(MemberId member, Profile? profile, string? region)
    {
        var identifiers = profile?.Identifiers() ?? [];
        var addresses = identifiers.Where(one => one.Kind is IdentifierKind.Email or IdentifierKind.Phone)
            .Select(one => one.Value)
            .Append(member.IsEmail() ? member.Value : AliasKeys.PhoneOfId(member, region));
        return [.. addresses.OfType<string>().Select(Canonical)];
    }

    /// <summary>Claims the sign-up bonus, unless the person has had it or was imported.</summary>
    public async Task<bool> ClaimSignUpAsync(
        ITransactionContext transaction, Account account, HashSet<string> addresses,
        CancellationToken cancellationToken) =>
        await claims.ClaimAsync(transaction, BonusKind.Signup, addresses, cancellationToken)
        && !(account.HasEntries && await ledger.HasImportedAsync(transaction, account.Lineage, cancellationToken));

    /// <summary>Claims a referral, unless one was paid for this friend before.</summary>
    public Task<bool> ClaimReferralAsync(
        ITransactionContext transaction, HashSet<string> addresses, CancellationToken cancellationToken) =>
        claims.ClaimAsync(transaction, BonusKind.Friend, addresses, cancellationToken);

    /// <summary>Claims one year's birthday bonus, unless another account of this person has had it.</summary>
    public Task<bool> ClaimBirthdayAsync(
        ITransactionContext transaction, HashSet<string> addresses, int year, CancellationToken cancellationToken) =>
        claims.ClaimAsync(
            transaction, BonusKind.Birthday, [.. addresses.Select(address => $"{year} {address}")], cancellationToken);

    /// <summary>
    /// Marks addresses that a member gains or loses as having had the member's bonuses. It stores nothing if the
    /// program never had such a bonus.
    /// </summary>
    public async Task RememberAsync(
        ITransactionContext transaction, Account account, HashSet<string> addresses, Rulebook rulebook,
        CancellationToken cancellationToken)
    {
        if (rulebook.Versions.Any(program => program.Bonuses?.Signup is { IsPositive: true })
            && (account.Membership?.HasSignedUp is true
                || await ledger.HasImportedAsync(transaction, account.Lineage, cancellationToken)))
        {
            await claims.ClaimAsync(transaction, BonusKind.Signup, addresses, cancellationToken);
        }

        foreach (var action in rulebook.Actions.Where(action => action.Limit?.Per == ActionPeriod.Ever))
        {
            var had = await uses.CountAsync(transaction, account.Lineage, action.Id, null, cancellationToken);
            if (had > 0)
            {
                await claims.RaiseTimesAsync(transaction, action.Id, addresses, had, cancellationToken);
            }
        }

        if (account.Membership?.Referrals is not null)
        {
            await claims.ClaimAsync(transaction, BonusKind.Friend, addresses, cancellationToken);
        }
    }

    /// <summary>Mail to ann+2@ reaches ann@, and Gmail ignores dots. Stored claims depend on this form.</summary>
    public static string Canonical(string address)
    {
        if (address.Split('@') is not [var local, var domain])
        {
            return address;
        }

        local = local.Split('+')[0];
        return domain is "gmail.com" or "googlemail.com" ? $"{local.Replace(".", "")}@gmail.com" : $"{local}@{domain}";
    }
}
