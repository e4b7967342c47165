using System.Text.Json;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>A member's entries in the order they were recorded.</summary>
public sealed record GetLedger(MemberId Member, PageRequest Page) : IRequest<Result<Page<EntryView>>>;

/// <summary>A ledger entry with all that explains it.</summary>
/// <param name="Sequence">Its place in the account, from 1 and without gaps.</param>
/// <param name="Points">The signed change to the member's total.</param>
/// <param name="Balance">The balance after it.</param>
/// <param name="Summary">The explanation in plain words, for people. The wording may change.</param>
/// <param name="OtherMember">The other member of a transfer or merge, unless erased.</param>
/// <param name="Hash">SHA-256 over the entry and the hash before it, in hex.</param>
/// <param name="ActorName">What the key, person or connector that made it is called now.</param>
/// <param name="Location">The id of the location where it was made.</param>
public sealed record EntryView(
    Guid Id,
    long Sequence,
    EntryType Type,
    Points Points,
    Reference? Reference,
    DateTimeOffset OccurredAt,
    DateTimeOffset RecordedAt,
    Balance Balance,
    string Summary,
    Explanation Explanation,
    MemberId? OtherMember,
    string? Description,
    string? Reason,
    string? Source,
    IReadOnlyList<string>? Tags,
    JsonElement? Metadata,
    string Hash,
    string? ActorName,
    string? Location,
    string? LocationName)
{
    internal static EntryView Of(StoredEntry stored, Zone zone)
    {
        var (entry, note, otherMember) = stored;
        var explanation = entry.Explain();
        return new EntryView(
            entry.Id,
            entry.Sequence,
            entry.Type,
            entry.Points,
            entry.Reference,
            entry.OccurredAt,
            entry.RecordedAt,
            entry.Balance,
            new EntryDescriber(entry, explanation, otherMember, zone).Describe(),
            explanation,
            otherMember,
            note.Description,
            note.Reason,
            note.Source,
            note.Tags,
            note.Metadata is { } json ? JsonElement.Parse(json) : null,
            Convert.ToHexStringLower(entry.Hash),
            stored.Author?.Name,
            stored.Author?.Location,
            stored.Author?.LocationName);
    }
}

internal sealed class GetLedgerHandler(
    MemberCatchUp catchUp, IMemberQueries members, IProgramRepository programs, TimeProvider clock)
    : IRequestHandler<GetLedger, Result<Page<EntryView>>>
{
    public async Task<Result<Page<EntryView>>> Handle(GetLedger query, CancellationToken cancellationToken)
    {
        if (await catchUp.FindAndCatchUpAsync(query.Member, cancellationToken) is not { } account)
        {
            return Refusal.MemberNotFound();
        }

        var zone = (await programs.GetAsync(null, cancellationToken)).InForceAt(clock.Now()).TimeZone;
        var page = await members.LedgerAsync(null, account.Id, query.Page, cancellationToken);
        return page.Map(stored => EntryView.Of(stored, zone));
    }
}
