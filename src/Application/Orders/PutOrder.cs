using System.Text.Json;
using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Orders;

/// <summary>An order as it now stands. Its member has from it just what its newest version earns.</summary>
public sealed record PutOrder : IRequest<Result<OrderReceipt>>, IOperation
{
    /// <summary>Taken from the route, where there is one. Keep personal data out of it.</summary>
    public Reference? Id { get; init; }

    /// <summary>An id or an alias, or null for a guest. Left out, it stays what an earlier version said.</summary>
    public MemberId? Member { get; init => (field, StatesMember) = (value, true); }

    /// <summary>By default "paid", which alone earns.</summary>
    public OrderStatus? Status { get; init; }

    /// <summary>By default when it was first seen. It is fixed, with the terms, when the order first earns.</summary>
    public DateTimeOffset? PlacedAt { get; init; }

    /// <summary>By default now. A version that is older than the stored one does not replace it.</summary>
    public DateTimeOffset? UpdatedAt { get; init; }

    /// <summary>Up to 1,000.</summary>
    public IReadOnlyList<OrderLine>? Lines { get; init; }

    /// <summary>In place of lines: one item.</summary>
    [RequiredField(Or = [nameof(Lines), nameof(Status)])]
    public Money? Amount { get; init; }

    /// <summary>Money given back beyond the lines' own. It is shared over all lines.</summary>
    public Money? Refunded { get; init; }

    /// <summary>The discount codes that were used. Only vouchers' count. Left out, they stay.</summary>
    public IReadOnlyList<string>? Codes { get; init => (field, StatesCodes) = (value, true); }

    /// <summary>The references of the redeems or captures that paid for it. Left out, they stay.</summary>
    public IReadOnlyList<Reference>? Redemptions { get; init => (field, StatesRedemptions) = (value, true); }

    /// <summary>If given, it must be the program's.</summary>
    public string? Currency { get; init; }

    /// <summary>For promotions to match.</summary>
    public IReadOnlyList<string>? Tags { get; init; }

    /// <summary>Where the order was placed, such as a shop or a till.</summary>
    public string? Source { get; init; }

    public string? Description { get; init; }

    /// <summary>Any JSON object of up to 4 KiB.</summary>
    public JsonElement? Metadata { get; init; }

    [JsonIgnore]
    public Actor Actor { get; init; } = Actor.System;

    /// <summary>Refuses to change an order, or to take over an earn. Sending the same again is still safe.</summary>
    [JsonIgnore]
    public bool MustBeNew { get; init; }

    [JsonIgnore]
    public AccountIntent Intent =>
        new(Member.GetValueOrDefault(), Id is { } id ? new(EntryType.Earn, id) : null) { IsOrder = true };

    /// <inheritdoc cref="OperationCommand.AsOf"/>
    internal DateTimeOffset? AsOf { get; init; }

    /// <summary>Set only by connectors: the alias of the customer who placed it, if it belongs to the member.</summary>
    internal MemberId? Customer { get; init; }

    /// <inheritdoc cref="Order.ShopKey"/>
    internal string? ShopKey { get; init; }

    /// <inheritdoc cref="OrderState.Imported"/>
    internal ImportedPayment? Imported { get; init; }

    /// <summary>Set by connectors and imports: when an order that had been paid was cancelled.</summary>
    internal DateTimeOffset? PaidUntil { get; init; }

    /// <inheritdoc cref="OrderState.HasFailed"/>
    internal bool HasFailed { get; init; }

    /// <inheritdoc cref="OrderState.Refunds"/>
    internal IReadOnlyList<DatedRefund>? Refunds { get; init; }

    internal OrderSource Origin =>
        Actor.IsConnector ? OrderSource.Shop : AsOf is null ? OrderSource.Api : OrderSource.Import;

    internal bool StatesMember { get; private init; }

    private bool StatesCodes { get; init; }

    private bool StatesRedemptions { get; init; }

    bool IOperation.IsSingleAccount => true;

    public async Task<Result<IReceipt>> SendAsync(ISender sender, CancellationToken cancellationToken) =>
        (await sender.Send(this, cancellationToken)).Map(IReceipt (receipt) => receipt);

