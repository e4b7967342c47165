using System.Text.Json;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Notifications.Email;

/// <summary>Composes a queued email from current data. Refused if there is no longer anything to send.</summary>
public sealed record ComposeEmail(OutboundJob Job) : IRequest<Result<EmailMessage>>;

internal sealed class ComposeEmailHandler(
    ITransactionManager transactions,
    IAccountRepository accounts,
    IProfileRepository profiles,
    IProgramRepository programs,
    IVoucherRepository vouchers,
    IMemberTokenRepository tokens,
    IAddressRequestRepository requests,
    IPortalQueries portal,
    RedemptionService redemptions,
    OptionalEmailComposer optional,
    Translations translations,
    TenantFinder tenants,
    IServiceAddress service,
    TimeProvider clock) : IRequestHandler<ComposeEmail, Result<EmailMessage>>
{
    private static readonly Refusal NothingToSend = new(RefusalCode.NotFound, "There is nothing to send.");

    public async Task<Result<EmailMessage>> Handle(ComposeEmail command, CancellationToken cancellationToken)
    {
        var job = command.Job;
        var kind = Enum.Parse<EmailKind>(job.Kind);
        var origin = service.OriginOf((await tenants.ByIdAsync(CurrentTenant.Id))!);

        // The work gives null and not a refusal, so that it commits: a reminder catches the account up.
        var message = await transactions.InTransactionAsync(async transaction =>
        {
            var catalog = await portal.CatalogAsync(transaction, cancellationToken);
            var program = (await programs.GetAsync(transaction, cancellationToken)).InForceAt(clock.Now());
            var draft = new EmailDraft(
                transaction, job, kind, catalog, new PageLinks(catalog.Shop, origin),
                languages => translations.For(catalog.Shop, program, languages));
            return kind is EmailKind.Join or EmailKind.NewAddress
                ? await ToClaimedAddressAsync(draft, cancellationToken)
                : await ToMemberAsync(draft, cancellationToken);
        }, cancellationToken);
        return message is null ? NothingToSend : message;
    }

    private async Task<EmailMessage?> ToClaimedAddressAsync(EmailDraft draft, CancellationToken cancellationToken)
    {
        var (secret, links) = (KeySecret.Random(), draft.Links);
        if (await requests.SetSecretAsync(draft.Transaction, Guid.Parse(draft.Job.Subject), secret, cancellationToken)
            is not { } request)
        {
            return null;
        }

        var texts = draft.TextsIn([request.Language]);
        var link = request.Session is null
            ? links.ConfirmJoin(secret, texts.Language)
            : links.ConfirmAddress(secret, texts.Language);
        return EmailWriter.Write(new EmailContent(draft.Kind, request.Email, link), texts, links);
    }

    private async Task<EmailMessage?> ToMemberAsync(EmailDraft draft, CancellationToken cancellationToken)
    {
        var (transaction, job, kind, catalog, links, _) = draft;
        var voucher = kind == EmailKind.Voucher && VoucherCode.Parse(job.Subject) is { } code
            ? (await vouchers.FindAsync(transaction, [code], [], cancellationToken))[0]
            : null;

        // Under the lock, a link cannot be made for an address that is just being replaced.
        var id = voucher?.AccountId ?? Guid.Parse(job.Subject.Split(' ')[0]);
        var account = await accounts.LockAsync(transaction, id, cancellationToken);
        var profile = await profiles.FindAsync(transaction, account, cancellationToken) ?? Profile.New(account.Id);
        var address = kind == EmailKind.AddressChanged
            ? profile.Former.LastOrDefault(old => EmailQueue.SubjectOf(id, old.Value) == job.Subject)?.Value
            : profile.AddressFor(account.Member);
        if (address is null)
        {
            return null;
        }

        var texts = draft.TextsIn([profile.Language, kind == EmailKind.Link ? job.Data : null]);
        var basic = new EmailContent(kind, address, links.Home) { Name = profile.Name };
        var content = kind switch
        {
            EmailKind.Link => basic with { Link = links.Open(await IssueAsync(MemberTokenKind.Link, null)) },
            EmailKind.Proof when JsonSerializer.Deserialize<ProofRequest>(job.Data!) is { } proof =>
                basic with { Link = proof.LinkWith(await IssueAsync(MemberTokenKind.Proof, proof.Customer)) },
            EmailKind.AddressChanged => basic with { Name = null, Link = null },
            EmailKind.Closed => profile.ErasureDueAt is { } due ? basic with { Deadline = due } : null,
            EmailKind.Voucher => voucher!.At(clock.Now()).Status != VoucherStatus.Issued ? null : basic with
            {
                Voucher = texts.Describe(VoucherView.Of(voucher), catalog.Rewards),
                Deadline = (await redemptions.FindAsync(transaction, voucher.Redemption, account, cancellationToken))
                    ?.FirstExpiry,
            },
            _ => await optional.ComposeAsync(draft, basic, account, profile, texts, cancellationToken),
        };
        return content is null ? null : EmailWriter.Write(content, texts, links);

        // A link is made only now, so it is fresh however long the mail server was down.
        async Task<string> IssueAsync(MemberTokenKind tokenKind, string? customer)
        {
            var (token, secret) = MemberToken.Issue(tokenKind, account.Id, customer, clock.Now());
            await tokens.AddAsync(transaction, token, cancellationToken);
            return secret;
        }
    }
}

/// <param name="TextsIn">Gives the texts in the first of these languages that there is, or else in the shop's.</param>
internal sealed record EmailDraft(
    ITransactionContext Transaction, OutboundJob Job, EmailKind Kind, Catalog Catalog, PageLinks Links,
    Func<string?[], Localizer> TextsIn);
