using System.Text.Json;
using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Orders;

internal sealed class PutOrderHandler(
    ITransactionManager transactions,
    IAccountRepository accounts,
    IOrderRepository orders,
    IProgramRepository programs,
    OrderMembers members,
    TillOrderLimits tills,
    Teller teller,
    OrderDesk desk,
    TimeProvider clock) : IRequestHandler<PutOrder, Result<OrderReceipt>>
{
    public Task<Result<OrderReceipt>> Handle(PutOrder command, CancellationToken cancellation) =>
        transactions.InTransactionAsync(async transaction =>
        {
            await accounts.LockAllAsync(transaction, [command.Intent], cancellation);
            var stored = await orders.LockAsync(transaction, command.Id!.Value, cancellation);

            // For a shop's customer, the connector has found the member already.
            var member = command is { Member: { } named, Customer: null }
                ? await members.LockAsync(transaction, stored, named, cancellation)
                : command.Member;
            var sitting = teller.Sit(transaction, command.Actor, command.AsOf ?? clock.Now()) with
            {
                ImportedAt = command.AsOf is null ? null : clock.Now(),
            };
            var version = command.Over(stored, member, sitting.Now);
            if (!command.Actor.IsTill)
            {
                return await ApplyAsync(sitting, command, stored, version, cancellation);
            }

            var applied = await tills.RefuseAsync(sitting, stored, version, cancellation)
                ?? await ApplyAsync(sitting, command, stored, version, cancellation);
            return applied.Map(receipt => receipt with { Order = receipt.Order.ForTill() });
        }, cancellation);

    private async Task<Result<OrderReceipt>> ApplyAsync(
        Sitting sitting, PutOrder command, Order? stored, Order version, CancellationToken cancellation)
    {
        var transaction = sitting.Transaction;
        var isStale = stored?.IsNewerThan(command.UpdatedAt, sitting.Now) is true;
        var next = isStale || stored is { IsErased: true } ? stored! : version;
        var program = next.ProgramIn(await programs.GetAsync(transaction, cancellation));
        if (program.RefuseOther(command.Currency) is { } other)
        {
            return other;
        }

        if (stored is { IsErased: true } && !isStale && await desk.FollowErasedAsync(sitting, version, cancellation))
        {
            await orders.SaveAsync(transaction, stored with { UpdatedAt = version.UpdatedAt }, cancellation);
        }

        // An unpaid order claims no reference, so an earn that came at the same moment may have its id.
        if (stored is null || !next.HasContentOf(stored)
            || (stored.Standing.IsWithheld
                && await sitting.OpenAsync(stored.Member, cancellation) is { IsBlocked: false })
            || await desk.FindEarnAsync(transaction, stored, cancellation) is not null)
        {
            return (await desk.SettleAsync(sitting, stored, next, command.Customer, cancellation))
                .Map(receipt => receipt with { Stale = isStale });
        }

        // The later time is kept, or a version from between the two could still pass for the newest.
        if (!stored.IsErased
            && (command.UpdatedAt > stored.UpdatedAt || next.Standing.IsFromTill != stored.Standing.IsFromTill))
        {
            await orders.SaveAsync(transaction, stored = next, cancellation);
        }

        var owner = await sitting.OpenAsync(stored.Member, cancellation);
        return OrderDesk.ReceiptOf(stored, owner, Points.Zero) with { Stale = isStale };
    }
}

/// <summary>An order as it now stands. Its member has from it just what its newest version earns.</summary>
public sealed record PutOrder : IRequest<Result<OrderReceipt>>, IOperation
{
    /// <summary>Taken from the route, where there is one. Keep personal data out of it.</summary>
    public Reference? Id { get; init; }

    /// <summary>An id or an alias. Left out for a guest. The order then earns once a version names someone.</summary>
    public MemberId? Member { get; init; }

    /// <summary>By default "paid", which alone earns.</summary>
    public OrderStatus? Status { get; init; }

    /// <summary>By default when it was first seen. It is fixed, with the terms, when the order first earns.</summary>
    public DateTimeOffset? PlacedAt { get; init; }

    /// <summary>By default now. A version that is older than the stored one changes nothing.</summary>
    public DateTimeOffset? UpdatedAt { get; init; }

    /// <summary>Up to 1,000.</summary>
    public IReadOnlyList<OrderLine>? Lines { get; init; }

    /// <summary>In place of lines: one item.</summary>
    public Money? Amount { get; init; }

    /// <summary>Money given back beyond the lines' own. It is shared over all lines.</summary>
    public Money? Refunded { get; init; }

    /// <summary>The discount codes that were used. Those that are not vouchers' are only kept.</summary>
    public IReadOnlyList<string>? Codes { get; init; }

    /// <summary>The references of the redeems or captures that paid for it.</summary>
    public IReadOnlyList<Reference>? Redemptions { get; init; }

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

    [JsonIgnore]
    public AccountIntent Intent =>
        new(Member.GetValueOrDefault(), Id is { } id ? new(EntryType.Earn, id) : null) { IsOrder = true };

    /// <inheritdoc cref="OperationCommand.AsOf"/>
    internal DateTimeOffset? AsOf { get; init; }

    /// <summary>Set by a connector alone: the alias of the customer who placed it, if it is their member's.</summary>
    internal MemberId? Customer { get; init; }

    bool IOperation.IsSingleAccount => true;

    public async Task<Result<IReceipt>> SendAsync(ISender sender, CancellationToken cancellation) =>
        (await sender.Send(this, cancellation)).Map(IReceipt (receipt) => receipt);

    /// <summary>The order with this version in place of the stored one, and its points not yet moved.</summary>
    internal Order Over(Order? stored, MemberId? member, DateTimeOffset now) => new()
    {
        Id = Id!.Value,
        Member = member,
        Alias = Customer ?? (member != Member ? Member : member == stored?.Member ? stored?.Alias : null),
        PlacedAt = stored?.Standing.Terms is null ? PlacedAt ?? stored?.PlacedAt ?? now : stored.PlacedAt,
        UpdatedAt = UpdatedAt ?? Instant.Latest(now, stored?.UpdatedAt),
        Version = new OrderVersion
        {
            Status = Status ?? OrderStatus.Paid,
            Lines = Lines ?? (Amount is null ? [] : [new OrderLine { Amount = Amount }]),
            Refunded = Refunded.GetValueOrDefault(),
            Codes = Codes is [] ? null : Codes,
            Redemptions = Redemptions is [] ? null : Redemptions,
        },
        Note = new Note(Description, Source: Source, Tags: Tags is [] ? null : Tags)
        {
            Metadata = Metadata is { } json ? MetadataText.Compact(json) : null,
        },
        Standing = (stored?.Standing ?? new()) with
        {
            IsDated = UpdatedAt is not null,

            // A till could make an order ahead of a shop, under the number that the shop will give it.
            IsFromTill = (stored?.Standing.IsFromTill ?? Actor.IsTill) && !Actor.IsConnector && AsOf is null,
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
