using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Members;

/// <summary>The steps that all changes to a profile share.</summary>
internal sealed class ProfileEditor(
    IAccountRepository accounts,
    IProfileRepository profiles,
    IMemberTokenRepository tokens,
    IProgramRepository programs,
    IAuditRepository audit,
    BonusClaimService claims,
    ActionService actions,
    EmailQueue emailQueue,
    AccountOperations operations,
    TimeProvider clock)
{
    /// <summary>An older consent comes from a shop's history, which like an import pays nothing.</summary>
    private static readonly TimeSpan ConsentIsNewFor = TimeSpan.FromDays(7);

    /// <summary>Locks the member's account, or opens it, and reads their profile.</summary>
    public async Task<ProfileChange> LockAsync(
        ITransactionContext transaction, MemberId member, CancellationToken cancellationToken)
    {
        var account = await accounts.LockAsync(transaction, member, cancellationToken);
        if (account is null)
        {
            // A concurrent enrolment may have just taken this text as an alias. If so, it is the same person.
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

    /// <summary>Locks the account of a member who acts for themselves, if their session still gives access.</summary>
    public async Task<Result<ProfileChange>> LockAsync(
        ITransactionContext transaction, MemberSession session, MemberAccess needed,
        CancellationToken cancellationToken)
    {
        // An account that a reset removed cannot be locked.
        if (await profiles.MemberOfAsync(transaction, session.Account, cancellationToken) is null
            || await accounts.LockAsync(transaction, session.Account, cancellationToken)
                is not { ClosedAt: null } account)
        {
            return MemberSession.Ended;
        }

        var change = await BeginAsync(transaction, account, cancellationToken);
        var access = session.AccessTo(account, change.Stored);
        return access == MemberAccess.None ? MemberSession.Ended
            : access < needed ? new Refusal(RefusalCode.ProofRequired, "The member must first prove their address.")
            : change with { Customer = session.Customer };
    }

    /// <summary>Ends all of a member's sessions, tokens and links. The caller saves the account.</summary>
    public Task EndSessionsAsync(ProfileChange change, CancellationToken cancellationToken)
    {
        change.Account.EndSessions(change.Now);
        return tokens.RevokeAsync(change.Transaction, change.Account.Lineage, customer: null, cancellationToken);
    }

    /// <summary>Locks and loads what many commands will need, in a few round trips.</summary>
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
            keys.AddRange(
                command.Identifiers(region).SelectMany(one => AliasKeys.ConflictingKeysOf(one, one.Value, region)));
        }

        await profiles.ReadAheadAsync(transaction, found, keys, cancellationToken);
    }

    /// <summary>Whether an email, phone or card identifies another member, in any kind or spelling.</summary>
    /// <param name="typed">The identifier before it was normalised.</param>
    public async Task<bool> IsTakenAsync(
        ProfileChange change, Identifier identifier, string? typed, CancellationToken cancellationToken)
    {
        var (transaction, account, _, _, _, _) = change;
        if (AliasKeys.Of(change.Profile).Contains(AliasKeys.KeyOf(identifier)))
        {
            return false;
        }

        var keys = AliasKeys.ConflictingKeysOf(identifier, typed ?? identifier.Value, change.Program.Region).ToList();
        await profiles.ReadAheadAsync(transaction, [], keys, cancellationToken);
        foreach (var key in keys)
        {
            // A concurrent request may have just enrolled the same id. The save then conflicts and is retried.
            if (await profiles.OwnerOfAsync(transaction, key, cancellationToken) is { } owner
                && !account.Lineage.Contains(owner)
                && await profiles.MemberOfAsync(transaction, owner, cancellationToken) != account.Member)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Saves the profile and account, with the aliases, audit record and emails that follow.</summary>
    public async Task SaveAsync(ProfileChange change, Profile profile, Actor actor, CancellationToken cancellationToken)
    {
        var (transaction, account, stored, membership, rulebook, now) = change;
        account.Change(same => same); // Creates the membership if there is none.
        if (stored?.HasContentOf(profile) is true && account.Membership == membership && !account.UnsavedEntries.Any())
        {
            return;
        }

        // An unproven customer keeps control only while nobody else changes the profile.
        var isProvisional = profile.Customer(change.Customer ?? "")?.Control == CustomerControl.Provisional;
        account.Change(own => own with { HasProvisionalController = isProvisional });
        profile = profile.WithoutControl(CustomerControl.Provisional, except: change.Customer);
        if (!change.IsNew)
        {
            profile = await RetireIdentifiersAsync(change, profile, actor, cancellationToken);
            await RememberBonusesAsync(change, profile, cancellationToken);
        }

        await PayForConsentAsync(change, profile, cancellationToken);
        await audit.AppendAsync(transaction, [ProfileAudit.Of(change, profile, actor)], cancellationToken);
        await SaveWithAliasesAsync(change, profile, cancellationToken);
        await operations.ReviewTierAsync(transaction, account, now, cancellationToken);
        await operations.SaveAsync(transaction, account, actor, cancellationToken);
    }

    /// <summary>
    /// Records the identifiers that the member lost. For a lost email, it notifies that address and revokes the links
    /// and sessions.
    /// </summary>
    private async Task<Profile> RetireIdentifiersAsync(
        ProfileChange change, Profile profile, Actor actor, CancellationToken cancellationToken)
    {
        var (transaction, account, _, membership, _, now) = change;
        var lost = change.Profile.Identifiers().ExceptBy(AliasKeys.Of(profile), AliasKeys.KeyOf)
            .Where(one => one.Value != profile.AddressFor(account.Member)).ToList();
        if (change.Address is { } address && address != profile.AddressFor(account.Member))
        {
            lost = [.. lost.Union([new(IdentifierKind.Email, address)])];
            profile = profile.WithoutControl(CustomerControl.ProvenEmail, except: change.Customer);
        }

        foreach (var email in lost.Where(one => one.Kind == IdentifierKind.Email))
        {
            await EndSessionsAsync(change, cancellationToken);
            await emailQueue.SendAsync(
                transaction, EmailKind.AddressChanged, EmailQueue.SubjectOf(account.Id, email.Value), null,
                cancellationToken);
        }

        var isUnverified = actor.IsTill || membership?.HasProvisionalController is true;
        var unconfirmed = change.Profile.IsEmailUnconfirmed ? change.Profile.Email : null;
        return profile.WithFormer(lost.Where(one => one.Kind != IdentifierKind.ShopCustomer)
            .Select(one => new FormerIdentifier(one.Value, now, WasTheirs: !isUnverified && one.Value != unconfirmed)));
    }

    /// <summary>The consent stands even if the action is refused, as for a blocked member.</summary>
    private async Task PayForConsentAsync(ProfileChange change, Profile profile, CancellationToken cancellationToken)
    {
        var (transaction, account, _, _, rulebook, now) = change;
        var hadAgreed = change.Profile.Marketing is true && change.Address is not null;
        if (rulebook.ActionFor(ActionTrigger.Marketing) is { } action && !hadAgreed
            && profile.HasOwnConsent(account.Member) && profile.MarketingAt > now - ConsentIsNewFor)
        {
            await actions.GiveOnceAsync(
                new(transaction, account, profile, action, rulebook, now), "consent", cancellationToken);
        }
    }

    private async Task RememberBonusesAsync(ProfileChange change, Profile profile, CancellationToken cancellationToken)
    {
        var changed = BonusClaimService.AddressesOf(change.Member, change.Profile, change.Program.Region);
        changed.SymmetricExceptWith(BonusClaimService.AddressesOf(change.Member, profile, change.Program.Region));
        if (changed.Count > 0 && change.Stored is not null)
        {
            await claims.RememberAsync(change.Transaction, change.Account, changed, change.Rulebook, cancellationToken);
        }
    }

    private async Task SaveWithAliasesAsync(ProfileChange change, Profile profile, CancellationToken cancellationToken)
    {
        var (transaction, account, _, _, _, _) = change;
        var (before, after) = (AliasKeys.Of(change.Profile).ToList(), AliasKeys.Of(profile).ToList());
        var keyOfId = AliasKeys.KeyOfId(account.Member!.Value, change.Program.Region);
        List<string> added = [];
        foreach (var key in after.Except(before))
        {
            if (await profiles.OwnerOfAsync(transaction, key, cancellationToken) is null)
            {
                added.Add(key);
            }
        }

        var dropped = before.Except(after).Where(key => key != keyOfId);
        await profiles.SaveAsync(transaction, profile, added, dropped, cancellationToken);
    }
}
