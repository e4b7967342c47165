using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Importing;

/// <summary>Where an import meets profiles: aliases before its rows are applied, and what files say after.</summary>
internal sealed class PastPeople(
    ITransactionManager transactions,
    IMemberQueries members,
    IImportQueries queries,
    IAccountRepository accounts,
    IProfileRepository profiles,
    IProgramRepository programs,
    TimeProvider clock,
    ProfileDesk desk,
    ISender sender)
{
    private const int AtOnce = 1000;

    public async Task FollowAliasesAsync(History history, CancellationToken cancellation)
    {
        Dictionary<MemberId, MemberId> found = [];
        var rows = await profiles.HasAliasesAsync(null, cancellation) ? history.Rows : [];
        foreach (var some in rows.Select(row => row.Owner).Chunk(10 * AtOnce))
        {
            foreach (var (alias, member) in await members.FindSurvivorsAsync(null, some, cancellation))
            {
                found[alias] = member;
            }
        }

        if (history.HasPhones)
        {
            await GroupPhonesAsync(history, found, cancellation);
        }

        if (history is { HasPeople: true, Lists.Count: > 0 })
        {
            await FindListedAsync(history, found, cancellation);
        }

        if (found.Count > 0)
        {
            history.Regroup(found);
        }
    }

    /// <summary>
    /// A column that says what it holds is read in that kind alone, so a customer's number is not taken for another
    /// member's card, nor a card for a shop's customer.
    /// </summary>
    public async ValueTask<Refusal?> RefuseOtherKindAsync(
        ITransactionContext transaction, ImportRow row, CancellationToken cancellation)
    {
        var text = row.Member!.Value;
        if (row.MemberKind is not { } kind
            || (kind == IdentifierKind.Id && row.Survivor is null)
            || await accounts.LockAsync(transaction, text, cancellation) is not { } account
            || await profiles.FindAsync(transaction, account, cancellation) is not { } profile)
        {
            return null;
        }

        var isCard = profile.Cards.Select(Aliases.KeyOf).Contains(Aliases.KeyOf(text.Value));
        if (kind == IdentifierKind.Id && isCard
            && await profiles.OwnerOfAsync(transaction, Aliases.IdPrefix + text, cancellation) is null)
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
    /// It comes last, so that no alias from one row leads a later row's points to another member. A history speaks only
    /// for members who came by an import, and by their earliest rows: anyone can place an order in another's name.
    /// </summary>
    public async Task FillAsync(History history, Actor actor, CancellationToken cancellation)
    {
        foreach (var chunk in history.HasPeople ? PeopleOf(history).Chunk(AtOnce) : [])
        {
            var known = await queries.FindMembersAsync(null, [.. chunk.Select(row => row.Owner)], cancellation);
            var some = Array.FindAll(chunk, row =>
                known.TryGetValue(row.Owner, out var member) && (row.Balance is not null || member.CameByImport));
            var commands = Array.ConvertAll(some, row => new FillProfile(row.Owner, actor)
            {
                Name = row.Person!.Name,
                Email = row.Person.Email,
                Phone = row.Person.Phone,
                Card = row.Person.Card,
                Birthday = row.Person.Birthday,
            });
            await transactions.InTransactionAsync(async transaction =>
            {
                await desk.ReadAheadAsync(transaction, commands, cancellation);
                foreach (var (row, command) in some.Zip(commands))
                {
                    // The member may have been erased a moment ago.
                    if (await accounts.LockAsync(transaction, command.Member, cancellation) is not null
                        && await RefuseOtherKindAsync(transaction, row, cancellation) is null)
                    {
                        await sender.Send(command, cancellation);
                    }
                }
            }, cancellation);
        }
    }

    /// <summary>Every row of a list that has a person, and then one for all of the member's other rows.</summary>
    private static IEnumerable<ImportRow> PeopleOf(History history)
    {
        ImportRow? buyer = null;
        foreach (var row in history.Rows.Where(row => row.Person is not null))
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
    /// A listed member whose own id is nobody's is found by their email, phone or card, among the members and among the
    /// import's other files. A family may share a phone, so one who is listed too, or has another email, is not taken.
    /// </summary>
    private async Task FindListedAsync(
        History history, Dictionary<MemberId, MemberId> leadsTo, CancellationToken cancellation)
    {
        var region = (await programs.GetAsync(null, cancellation)).InForceAt(clock.Now()).Region;
        Dictionary<string, MemberId> buyers = [];
        HashSet<MemberId> listed = [];
        foreach (var row in history.Rows)
        {
            var owner = leadsTo.GetValueOrDefault(row.Owner, row.Owner);
            if (row.Balance is null)
            {
                buyers.TryAdd(KeyOf(owner), owner);
            }
            else
            {
                listed.Add(owner);
            }
        }

        foreach (var some in history.Rows.Where(row => row is { Balance: not null, Person: not null, Survivor: null }
            && !leadsTo.ContainsKey(row.Owner) && !buyers.ContainsKey(KeyOf(row.Owner))).Chunk(AtOnce))
        {
            List<MemberId> ids = [.. some.SelectMany(row => row.Person!.Ids.Append(row.Owner)).Distinct()];
            var known = await members.FindSurvivorsAsync(null, ids, cancellation);
            (await queries.FindMembersAsync(null, ids, cancellation)).Keys.ToList().ForEach(id => known[id] = id);
            foreach (var row in some.Where(row => !known.ContainsKey(row.Owner)))
            {
                foreach (var id in row.Person!.Ids)
                {
                    if ((known.TryGetValue(id, out var other) || buyers.TryGetValue(KeyOf(id), out other))
                        && !await HasOtherEmailAsync(other, row, cancellation) && listed.Add(other))
                    {
                        leadsTo[row.Owner] = other;
                        break;
                    }
                }
            }
        }

        string KeyOf(MemberId id) => Phones.Parse(id.Value, region) ?? id.Value;
    }

    private async Task<bool> HasOtherEmailAsync(MemberId member, ImportRow row, CancellationToken cancellation)
    {
        var stored = await members.FindAsync(null, member, null, cancellation);
        var theirs = stored?.Profile?.AddressFor(member) ?? ProfileText.Email(member.Value);
        var listed = ProfileText.Email(row.Person!.Email) ?? ProfileText.Email(row.Owner.Value);
        return theirs is not null && listed is not null && theirs != listed;
    }

    /// <summary>Spellings of a phone that nobody has yet will open one account, so their rows go together.</summary>
    private async Task GroupPhonesAsync(
        History history, Dictionary<MemberId, MemberId> leadsTo, CancellationToken cancellation)
    {
        var region = (await programs.GetAsync(null, cancellation)).InForceAt(clock.Now()).Region;
        Dictionary<string, MemberId> firstSpellings = [];
        MemberId? last = null;
        foreach (var owner in history.Rows.Select(row => row.Owner))
        {
            if (owner != last && !leadsTo.ContainsKey(owner) && Aliases.PhoneOfId(owner, region) is { } phone
                && !firstSpellings.TryAdd(phone, owner)
                && await members.FindAsync(null, owner, null, cancellation) is null)
            {
                leadsTo[owner] = firstSpellings[phone];
            }

            last = owner;
        }
    }
}
