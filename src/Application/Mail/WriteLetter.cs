using System.Text.Json;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Errands;
using LoyaltyPoints.Application.MemberPage;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Domain.Programs;
using LoyaltyPoints.Domain.Vouchers;

namespace LoyaltyPoints.Application.Mail;

/// <summary>
/// Writes the mail for an errand, by how things stand now. It is refused if there is no longer anybody to write to, or
/// anything to say.
/// </summary>
public sealed record WriteLetter(Errand Errand) : IRequest<Result<Letter>>;

internal sealed class WriteLetterHandler(
    ITransactionManager transactions,
    Teller teller,
    IAccountRepository accounts,
    IMemberQueries members,
    IProfileRepository profiles,
    IProgramRepository programs,
    IVoucherRepository vouchers,
    IPassRepository passes,
    IMailboxRepository mailboxes,
    IPageSettingsRepository settings,
    TenantFinder tenants,
    IServiceAddress service,
    TimeProvider clock) : IRequestHandler<WriteLetter, Result<Letter>>
{
    private const int MaxExpiriesNamed = 10;

    private static readonly Refusal Moot = new(RefusalCode.NotFound, "There is nothing to send.");

    public async Task<Result<Letter>> Handle(WriteLetter command, CancellationToken cancellation)
    {
        var (errand, kind) = (command.Errand, Enum.Parse<MailKind>(command.Errand.Kind));
        var origin = service.OriginOf((await tenants.ByIdAsync(CurrentTenant.Id))!);
        return await transactions.InTransactionAsync<Result<Letter>>(async transaction =>
        {
            var voucher = kind == MailKind.Voucher && VoucherCode.Parse(errand.Subject) is { } code
                ? (await vouchers.FindAsync(transaction, [code], [], cancellation))[0]
                : null;

            // Under the lock, a link cannot be made for an address that is just being replaced.
            var id = voucher?.AccountId ?? Guid.Parse(errand.Subject.Split(' ')[0]);
            var account = await accounts.LockAsync(transaction, id, cancellation);
            var profile = await profiles.FindAsync(transaction, account, cancellation) ?? Profile.New(account.Id);
            var address = kind == MailKind.AddressChanged
                ? profile.Former.LastOrDefault(old => Post.SubjectOf(id, old.Value) == errand.Subject)?.Value
                : profile.AddressFor(account.Member);
            if (address is null)
            {
                return Moot;
            }

            var shop = await settings.GetAsync(transaction, cancellation);
            var (links, now) = (new PageLinks(shop, origin), clock.Now());
            var say = new Words((await programs.GetAsync(transaction, cancellation)).InForceAt(now));
            var draft = new Draft(transaction, account, new(shop, address, profile.Name, links.Home), links, say, now);
            return kind switch
            {
                MailKind.Link => await WithLinkAsync(draft, cancellation),
                MailKind.Proof => await WithProofAsync(draft, errand.Data!, cancellation),
                MailKind.AddressChanged => OfChangedAddress(draft),
                MailKind.Voucher => WithVoucher(draft, voucher!),
                _ => await RemindingAsync(draft, Instant.Parse(errand.Data!)!.Value, cancellation),
            };
        }, cancellation);
    }

    private static Result<Letter> WithVoucher(Draft draft, Voucher voucher)
    {
        var (_, name, _, currency, offer) = voucher.Terms;
        var discount = Words.Discount(offer.AmountOff, offer.PercentOff, offer.MinimumAmount, currency);
        return voucher.At(draft.Now).Status != VoucherStatus.Issued ? Moot : draft.Letter with
        {
            Subject = $"Your voucher: {name}",
            Opening = $"Here is your code for {discount}.",
            Highlights = [voucher.Code.Value],
            Closing = $"It works once, and is good through {draft.Say.GoodThrough(voucher.ExpiresAt)}. "
                + "If you do not use it, your points come back.",
        };
    }

    /// <summary>The address may be a stranger's, so the mail has nothing that the member wrote.</summary>
    private static Letter OfChangedAddress(Draft draft) => draft.Letter with
    {
        Name = null,
        Link = null,
        Subject = "The email address for your points has changed",
        Opening = "The loyalty account that had this address now has another, or none. Its sign-in links and "
            + "vouchers no longer come here.",
        Closing = "If you expected this, there is nothing to do. If not, please tell the shop.",
    };

    private async Task<Letter> WithProofAsync(Draft draft, string data, CancellationToken cancellation)
    {
        var request = JsonSerializer.Deserialize<ProofRequest>(data)!;
        var (pass, secret) = Pass.Issue(PassKind.Proof, draft.Account.Id, request.Customer, draft.Now);
        await passes.AddAsync(draft.Transaction, pass, cancellation);
        return draft.Letter with
        {
            Subject = "Confirm your address to see your points",
            Opening = "To see and spend your points in the shop, open this link where you are signed in to it.",
            Button = "Confirm your address",
            Closing = $"It works for {Pass.LifeOf(pass.Kind).TotalMinutes} minutes. Do not pass it on. If you did not "
                + "ask for it, there is nothing to do.",
            Link = request.LinkWith(secret),
        };
    }

    /// <summary>The link is made only now, so it is fresh however long the mail server was down.</summary>
    private async Task<Letter> WithLinkAsync(Draft draft, CancellationToken cancellation)
    {
        var (pass, secret) = Pass.Issue(PassKind.Link, draft.Account.Id, customer: null, draft.Now);
        await passes.AddAsync(draft.Transaction, pass, cancellation);
        return draft.Letter with
        {
            Subject = "Your link to your points",
            Opening = "Here is the link that you asked for.",
            Closing = $"It works for {Pass.LifeOf(pass.Kind).TotalMinutes} minutes. Do not pass it on, since it lets "
                + "anyone spend your points. If you did not ask for it, there is nothing to do.",
            Link = draft.Links.Open(secret),
        };
    }

    private async Task<Result<Letter>> RemindingAsync(
        Draft draft, DateTimeOffset through, CancellationToken cancellation)
    {
        var (transaction, account, letter, links, say, now) = draft;
        await teller.SettleAsync(transaction, account, cancellation);
        var coming = (await members.ExpiringAfterAsync(transaction, account.Id, now, cancellation))
            .Where(expiring => expiring.ExpiresAt <= through).ToList();
        var boxes = await mailboxes.FindAsync(transaction, account.Lineage, cancellation);
        if (coming is [] || letter.Shop.ReminderDays is [] || boxes is [] || boxes.Exists(box => box.IsUnsubscribed))
        {
            return Moot;
        }

        var rest = coming.Skip(MaxExpiriesNamed).ToList();
        return letter with
        {
            Subject = $"{Total(coming)} will expire soon",
            Opening = $"You have {Words.Count(account.Balance.Total().Value, "point")}. These will expire unless you "
                + "spend them:",
            Highlights =
            [
                .. coming.Take(MaxExpiriesNamed)
                    .Select(one => $"{Total([one])} after {say.GoodThrough(one.ExpiresAt)}"),
                .. rest is [.., var last] ? [$"A further {Total(rest)} by {say.Date(last.ExpiresAt)}"] : (string[])[],
            ],
            Closing = "When you spend points, those that expire first are used first.",
            UnsubscribeLink = links.Unsubscribe(boxes[0].UnsubscribeCode),
        };

        static string Total(List<ExpiringPoints> parts) => Words.Count(parts.Sum(part => part.Points.Value), "point");
    }

    private sealed record Draft(
        ITransactionContext Transaction,
        Account Account,
        Letter Letter,
        PageLinks Links,
        Words Say,
        DateTimeOffset Now);
}