    /// <summary>A command that keeps a stored order's tags and free text.</summary>
    internal static PutOrder WithNote(EntryNote note) => new()
    {
        Tags = note.Tags,
        Source = note.Source,
        Description = note.Description,
        Metadata = note.Metadata is { } json ? JsonElement.Parse(json) : null,
    };

    /// <param name="member">The id that <see cref="Member"/> resolves to.</param>
    internal OrderUpdate ToUpdate(Order? stored, MemberId? member, DateTimeOffset now)
    {
        var isStale = stored is not null && OrderVersionPolicy.IsStale(stored, UpdatedAt, Origin, now);
        var updatedAt = UpdatedAt ?? (isStale ? now : Instant.Latest(now, stored?.UpdatedAt));
        var sent = ToOrder(stored, member, updatedAt, now);
        return new(sent, isStale, Origin == OrderSource.Import, StatesMember, StatesCodes, StatesRedemptions);
    }

    private Order ToOrder(Order? stored, MemberId? member, DateTimeOffset updatedAt, DateTimeOffset now) => new()
    {
        Id = Id!.Value,
        Member = member,
        Alias = Customer ?? (member != Member ? Member : member == stored?.Member ? stored?.Alias : null),
        Source = Origin == OrderSource.Shop ? Origin : stored?.Source ?? Origin,
        ShopKey = ShopKey ?? stored?.ShopKey,
        PlacedAt = stored?.State.Terms is null ? PlacedAt ?? stored?.PlacedAt ?? now : stored.PlacedAt,
        UpdatedAt = updatedAt,
        Version = new OrderVersion
        {
            Status = Status ?? OrderStatus.Paid,
            Lines = Lines ?? (Amount is null ? [] : [new OrderLine { Amount = Amount }]),
            Refunded = Refunded.GetValueOrDefault(),
            Codes = Codes is [] ? null : Codes,
            Redemptions = Redemptions is [] ? null : Redemptions,
        },
        Note = new EntryNote(Description, Source: Source, Tags: Tags is [] ? null : Tags)
        {
            Metadata = Metadata is { } json ? MetadataText.Compact(json) : null,
        },
        State = (stored?.State ?? new()) with
        {
            IsDated = UpdatedAt is not null,
            HasFailed = HasFailed,
            Refunds = Refunds,
            Imported = Origin == OrderSource.Import ? Imported : stored?.State.Imported,

            // A till could claim a number ahead of the order's real source, so it loses the order to that source.
            IsFromTill = (stored?.State.IsFromTill ?? Actor.IsTill) && Origin == OrderSource.Api
                && (Actor.IsTill || !StatesMember || member == stored?.Member),
        },
    };
}

internal sealed class PutOrderValidator : AbstractValidator<PutOrder>
{
    private const int MaxRedemptions = 50;

    public PutOrderValidator(TimeProvider clock)
    {
        RuleFor(order => order.Id).NotNull().WithMessage(ValidationRules.Required);
        RuleFor(order => order.Lines).Lines(order => order.Amount);
        RuleFor(order => order.Amount).NotNull()
            .When(order => order is { Lines: null, Status: not OrderStatus.Cancelled })
            .WithMessage("or 'lines' must be given, unless the order is cancelled");
        RuleFor(order => order.Refunded).Must((order, money) => money is null || money.Value.Value <= Left(order))
            .WithMessage(order => $"must be at most what is left of the lines, {Left(order)}");
        RuleFor(order => order.PlacedAt).NotAheadOf(clock);
        RuleFor(order => order.UpdatedAt).NotAheadOf(clock);
        RuleFor(order => order.Codes).Goods();
        RuleFor(order => order.Redemptions).Must(references => !(references?.Count > MaxRedemptions))
            .WithMessage($"must list at most {MaxRedemptions} references");
        RuleFor(order => order.Currency).CurrencyCode();
        RuleFor(order => order.Tags).Tags();
        RuleFor(order => order.Source).Prose(200);
        RuleFor(order => order.Description).Prose();
        RuleFor(order => order.Metadata).Metadata();
    }

    private static decimal Left(PutOrder order) => order.Amount?.Value
        ?? order.Lines?.Sum(line => Math.Max(0, (line?.Amount?.Value ?? 0) - (line?.Refunded?.Value ?? 0)))
        ?? 0;
}
