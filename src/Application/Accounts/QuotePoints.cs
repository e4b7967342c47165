using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Members;

/// <summary>Tells what an earn would give. It writes nothing.</summary>
public sealed record QuotePoints : IRequest<Result<QuoteView>>
{
    /// <summary>If left out or unknown, the quote is for a new member.</summary>
    public MemberId? Member { get; init; }

    public Money? Amount { get; init; }

    public DateTimeOffset? OccurredAt { get; init; }

    public string? Currency { get; init; }

    public IReadOnlyList<string>? Tags { get; init; }
}

/// <summary>What an earn would give, and why.</summary>
public sealed record QuoteView(
    Points Points,
    int ProgramVersion,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] EarnTerms? Terms,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Earning? Earning);

internal sealed class QuotePointsValidator : AbstractValidator<QuotePoints>
{
    public QuotePointsValidator(TimeProvider clock)
    {
        RuleFor(query => query.Amount).NotNull().WithMessage(ValidationRules.Required);
        RuleFor(query => query.OccurredAt).NotAheadOf(clock);
        RuleFor(query => query.Currency).CurrencyCode();
        RuleFor(query => query.Tags).Tags();
    }
}

internal sealed class QuotePointsHandler(
    ISnapshotManager snapshots,
    IMemberQueries members,
    IProgramRepository programs,
    TimeProvider clock) : IRequestHandler<QuotePoints, Result<QuoteView>>
{
    public Task<Result<QuoteView>> Handle(QuotePoints query, CancellationToken cancellation) =>
        snapshots.InSnapshotAsync(async snapshot =>
        {
            var stored = query.Member is { } member
                ? await members.FindAsync(snapshot, member, null, cancellation)
                : null;
            var account = stored?.Account ?? Account.Open(default);
            var purchase = new Purchase
            {
                Amount = query.Amount,
                OccurredAt = query.OccurredAt,
                Currency = query.Currency,
                Tags = query.Tags ?? [],
            };
            return account.Quote(purchase, await programs.GetAsync(snapshot, cancellation), clock.Now())
                .Map(quote => new QuoteView(quote.Points, quote.Program.Version, quote.Terms, quote.Earning));
        }, cancellation);
}
