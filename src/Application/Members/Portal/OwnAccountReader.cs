using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members.Localization;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>The first step of each read that a member makes: it checks the session, and picks the language.</summary>
internal sealed class OwnAccountReader(
    IMemberQueries members, IPortalQueries portal, IProgramRepository programs, Translations translations,
    TimeProvider clock)
{
    /// <returns>Null if the session gives no access.</returns>
    public async ValueTask<OwnContext?> FindAsync(
        ITransactionContext snapshot, MemberSession session, ClientInfo client, CancellationToken cancellationToken)
    {
        var stored = await members.FindAsync(snapshot, session.Account, cancellationToken);
        var access = stored is null ? MemberAccess.None : session.AccessTo(stored.Account, stored.Profile);
        if (access == MemberAccess.None)
        {
            return null;
        }

        var texts = await TextsAsync(snapshot, client.Languages.Prepend(stored!.Profile?.Language), cancellationToken);
        return new OwnContext(stored, access, await portal.CatalogAsync(snapshot, cancellationToken), texts);
    }

    public async ValueTask<Localizer> TextsAsync(
        ITransactionContext snapshot, IEnumerable<string?> languages, CancellationToken cancellationToken)
    {
        var catalog = await portal.CatalogAsync(snapshot, cancellationToken);
        var rulebook = await programs.GetAsync(snapshot, cancellationToken);
        var texts = translations.For(catalog.Shop, rulebook.InForceAt(clock.Now()), languages);
        texts.Actions = rulebook.Actions;
        return texts;
    }
}

internal sealed record OwnContext(StoredMember Member, MemberAccess Access, Catalog Catalog, Localizer Texts);
