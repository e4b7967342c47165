using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Application.Members;

/// <summary>The steps that all changes to a profile share.</summary>
internal sealed class ProfileEditor(
    IAccountRepository accounts,
    IProfileRepository profiles,
    IMemberTokenRepository tokens,
    IProgramRepository programs,
    IAuditRepository audit,
    BonusClaimService claims,
    EmailQueue emailQueue,
    AccountOperations operations,
    TimeProvider clock)
{
    /// <summary>Locks the member's account, or opens it, and reads their profile.</summary>
    public async Task<ProfileChange> LockAsync(
        ITransactionContext transaction, MemberId member, CancellationToken cancellationToken)
    {
        var account = await accounts.LockAsync(transaction, member, cancellationToken);
        if (account is null)
        {
            // Another enrolment may have taken the text as an alias a moment ago. This one is then the same person's.
            var region = (await programs.GetAsync(transaction, cancellationToken)).InForceAt(clock.Now()).Region;
            await profiles.ReadAheadAsync(
                transaction, [], AliasKeys.LookupKeysOf(member.Value, region), cancellationToken);
            account = await accounts.LockAsync(transaction, member, cancellationToken);
        }

        return await BeginAsync(transaction, account ?? Account.Open(member), cancellationToken);
    }

    /// <summary>Reads the profile of an account that is locked, or new.</summary>
    public async Task<ProfileChange> BeginAsync(
        ITransactionContext transaction, Account account, CancellationToken cancellationToken)
    {
        var rulebook = await programs.GetAsync(transaction, cancellationToken);
        var stored = await profiles.FindAsync(transaction, account, cancellationToken);
        return new ProfileChange(transaction, account, stored, account.Membership, rulebook, clock.Now());
    }

    /// <summary>Locks and reads all that many changes will ask for, in a few round trips.</summary>
    public async Task ReadAheadAsync(
        ITransactionContext transaction, IReadOnlyList<FillProfile> commands, CancellationToken cancellationToken)
    {
        await accounts.LockAllAsync(
            transaction, [.. commands.Select(one => new AccountIntent(one.Member))], cancellationToken);
        var region = (await programs.GetAsync(transaction, cancellationToken)).InForceAt(clock.Now()).Region;
        List<Account> found = [];
        List<string> keys = [];
        foreach (var command in commands)
        {
            if (await accounts.LockAsync(transaction, command.Member, cancellationToken) is { } account)
            {
                found.Add(account);
            }

            keys.AddRange(AliasKeys.LookupKeysOf(command.Member.Value, region));
            keys.AddRange(command.Identifiers(region).SelectMany(one => AliasKeys.Rivals(one, one.Value, region)));
        }

        await profiles.ReadAheadAsync(transaction, found, keys, cancellationToken);
    }

    /// <summary>Whether an email, a phone or a card already leads to someone else, in any kind or spelling.</summary>
    /// <param name="typed">How it was given, if that is not how it is kept.</param>
    public async Task<bool> IsTakenAsync(
        ProfileChange profileChange, Identifier identifier, string? typed, CancellationToken cancellationToken)
    {
        var (transaction, account, _, _, _, _) = profileChange;
        if (AliasKeys.Of(profileChange.Profile).Contains(AliasKeys.KeyOf(identifier)))
        {
            return false;
        }

        var rivals = AliasKeys.Rivals(identifier, typed ?? identifier.Value, profileChange.Program.Region).ToList();
        await profiles.ReadAheadAsync(transaction, [], rivals, cancellationToken);
        foreach (var rival in rivals)
        {
            // The same id may have been enrolled a moment ago. Saving then meets that account, and starts again.
            if (await profiles.OwnerOfAsync(transaction, rival, cancellationToken) is { } owner
                && !account.Lineage.Contains(owner)
                && await profiles.MemberOfAsync(transaction, owner, cancellationToken) != account.Member)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Saves the profile and the account, with all that follows from what changed.</summary>
    public async Task SaveAsync(
        ProfileChange profileChange, Profile profile, Actor actor, CancellationToken cancellationToken)
    {
        var (transaction, account, stored, membership, rulebook, now) = profileChange;
        account.Change(same => same);
        if (stored?.HasContentOf(profile) is true && account.Membership == membership && !account.UnsavedEntries.Any())
        {
            return;
        }

        // Control without proof lasts only while all changes are that customer's own.
        var isProvisional = profile.Customer(profileChange.Customer ?? "")?.Control == CustomerControl.Provisional;
        account.Change(own => own with { HasProvisionalController = isProvisional });
        profile = profile.WithoutControl(CustomerControl.Provisional, except: profileChange.Customer);
        if (!profileChange.IsNew)
        {
            profile = await GiveUpAsync(profileChange, profile, actor, cancellationToken);
            await RememberBonusesAsync(profileChange, profile, cancellationToken);
        }

        await audit.AppendAsync(transaction, [ProfileAudit.Of(profileChange, profile, actor)], cancellationToken);
        await SaveWithAliasesAsync(profileChange, profile, cancellationToken);
        account.ReviewTier(rulebook, now);
        await operations.SaveAccountLedgerAndAuditAsync(transaction, account, actor, cancellationToken);
    }

    /// <summary>
    /// Notes the identifiers that the member no longer has. An old address is told, and whoever got in by reading mail
    /// there is out.
    /// </summary>
    private async Task<Profile> GiveUpAsync(
        ProfileChange profileChange, Profile profile, Actor actor, CancellationToken cancellationToken)
    {
        var (transaction, account, _, membership, _, now) = profileChange;
        var lost = profileChange.Profile.Identifiers().ExceptBy(AliasKeys.Of(profile), AliasKeys.KeyOf)
            .Where(one => one.Value != profile.AddressFor(account.Member)).ToList();
        if (profileChange.Address is { } address && address != profile.AddressFor(account.Member))
        {
            lost = [.. lost.Union([new(IdentifierKind.Email, address)])];
            profile = profile.WithoutControl(CustomerControl.ProvenEmail, except: profileChange.Customer);
        }

        foreach (var email in lost.Where(one => one.Kind == IdentifierKind.Email))
        {
            await tokens.RevokeAsync(transaction, account.Lineage, cancellationToken);
            await emailQueue.SendAsync(
                transaction, EmailKind.AddressChanged, EmailQueue.SubjectOf(account.Id, email.Value), null,
                cancellationToken);
        }

        var isInDoubt = actor.IsTill || membership?.HasProvisionalController is true;
        var unconfirmed = profileChange.Profile.IsEmailUnconfirmed ? profileChange.Profile.Email : null;
        return profile.WithFormer(lost.Where(one => one.Kind != IdentifierKind.ShopCustomer)
            .Select(one => new FormerIdentifier(one.Value, now, WasTheirs: !isInDoubt && one.Value != unconfirmed)));
    }

    private async Task RememberBonusesAsync(
        ProfileChange profileChange, Profile profile, CancellationToken cancellationToken)
    {
        var changed = BonusClaimService.AddressesOf(
            profileChange.Member, profileChange.Profile, profileChange.Program.Region);
        changed.SymmetricExceptWith(
            BonusClaimService.AddressesOf(profileChange.Member, profile, profileChange.Program.Region));
        if (changed.Count > 0 && profileChange.Stored is not null)
        {
            await claims.RememberAsync(
                profileChange.Transaction, profileChange.Account, changed, profileChange.Rulebook, cancellationToken);
        }
    }

    private async Task SaveWithAliasesAsync(
        ProfileChange profileChange, Profile profile, CancellationToken cancellationToken)
    {
        var (transaction, account, _, _, _, _) = profileChange;
        var (before, after) = (AliasKeys.Of(profileChange.Profile).ToList(), AliasKeys.Of(profile).ToList());
        var ofId = AliasKeys.KeyOfId(account.Member!.Value, profileChange.Program.Region);
        List<string> added = [];
        foreach (var key in after.Except(before))
        {
            if (await profiles.OwnerOfAsync(transaction, key, cancellationToken) is null)
            {
                added.Add(key);
            }
        }

        var dropped = before.Except(after).Where(key => key != ofId);
        await profiles.SaveAsync(transaction, profile, added, dropped, cancellationToken);
    }
}
