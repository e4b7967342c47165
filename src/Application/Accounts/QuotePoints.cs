using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>Tells what an earn or an order would give. It writes nothing.</summary>
public sealed record QuotePoints : IRequest<Result<QuoteView>>
{
    /// <summary>If left out or unknown, the quote is for a new member.</summary>
    public MemberId? Member { get; init; }

    [RequiredField(Or = [nameof(Lines)])]
    public Money? Amount { get; init; }

    /// <summary>In place of an amount: a cart's lines, as its order will have them.</summary>
    public IReadOnlyList<OrderLine>? Lines { get; init; }

    public DateTimeOffset? OccurredAt { get; init; }

    public string? Currency { get; init; }

    public IReadOnlyList<string>? Tags { get; init; }
}

/// <summary>What an earn would give, and why.</summary>
public sealed record QuoteView(
    Points Points,
    int ProgramVersion,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] EarnTerms? Terms,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Earning? Earning)
{
    /// <summary>How each line counts, if lines were given.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<LineWorking>? Lines { get; init; }
}

internal sealed class QuotePointsValidator : AbstractValidator<QuotePoints>
{
    public QuotePointsValidator(TimeProvider clock)
    {
        RuleFor(query => query.Amount).NotNull().When(query => query.Lines is null)
            .WithMessage(ValidationRules.Required);
        RuleFor(query => query.Lines).Lines(query => query.Amount);
        RuleFor(query => query.OccurredAt).NotAheadOf(clock);
        RuleFor(query => query.Currency).CurrencyCode();
        RuleFor(query => query.Tags).Tags();
    }
}

internal sealed class QuotePointsHandler(
    ISnapshotManager snapshots,
    IMemberQueries members,
    AccountLoader loader,
    IProgramRepository programs,
    TimeProvider clock) : IRequestHandler<QuotePoints, Result<QuoteView>>
{
    public Task<Result<QuoteView>> Handle(QuotePoints query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync(async snapshot =>
        {
            var stored = query.Member is { } member
                ? await members.FindAsync(snapshot, member, null, cancellationToken)
                : null;
            var account = stored?.Account ?? Account.Open(default);
            var purchase = new Purchase
            {
                Amount = query.Amount,
                Lines = query.Lines,
                OccurredAt = query.OccurredAt,
                Currency = query.Currency,
                Tags = query.Tags ?? [],
            };
            var rulebook = await programs.GetAsync(snapshot, cancellationToken);
            var quoted = await loader.RunAsync(
                snapshot, () => account.Quote(purchase, rulebook, clock.Now()), cancellationToken);
            return quoted.Map(quote =>
                new QuoteView(quote.Points, quote.Program.Version, quote.Terms, quote.Earning) { Lines = quote.Lines });
        }, cancellationToken);
}
