using LoyaltyPoints.Application.Identity.Staff;
using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Notifications.Email;

/// <summary>Composes a queued email to a person on the staff. Refused if there is no longer anything to send.</summary>
public sealed record ComposeStaffEmail(OutboundJob Job) : IRequest<Result<EmailMessage>>;

internal sealed class ComposeStaffEmailHandler(
    ITransactionManager transactions,
    IStaffRepository staff,
    IPageSettingsRepository settings,
    UnusualActivityEmail unusual,
    Translations translations,
    TenantFinder tenants,
    IServiceAddress service,
    TimeProvider clock) : IRequestHandler<ComposeStaffEmail, Result<EmailMessage>>
{
    private static readonly Refusal NothingToSend = new(RefusalCode.NotFound, "There is nothing to send.");

    public async Task<Result<EmailMessage>> Handle(ComposeStaffEmail command, CancellationToken cancellationToken)
    {
        var origin = service.OriginOf((await tenants.ByIdAsync(CurrentTenant.Id))!);
        return await transactions.InTransactionAsync(async transaction =>
        {
            if (await staff.LockAsync(transaction, command.Job.Subject, cancellationToken)
                is not { RemovedAt: null, Email: not null } person)
            {
                return NothingToSend;
            }

            var shop = await settings.GetAsync(transaction, cancellationToken);
            var kind = Enum.Parse<StaffEmailKind>(command.Job.Kind);
            var links = new PageLinks(shop, origin);
            return kind == StaffEmailKind.UnusualActivity
                ? await unusual.ComposeAsync(command.Job, person, shop, links, cancellationToken)
                : await WithLinkAsync(transaction, kind, person, shop, links, cancellationToken);
        }, cancellationToken);
    }

    /// <summary>The link is made only now, so it is fresh however long the mail server was down.</summary>
    private async Task<Result<EmailMessage>> WithLinkAsync(
        ITransactionContext transaction, StaffEmailKind kind, StaffAccount person, PageSettings shop, PageLinks links,
        CancellationToken cancellationToken)
    {
        var isInvitation = kind == StaffEmailKind.Invitation;
        // An invitation may have been used or withdrawn meanwhile.
        if (isInvitation ? person.Credentials.CopiedLink is null : !person.Credentials.CanSignIn())
        {
            return NothingToSend;
        }

        var life = isInvitation ? StaffLink.InvitationLife : StaffLink.ResetLife;
        var (link, secret) = StaffLink.Issue(clock.Now() + life);
        await staff.SaveAsync(
            transaction, person with { Credentials = person.Credentials with { MailedLink = link } },
            cancellationToken);

        var texts = translations.For(shop, new());
        var subject = texts[isInvitation ? "Staff.InvitationSubject" : "Staff.ResetSubject"];
        var text = texts[isInvitation ? "Staff.InvitationText" : "Staff.ResetText"];
        return new EmailMessage(shop, texts.Language, person.Email!, subject, [text])
        {
            Button = (texts["Mail.Continue"], links.Origin + IssuedStaffLink.PathOf(person.Id, secret)),
            Closing = texts["Mail.LinkHours", (int)life.TotalHours],
        };
    }
}
