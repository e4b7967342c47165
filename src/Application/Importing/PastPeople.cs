using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Importing;

/// <summary>Where an import meets profiles: aliases before its rows are applied, and what lists say after.</summary>
internal sealed class PastPeople(
    ITransactionManager transactions,
    IMemberQueries members,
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

    /// <summary>It comes last, so that no alias from one row leads a later row's points to another member.</summary>
    public async Task FillAsync(History history, Actor actor, CancellationToken cancellation)
    {
        foreach (var some in (history.HasPeople ? history.Rows : []).Where(row => row.Person is not null).Chunk(AtOnce))
        {
            var commands = Array.ConvertAll(some, row => new FillProfile(row.Member!.Value, actor)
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
                    // Points would have opened an account, so one who has none was erased since the first import.
                    if ((row.Balance == Points.Zero
                            || await accounts.LockAsync(transaction, command.Member, cancellation) is not null)
                        && await RefuseOtherKindAsync(transaction, row, cancellation) is null)
                    {
                        await sender.Send(command, cancellation);
                    }
                }
            }, cancellation);
        }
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
