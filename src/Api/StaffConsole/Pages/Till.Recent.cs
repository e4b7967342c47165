using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

// This browser's recent sales and redemptions, and undoing them. A cookie has their references, and nothing else.
internal sealed partial class TillModel
{
    private const int MaxRecent = 10;

    private static readonly TimeSpan RecentFor = TimeSpan.FromHours(24);
    private static readonly TillCookie<OperationKey[]> RecentKeys = new("loyalty-sales", RecentFor);

    /// <summary>The newest first, each with its amount or the name of its reward.</summary>
    public List<(OperationState State, string? Subject)> Recent { get; } = [];

    /// <summary>The undo's reference is derived from that of the mistake, so it acts once.</summary>
    public async Task<IActionResult> OnPostUndoAsync()
    {
        var mistake = (await ReadRecentAsync())
            .Find(one => one.Key.Type.Name() == Form["operation"] && one.Key.Reference.Value == Form["mistake"]);
        if (mistake?.Member is not { } owner)
        {
            return RedirectWithAlert(Texts[mistake is null ? "Till.NotRecent" : "Refusal.MemberNotFound"], ScreenUrl());
        }

        if (mistake.Status == OperationStatus.Undone)
        {
            return RedirectWithNotice(Texts["Till.AlreadyUndone"], ScreenUrl(owner.Id));
        }

        var (type, reference) = mistake.Key;
        var member = await GetAsync(new GetMember(owner.Id));
        var cards = await CardsOfAsync(member);
        object earn = mistake.Action is null ? new { purchase = reference } : new { action = reference };
        var undone = type == EntryType.Earn
            ? await SendOperationAsync("refund", member, earn, UndoOf(reference))
            : await SendOperationAsync("reverse", member, new { redemption = reference }, UndoOf(reference));
        if (undone.IsRefused)
        {
            return await RefuseAsync(undone.Refusal);
        }

        var takenBack = (await StateOfAsync(mistake.Key)).ReferralBonuses.Except(mistake.ReferralBonuses);
        string?[] sentences =
        [
            Texts["Till.Undone", Texts.Change(undone.Value.Entry.Points), owner.Name],
            .. await DescribeStampsAsync(member, cards),
            .. takenBack.Select(Describe),
            await DescribeTierChangeAsync(member),
        ];
        return RedirectWithNotice(Join(sentences), ScreenUrl(owner.Id));
    }

    public string? StatusOf(OperationState state) => state.Status switch
    {
        OperationStatus.Undone when state.IsOrder => Texts["Till.IsUndone"],
        OperationStatus.Undone =>
            Texts[state.FollowedBy.Contains(UndoOf(state.Key.Reference)) ? "Till.IsUndone" : "Till.IsUndoneElsewhere"],
        OperationStatus.PartlyUndone => Texts["Till.IsPartlyUndone"],
        OperationStatus.VoucherUsed => Texts["Till.IsUsed"],
        OperationStatus.VoucherExpired => Texts["Till.IsExpired"],
        _ => null,
    };

    private static Reference UndoOf(Reference mistake) => Reference.Restore($"undo-{mistake}");

    private void Remember(OperationKey key)
    {
        var keys = RecentKeys.Read(HttpContext) ?? [];
        RecentKeys.Write(HttpContext, keys.Contains(key) ? keys : [key, .. keys.Take(MaxRecent - 1)]);
    }

    private async Task<OperationState> StateOfAsync(OperationKey key) =>
        (await GetAsync(new GetOperationStates([key]))).Single();

    private async Task<List<OperationState>> ReadRecentAsync() => RecentKeys.Read(HttpContext) is { } keys
        ? [.. (await GetAsync(new GetOperationStates(keys))).Where(one => one.At > clock.GetUtcNow() - RecentFor)]
        : [];

    private async Task LoadRecentAsync()
    {
        foreach (var state in await ReadRecentAsync())
        {
            var subject = state.Amount is { } amount ? Texts.Money(amount, state.Currency)
                : state.Action is var (action, name) ? Texts.NameOfAction(action, name)
                : null;
            if (state.Reward is { } id && await SendAsync(new GetReward(id)) is { IsRefused: false } reward)
            {
                subject = Texts.NameOf(reward.Value);
            }

            Recent.Add((state, subject));
        }
    }
}
