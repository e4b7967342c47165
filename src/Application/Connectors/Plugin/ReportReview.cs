using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Application.Connectors.Plugin;

/// <summary>A plugin reports an approved review of a product that the reviewer bought. Repeats are safe.</summary>
public sealed record ReportReview : IRequest<Result<ReviewReceipt>>
{
    /// <summary>The shop's number for the product, and not that of a variation.</summary>
    [RequiredField]
    public long? Product { get; init; }

    /// <summary>The shop's number for the reviewer. Null or 0 for a guest.</summary>
    public long? Customer { get; init; }

    /// <summary>The address under which they bought the product.</summary>
    public string? Email { get; init; }

    [JsonIgnore]
    public string Connector { get; init; } = "";

    [JsonIgnore]
    public Actor Actor { get; init; } = Actor.System;
}

/// <param name="Points">What this request gave.</param>
public sealed record ReviewReceipt(ReviewOutcome Outcome, Points Points)
{
    internal ReviewReceipt(ReviewOutcome outcome)
        : this(outcome, Points.Zero)
    {
    }
}

public enum ReviewOutcome
{
    Given,

    /// <summary>A review of this product by this person was paid before.</summary>
    Repeat,

    /// <summary>No action has the trigger "review".</summary>
    NoAction,
}

internal sealed class ReportReviewValidator : AbstractValidator<ReportReview>
{
    public ReportReviewValidator()
    {
        RuleFor(review => review.Product).NotNull().WithMessage(ValidationRules.Required)
            .GreaterThan(0).WithMessage("must be more than 0");
        RuleFor(review => review.Email).Email();
    }
}

internal sealed class ReportReviewHandler(
    ITransactionManager transactions, IConnectorRepository connectors, BuyerMatcher buyers, ProfileEditor editor,
    IProgramRepository programs, ActionService actions, AccountOperations operations)
    : IRequestHandler<ReportReview, Result<ReviewReceipt>>
{
    public Task<Result<ReviewReceipt>> Handle(ReportReview review, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<ReviewReceipt>>(async transaction =>
        {
            var rulebook = await programs.GetAsync(transaction, cancellationToken);
            if (rulebook.ActionFor(ActionTrigger.Review) is not { } action
                || await connectors.FindAsync(transaction, review.Connector, cancellationToken) is not { } connector)
            {
                return new ReviewReceipt(ReviewOutcome.NoAction);
            }

            var buyer = new Buyer(review.Customer > 0 ? $"{review.Customer}" : null, review.Email);
            var match = await buyers.LockAsync(transaction, connector, buyer, cancellationToken);
            if (match.Account is not { } account)
            {
                return Refusal.MemberNotFound();
            }

            var member = await editor.BeginAsync(transaction, account, cancellationToken);
            var given = await actions.GiveOnceAsync(
                new(transaction, account, member.Stored, action, rulebook, member.Now),
                $"review {connector.Id}/{review.Product}", cancellationToken);
            if (given.IsRefused || !given.Value.IsPositive)
            {
                return given.Map(_ => new ReviewReceipt(ReviewOutcome.Repeat));
            }

            // As with an order, points from anyone else end a customer's provisional control.
            if (member.Profile.ControlOf(match.Customer?.Value ?? "", member.Membership) != CustomerControl.Provisional)
            {
                account.EndProvisionalControl();
            }

            await operations.SaveAsync(transaction, account, review.Actor, cancellationToken);
            return new ReviewReceipt(ReviewOutcome.Given, given.Value);
        }, cancellationToken);
}
