using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Application.Members;

/// <summary>Staff vouch that a shop's customer is the member whom their orders earn for.</summary>
public sealed record ConfirmCustomer(MemberId Member, string Customer, Actor Actor) : IRequest<Result<Unit>>;

/// <summary>A shop tells that its signed-in customer has opened the link that was mailed for them.</summary>
public sealed record ConfirmProof : IRequest<Result<Unit>>
{
    [JsonIgnore]
    public MemberId Customer { get; init; }

    [JsonIgnore]
    public Actor Actor { get; init; } = Actor.System;

    /// <summary>The link's <c>loyalty_proof</c> parameter.</summary>
    public string? Token { get; init; }
}

internal sealed class ConfirmProofValidator : AbstractValidator<ConfirmProof>
{
    public ConfirmProofValidator() => RuleFor(command => command.Token).NotNull().WithMessage(ValidationRules.Required);
}

internal sealed class ConfirmCustomerHandler(
    ITransactionManager transactions,
    IAccountRepository accounts,
    IProfileRepository profiles,
    IPassRepository passes,
    ProfileDesk desk) : IRequestHandler<ConfirmCustomer, Result<Unit>>, IRequestHandler<ConfirmProof, Result<Unit>>
{
    private static readonly Refusal NoProof =
        new(RefusalCode.ProofRequired, "The link has expired, or was mailed for another customer. Ask for a new one.");

    public Task<Result<Unit>> Handle(ConfirmCustomer command, CancellationToken cancellation) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            var enrolment = await desk.LockAsync(transaction, command.Member, cancellation);
            if (enrolment.Profile.Customer(command.Customer) is not { } customer)
            {
                return new Refusal(RefusalCode.NotFound, "That customer's orders do not earn for this member.");
            }

            var confirmed = customer with { Control = CustomerControl.ConfirmedByStaff };
            await desk.SaveAsync(enrolment, enrolment.Profile.With(confirmed), command.Actor, cancellation);
            return Unit.Value;
        }, cancellation);

    public Task<Result<Unit>> Handle(ConfirmProof command, CancellationToken cancellation) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            // The member's address may have been replaced, and the link revoked, while this waited for the lock.
            var (alias, token) = (command.Customer.Value, command.Token!);
            if (await passes.FindAsync(transaction, PassKind.Proof, token, cancellation) is not { } pass
                || pass.Customer != alias
                || await accounts.LockAsync(transaction, pass.AccountId, cancellation) is not { ClosedAt: null } account
                || await passes.FindAsync(transaction, PassKind.Proof, token, cancellation) is null)
            {
                return NoProof;
            }

            // Since the link was asked for, an order may have tied the customer to another member.
            var owner = await profiles.OwnerOfAsync(transaction, Aliases.CustomerPrefix + alias, cancellation);
            if (owner is { } id && !account.Lineage.Contains(id))
            {
                return NoProof;
            }

            var enrolment = await desk.BeginAsync(transaction, account, cancellation);
            var customer = enrolment.Profile.Customer(alias) ?? new ShopCustomer(alias, CustomerControl.None);
            if (customer.Control != CustomerControl.ConfirmedByStaff)
            {
                var proven = customer with { Control = CustomerControl.ProvenEmail };
                await desk.SaveAsync(enrolment, enrolment.Profile.With(proven), command.Actor, cancellation);
            }

            return Unit.Value;
        }, cancellation);
}
