using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Errands;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Members;

/// <summary>The steps that all changes to a profile share.</summary>
internal sealed class ProfileDesk(
    IAccountRepository accounts,
    IProfileRepository profiles,
    IPassRepository passes,
    IProgramRepository programs,
    IAuditRepository audit,
    BonusClaims claims,
    Post post,
    Teller teller,
    TimeProvider clock)
{
    /// <summary>Locks the member's account, or opens it, and reads their profile.</summary>
    public async Task<Enrolment> LockAsync(
        ITransactionContext transaction, MemberId member, CancellationToken cancellation)
    {
        var account = await accounts.LockAsync(transaction, member, cancellation);
        if (account is null)
        {
            // Another enrolment may have taken the text as an alias a moment ago. This one is then the same person's.
            var region = (await programs.GetAsync(transaction, cancellation)).InForceAt(clock.Now()).Region;
            await profiles.ReadAheadAsync(transaction, [], Aliases.ReadingsOf(member.Value, region), cancellation);
            account = await accounts.LockAsync(transaction, member, cancellation);
        }

        return await BeginAsync(transaction, account ?? Account.Open(member), cancellation);
    }

    /// <summary>Reads the profile of an account that is locked, or new.</summary>
    public async Task<Enrolment> BeginAsync(
        ITransactionContext transaction, Account account, CancellationToken cancellation)
    {
        var rulebook = await programs.GetAsync(transaction, cancellation);
        var stored = await profiles.FindAsync(transaction, account, cancellation);
        return new Enrolment(transaction, account, stored, account.Membership, rulebook, clock.Now());
    }

    /// <summary>Locks and reads all that many changes will ask for, in a few round trips.</summary>
    public async Task ReadAheadAsync(
        ITransactionContext transaction, IReadOnlyList<FillProfile> commands, CancellationToken cancellation)
    {
        await accounts.LockAllAsync(
            transaction, [.. commands.Select(one => new AccountIntent(one.Member))], cancellation);
        var region = (await programs.GetAsync(transaction, cancellation)).InForceAt(clock.Now()).Region;
        List<Account> found = [];
        List<string> keys = [];
        foreach (var command in commands)
        {
            if (await accounts.LockAsync(transaction, command.Member, cancellation) is { } account)
            {
                found.Add(account);
            }

            keys.AddRange(Aliases.ReadingsOf(command.Member.Value, region));
            keys.AddRange(command.Identifiers(region).SelectMany(one => Aliases.Rivals(one, one.Value, region)));
        }

        await profiles.ReadAheadAsync(transaction, found, keys, cancellation);
    }

    /// <summary>Whether an email, a phone or a card already leads to someone else, in any kind or spelling.</summary>
    /// <param name="typed">How it was given, if that is not how it is kept.</param>
    public async Task<bool> IsTakenAsync(
        Enrolment enrolment, Identifier identifier, string? typed, CancellationToken cancellation)
    {
        var (transaction, account, _, _, _, _) = enrolment;
        if (Aliases.Of(enrolment.Profile).Contains(Aliases.KeyOf(identifier)))
        {
            return false;
        }

        var rivals = Aliases.Rivals(identifier, typed ?? identifier.Value, enrolment.Program.Region).ToList();
        await profiles.ReadAheadAsync(transaction, [], rivals, cancellation);
        foreach (var rival in rivals)
        {
            // The same id may have been enrolled a moment ago. Saving then meets that account, and starts again.
            if (await profiles.OwnerOfAsync(transaction, rival, cancellation) is { } owner
                && !account.Lineage.Contains(owner)
                && await profiles.MemberOfAsync(transaction, owner, cancellation) != account.Member)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Saves the profile and the account, with all that follows from what changed.</summary>
    public async Task SaveAsync(Enrolment enrolment, Profile profile, Actor actor, CancellationToken cancellation)
    {
        var (transaction, account, stored, membership, rulebook, now) = enrolment;
        account.Change(same => same);
        if (stored?.HasContentOf(profile) is true && account.Membership == membership && !account.UnsavedEntries.Any())
        {
            return;
        }

        // Control without proof lasts only while all changes are that customer's own.
        var isProvisional = profile.Customer(enrolment.Customer ?? "")?.Control == CustomerControl.Provisional;
        account.Change(own => own with { HasProvisionalController = isProvisional });
        profile = profile.WithoutControl(CustomerControl.Provisional, except: enrolment.Customer);
        if (!enrolment.IsNew)
        {
            profile = await GiveUpAsync(enrolment, profile, actor, cancellation);
            await RememberBonusesAsync(enrolment, profile, cancellation);
        }

        await audit.AppendAsync(transaction, [ProfileAudit.Of(enrolment, profile, actor)], cancellation);
        await SaveWithAliasesAsync(enrolment, profile, cancellation);
        account.ReviewTier(rulebook, now);
        await teller.SaveAsync(transaction, account, actor, cancellation);
    }

    /// <summary>
    /// Notes the identifiers that the member no longer has. An old address is told, and whoever got in by reading mail
    /// there is out.
    /// </summary>
    private async Task<Profile> GiveUpAsync(
        Enrolment enrolment, Profile profile, Actor actor, CancellationToken cancellation)
    {
        var (transaction, account, _, membership, _, now) = enrolment;
        var lost = enrolment.Profile.Identifiers().ExceptBy(Aliases.Of(profile), Aliases.KeyOf)
            .Where(one => one.Value != profile.AddressFor(account.Member)).ToList();
        if (enrolment.Address is { } address && address != profile.AddressFor(account.Member))
        {
            lost = [.. lost.Union([new(IdentifierKind.Email, address)])];
            profile = profile.WithoutControl(CustomerControl.ProvenEmail, except: enrolment.Customer);
        }

        foreach (var email in lost.Where(one => one.Kind == IdentifierKind.Email))
        {
            await passes.RevokeAsync(transaction, account.Lineage, cancellation);
            await post.SendAsync(
                transaction, MailKind.AddressChanged, Post.SubjectOf(account.Id, email.Value), null, cancellation);
        }

        var isInDoubt = actor.IsTill || membership?.HasProvisionalController is true;
        var unconfirmed = enrolment.Profile.IsEmailUnconfirmed ? enrolment.Profile.Email : null;
        return profile.WithFormer(lost.Where(one => one.Kind != IdentifierKind.ShopCustomer)
            .Select(one => new FormerIdentifier(one.Value, now, WasTheirs: !isInDoubt && one.Value != unconfirmed)));
    }

    private async Task RememberBonusesAsync(Enrolment enrolment, Profile profile, CancellationToken cancellation)
    {
        var changed = BonusClaims.AddressesOf(enrolment.Member, enrolment.Profile, enrolment.Program.Region);
        changed.SymmetricExceptWith(BonusClaims.AddressesOf(enrolment.Member, profile, enrolment.Program.Region));
        if (changed.Count > 0 && enrolment.Stored is not null)
        {
            await claims.RememberAsync(
                enrolment.Transaction, enrolment.Account, changed, enrolment.Rulebook, cancellation);
        }
    }

    private async Task SaveWithAliasesAsync(Enrolment enrolment, Profile profile, CancellationToken cancellation)
    {
        var (transaction, account, _, _, _, _) = enrolment;
        var (before, after) = (Aliases.Of(enrolment.Profile).ToList(), Aliases.Of(profile).ToList());
        var ofId = Aliases.KeyOfId(account.Member!.Value, enrolment.Program.Region);
        List<string> added = [];
        foreach (var key in after.Except(before))
        {
            if (await profiles.OwnerOfAsync(transaction, key, cancellation) is null)
            {
                added.Add(key);
            }
        }

        var dropped = before.Except(after).Where(key => key != ofId);
        await profiles.SaveAsync(transaction, profile, added, dropped, cancellation);
    }
}
