using System.Text.Json;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Application.Notifications.Email;

/// <summary>Composes a queued email from current data. Refused if there is no longer anything to send.</summary>
public sealed record ComposeEmail(OutboundJob Job) : IRequest<Result<EmailMessage>>;

internal sealed class ComposeEmailHandler(
    ITransactionManager transactions,
    AccountOperations operations,
    IAccountRepository accounts,
    IMemberQueries members,
    IProfileRepository profiles,
    IProgramRepository programs,
    IVoucherRepository vouchers,
    IMemberTokenRepository tokens,
    IEmailHistoryRepository emailHistories,
    IPageSettingsRepository settings,
    TenantFinder tenants,
    IServiceAddress service,
    TimeProvider clock) : IRequestHandler<ComposeEmail, Result<EmailMessage>>
{
    private const int MaxExpiriesNamed = 10;

    private static readonly Refusal NothingToSend = new(RefusalCode.NotFound, "There is nothing to send.");

    public async Task<Result<EmailMessage>> Handle(ComposeEmail command, CancellationToken cancellationToken)
    {
        var job = command.Job;
        var kind = Enum.Parse<EmailKind>(job.Kind);
        var origin = service.OriginOf((await tenants.ByIdAsync(CurrentTenant.Id))!);
        // The work gives null and not a refusal, so that it commits: a reminder catches the account up.
        var message = await transactions.InTransactionAsync(async transaction =>
        {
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

            var shop = await settings.GetAsync(transaction, cancellationToken);
            var links = new PageLinks(shop, origin);
            var now = clock.Now();
            var program = (await programs.GetAsync(transaction, cancellationToken)).InForceAt(now);
            var email = new EmailMessage(shop, address, profile.Name, links.Home);
            var draft = new Draft(transaction, account, email, links, new DisplayFormatter(program), now);
            return kind switch
            {
                EmailKind.Link => await SignInLinkAsync(draft, cancellationToken),
                EmailKind.Proof => await ProofAsync(draft, job.Data!, cancellationToken),
                EmailKind.AddressChanged => AddressChanged(draft),
                EmailKind.Voucher => VoucherIssued(draft, voucher!),
                _ => await ReminderAsync(draft, Instant.Parse(job.Data!)!.Value, cancellationToken),
            };
        }, cancellationToken);
        return message is null ? NothingToSend : message;
    }

    private static EmailMessage? VoucherIssued(Draft draft, Voucher voucher)
    {
        var (_, name, _, currency, offer) = voucher.Terms;
        var discount = DisplayFormatter.Discount(offer.AmountOff, offer.PercentOff, offer.MinimumAmount, currency);
        return voucher.At(draft.Now).Status != VoucherStatus.Issued ? null : draft.Email with
        {
            Subject = $"Your voucher: {name}",
            Opening = $"Here is your code for {discount}.",
            Highlights = [voucher.Code.Value],
            Closing = $"It works once, and is good through {draft.Formatter.GoodThrough(voucher.ExpiresAt)}. "
                + "If you do not use it, your points come back.",
        };
    }

    /// <summary>The address may be a stranger's, so the mail has nothing that the member wrote.</summary>
    private static EmailMessage AddressChanged(Draft draft) => draft.Email with
    {
        Name = null,
        Link = null,
        Subject = "The email address for your points has changed",
        Opening = "The loyalty account that had this address now has another, or none. Its sign-in links and "
            + "vouchers no longer come here.",
        Closing = "If you expected this, there is nothing to do. If not, please tell the shop.",
    };

    private async Task<EmailMessage> ProofAsync(Draft draft, string data, CancellationToken cancellationToken)
    {
        var request = JsonSerializer.Deserialize<ProofRequest>(data)!;
        var (token, secret) = MemberToken.Issue(MemberTokenKind.Proof, draft.Account.Id, request.Customer, draft.Now);
        await tokens.AddAsync(draft.Transaction, token, cancellationToken);
        return draft.Email with
        {
            Subject = "Confirm your address to see your points",
            Opening = "To see and spend your points in the shop, open this link where you are signed in to it.",
            Button = "Confirm your address",
            Closing = $"It works for {MemberToken.LifeOf(token.Kind).TotalMinutes} minutes. "
                + "Do not pass it on. If you did not ask for it, there is nothing to do.",
            Link = request.LinkWith(secret),
        };
    }

    /// <summary>The link is made only now, so it is fresh however long the mail server was down.</summary>
    private async Task<EmailMessage> SignInLinkAsync(Draft draft, CancellationToken cancellationToken)
    {
        var (token, secret) = MemberToken.Issue(MemberTokenKind.Link, draft.Account.Id, customer: null, draft.Now);
        await tokens.AddAsync(draft.Transaction, token, cancellationToken);
        return draft.Email with
        {
            Subject = "Your link to your points",
            Opening = "Here is the link that you asked for.",
            Closing =
                $"It works for {MemberToken.LifeOf(token.Kind).TotalMinutes} minutes. Do not pass it on, since it lets "
                + "anyone spend your points. If you did not ask for it, there is nothing to do.",
            Link = draft.Links.Open(secret),
        };
    }

    private async Task<EmailMessage?> ReminderAsync(
        Draft draft, DateTimeOffset through, CancellationToken cancellationToken)
    {
        var (transaction, account, email, links, formatter, now) = draft;
        await operations.CatchUpAndSaveAsync(transaction, account, cancellationToken);
        var coming = (await members.ExpiringAfterAsync(transaction, account.Id, now, cancellationToken))
            .Where(expiring => expiring.ExpiresAt <= through).ToList();
        var histories = await emailHistories.FindAsync(transaction, account.Lineage, cancellationToken);
        var isWanted = histories.Count > 0 && !histories.Exists(history => history.IsUnsubscribed);
        if (coming is [] || email.Shop.ReminderDays is [] || !isWanted)
        {
            return null;
        }

        var highlights = coming.Take(MaxExpiriesNamed)
            .Select(one => $"{Total([one])} after {formatter.GoodThrough(one.ExpiresAt)}").ToList();
        if (coming.Count > MaxExpiriesNamed)
        {
            highlights.Add($"A further {Total(coming[MaxExpiriesNamed..])} by {formatter.Date(coming[^1].ExpiresAt)}");
        }

        return email with
        {
            Subject = $"{Total(coming)} will expire soon",
            Opening = $"You have {DisplayFormatter.Count(account.Balance.Total().Value, "point")}. "
                + "These will expire unless you spend them:",
            Highlights = highlights,
            Closing = "When you spend points, those that expire first are used first.",
            UnsubscribeLink = links.Unsubscribe(histories[0].UnsubscribeCode),
        };

        static string Total(List<ExpiringPoints> parts) =>
            DisplayFormatter.Count(parts.Sum(part => part.Points.Value), "point");
    }

    private sealed record Draft(
        ITransactionContext Transaction, Account Account, EmailMessage Email, PageLinks Links,
        DisplayFormatter Formatter, DateTimeOffset Now);
}
