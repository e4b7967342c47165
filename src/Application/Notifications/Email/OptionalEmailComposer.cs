using System.Text.Json;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Application.Notifications.Email;

/// <summary>Composes the mails that a member can refuse, if they are still wanted and still true.</summary>
internal sealed class OptionalEmailComposer(
    AccountOperations operations, AccountLoader loader, IMemberQueries members, IPortalQueries portal,
    IEmailHistoryRepository emailHistories, IProgramRepository programs, TimeProvider clock)
{
    public async Task<EmailContent?> ComposeAsync(
        EmailDraft draft, EmailContent basic, Account account, Profile profile, Localizer texts,
        CancellationToken cancellationToken)
    {
        var (transaction, shop) = (draft.Transaction, draft.Catalog.Shop);
        var isWanted = draft.Kind.IsPromotional()
            ? profile.Marketing is true && shop.Mails.Contains(draft.Kind)
            : profile.Marketing is not false && shop.ReminderDays is not [];
        if (!isWanted || !account.IsActive)
        {
            return null;
        }

        await operations.CatchUpAndSaveAsync(transaction, account, cancellationToken);
        var history = await emailHistories.LockAsync(transaction, account.Id, cancellationToken);
        var content = basic with { Balance = account.Balance, UnsubscribeCode = history.UnsubscribeCode };
        return draft.Kind.IsPromotional()
            ? await PromotionAsync(draft, content, account, texts, cancellationToken)
            : await ReminderAsync(draft, content, account, cancellationToken);
    }

    private async Task<EmailContent?> ReminderAsync(
        EmailDraft draft, EmailContent content, Account account, CancellationToken cancellationToken)
    {
        var (now, through) = (clock.Now(), Instant.Parse(draft.Job.Data!)!.Value);
        var coming = (await members.ExpiringAfterAsync(draft.Transaction, account.Id, now, cancellationToken))
            .Where(expiring => expiring.ExpiresAt <= through).ToList();
        return coming is [] ? null : content with
        {
            Expiring = coming,
            Amount = Points.Sum(coming, expiring => expiring.Points),
            IsKeptByActivity = coming.TrueForAll(account.IsKeptByActivity),
        };
    }

    private async Task<EmailContent?> PromotionAsync(
        EmailDraft draft, EmailContent content, Account account, Localizer texts, CancellationToken cancellationToken)
    {
        var occasion = JsonSerializer.Deserialize<Occasion>(draft.Job.Data!)!;
        var now = clock.Now();
        await loader.IncludeSpendAsync(draft.Transaction, account, texts.Program, cancellationToken);
        var tier = account.TierAt(now, texts.Program).Level?.Name;
        if (now > occasion.At + Occasion.Life
            || (draft.Kind == EmailKind.PointsEarned && occasion.Points > account.Balance.Total())
            || (occasion.Tier is not null && occasion.Tier != tier))
        {
            return null;
        }

        if (occasion.Reward is null)
        {
            return content with { Amount = occasion.Points, Tier = occasion.Tier };
        }

        var had = await portal.RewardsHadAsync(draft.Transaction, account.Lineage, cancellationToken);
        var rulebook = await programs.GetAsync(draft.Transaction, cancellationToken);

        // If the reward is not for this member, the same earn may have reached a cheaper one that is.
        var price = draft.Catalog.Rewards.FirstOrDefault(one => one.Id == occasion.Reward)?.Points;
        var reward = draft.Catalog.OnOffer(had, rulebook, now).LastOrDefault(one => one.IsFor(tier)
            && (one.Id == occasion.Reward || (one.Points > occasion.Before && one.Points <= price)));
        return reward?.Points <= account.Balance.Available ? content with { Reward = texts.NameOf(reward!) } : null;
    }
}
