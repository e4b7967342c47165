using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Application.Imports;

/// <summary>Resolves aliases before an import's rows are applied, and fills members' profiles afterwards.</summary>
internal sealed class ProfileImporter(
    ITransactionManager transactions,
    IMemberQueries members,
    IImportQueries queries,
    IAccountRepository accounts,
    IProfileRepository profiles,
    IProgramRepository programs,
    TimeProvider clock,
    ProfileEditor editor,
    ISender sender)
{
    private const int ChunkSize = 1000;

    public async Task ResolveAliasesAsync(ImportBatch batch, CancellationToken cancellationToken)
    {
        Dictionary<MemberId, MemberId> found = [];
        if (await profiles.HasAliasesAsync(null, cancellationToken))
        {
            foreach (var some in batch.Rows.Select(row => row.Owner).Chunk(10 * ChunkSize))
            {
                foreach (var (alias, member) in await members.FindSurvivorsAsync(null, some, cancellationToken))
                {
                    found[alias] = member;
                }
            }
        }

        if (batch.HasPhones)
        {
            await GroupPhonesAsync(batch, found, cancellationToken);
        }

        if (batch is { HasProfiles: true, Lists.Count: > 0 })
        {
            await FindListedAsync(batch, found, cancellationToken);
        }

        if (found.Count > 0)
        {
            batch.Regroup(found);
        }
    }

    /// <summary>
    /// If a column's header names a kind of identifier, only that kind matches. So a customer number is not taken for
    /// another member's card, nor a card for a shop's customer.
    /// </summary>
    public async ValueTask<Refusal?> RefuseOtherKindAsync(
        ITransactionContext transaction, ImportRow row, CancellationToken cancellationToken)
    {
        var text = row.Member!.Value;
        if (row.MemberKind is not { } kind
            || (kind == IdentifierKind.Id && row.Survivor is null)
            || await accounts.LockAsync(transaction, text, cancellationToken) is not { } account
            || await profiles.FindAsync(transaction, account, cancellationToken) is not { } profile)
        {
            return null;
        }

        var isCard = profile.Cards.Select(AliasKeys.KeyOf).Contains(AliasKeys.KeyOf(text.Value));
        if (kind == IdentifierKind.Id && isCard
            && await profiles.OwnerOfAsync(transaction, AliasKeys.IdPrefix + text, cancellationToken) is null)
        {
            return Taken("a member's card, and the column has customer numbers");
        }

        return kind == IdentifierKind.Card && !isCard && profile.HasCustomerNumber(text)
            ? Taken("the number of a shop's customer, and the column has cards")
            : null;

        Refusal Taken(string what) => new(
            RefusalCode.AliasTaken, $"'{text}' is {what}. If they are the same person, head the column 'member'.");
    }

    /// <summary>
    /// Runs last, so that an alias from one row cannot send a later row's points to another member. A history fills
    /// only the profiles of imported members, from their earliest rows, since anyone can order in another's name.
    /// </summary>
    public async Task FillAsync(ImportBatch batch, Actor actor, CancellationToken cancellationToken)
    {
        foreach (var chunk in ProfileRows(batch).Chunk(ChunkSize))
        {
            await transactions.InTransactionAsync(
                transaction => FillAsync(transaction, chunk, actor, cancellationToken), cancellationToken);
        }
    }

    /// <summary>
    /// Saves these rows' refusals of mail in the transaction that gives their members points, so that no reminder is
    /// queued before the profiles are filled, or after an import that was interrupted.
    /// </summary>
    public async Task SaveRefusalsAsync(
        ITransactionContext transaction, IEnumerable<ImportRow> rows, Actor actor, CancellationToken cancellationToken)
    {
        ImportRow[] refusals = [.. rows.Select(row => row with { Person = ImportedProfile.RefusalOfMail })];
        if (refusals.Length > 0)
        {
            await FillAsync(transaction, refusals, actor, cancellationToken);
        }
    }

    private async Task FillAsync(
        ITransactionContext transaction, ImportRow[] rows, Actor actor, CancellationToken cancellationToken)
    {
        var known = await queries.FindMembersAsync(transaction, [.. rows.Select(row => row.Owner)], cancellationToken);
        var some = Array.FindAll(rows, row => known.TryGetValue(row.Owner, out var member)
            && (row.Balance is not null
                || (member.CameByImport && (!member.HasProfile || row.Person == ImportedProfile.RefusalOfMail))));
        var commands = Array.ConvertAll(some, row => new FillProfile(row.Owner, actor)
        {
            Name = row.Person!.Name,
            Email = row.Person.Email,
            Phone = row.Person.Phone,
            Card = row.Person.Card,
            Birthday = row.Person.Birthday,
            Language = row.Person.Language,
            Marketing = row.Person.Marketing,
        });
        await editor.ReadAheadAsync(transaction, commands, cancellationToken);
        foreach (var (row, command) in some.Zip(commands))
        {
            // The member may have been erased a moment ago.
            if (await accounts.LockAsync(transaction, command.Member, cancellationToken) is not null
                && await RefuseOtherKindAsync(transaction, row, cancellationToken) is null)
            {
                await sender.Send(command, cancellationToken);
            }
        }
    }

    /// <summary>For each member: their list rows with a profile, and then their other rows merged into one.</summary>
    private static IEnumerable<ImportRow> ProfileRows(ImportBatch batch)
    {
        ImportRow? buyer = null;
        foreach (var row in batch.Rows.Where(row => row.Person is not null))
        {
            if (buyer is not null && buyer.Owner != row.Owner)
            {
                yield return buyer;
                buyer = null;
            }

            if (row.Balance is not null)
            {
                yield return row;
            }
            else
            {
                buyer = buyer is null ? row : buyer with { Person = buyer.Person!.FilledFrom(row.Person!) };
            }
        }

        if (buyer is not null)
        {
            yield return buyer;
        }
    }

    /// <summary>
    /// Matches a listed member whose id is unknown by their email, phone or card, among the members and the import's
    /// other files. A family may share a phone, so someone who is listed too, or has another email, is no match.
    /// </summary>
    private async Task FindListedAsync(
        ImportBatch batch, Dictionary<MemberId, MemberId> aliases, CancellationToken cancellationToken)
    {
        var region = (await programs.GetAsync(null, cancellationToken)).InForceAt(clock.Now()).Region;
        Dictionary<string, MemberId> buyers = [];
        HashSet<MemberId> listed = [];
        foreach (var row in batch.Rows)
        {
            var owner = aliases.GetValueOrDefault(row.Owner, row.Owner);
            if (row.Balance is null)
            {
                buyers.TryAdd(KeyOf(owner), owner);
            }
            else
            {
                listed.Add(owner);
            }
        }

        foreach (var some in batch.Rows.Where(row => row is { Balance: not null, Person: not null, Survivor: null }
            && !aliases.ContainsKey(row.Owner) && !buyers.ContainsKey(KeyOf(row.Owner))).Chunk(ChunkSize))
        {
            List<MemberId> ids = [.. some.SelectMany(row => row.Person!.Ids.Append(row.Owner)).Distinct()];
            var known = await members.FindSurvivorsAsync(null, ids, cancellationToken);
            foreach (var id in (await queries.FindMembersAsync(null, ids, cancellationToken)).Keys)
            {
                known[id] = id;
            }

            foreach (var row in some.Where(row => !known.ContainsKey(row.Owner)))
            {
                foreach (var id in row.Person!.Ids)
                {
                    if ((known.TryGetValue(id, out var other) || buyers.TryGetValue(KeyOf(id), out other))
                        && !await HasOtherEmailAsync(other, row, cancellationToken) && listed.Add(other))
                    {
                        aliases[row.Owner] = other;
                        break;
                    }
                }
            }
        }

        string KeyOf(MemberId id) => PhoneNumberParser.Parse(id.Value, region) ?? id.Value;
    }

    private async Task<bool> HasOtherEmailAsync(MemberId member, ImportRow row, CancellationToken cancellationToken)
    {
        var stored = await members.FindAsync(null, member, null, cancellationToken);
        var theirs = stored?.Profile?.AddressFor(member) ?? ProfileText.Email(member.Value);
        var listed = ProfileText.Email(row.Person!.Email) ?? ProfileText.Email(row.Owner.Value);
        return theirs is not null && listed is not null && theirs != listed;
    }

    /// <summary>Groups the spellings of a phone that no member has yet, since they will open one account.</summary>
    private async Task GroupPhonesAsync(
        ImportBatch batch, Dictionary<MemberId, MemberId> aliases, CancellationToken cancellationToken)
    {
        var region = (await programs.GetAsync(null, cancellationToken)).InForceAt(clock.Now()).Region;
        Dictionary<string, MemberId> firstSpellings = [];
        MemberId? last = null;
        foreach (var owner in batch.Rows.Select(row => row.Owner))
        {
            if (owner != last && !aliases.ContainsKey(owner) && AliasKeys.PhoneOfId(owner, region) is { } phone
                && !firstSpellings.TryAdd(phone, owner)
                && await members.FindAsync(null, owner, null, cancellationToken) is null)
            {
                aliases[owner] = firstSpellings[phone];
            }

            last = owner;
        }
    }
}
