using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Members;

/// <summary>Staff confirm that a shop's customer is the member for whom their orders earn.</summary>
public sealed record ConfirmCustomer(MemberId Member, string Customer, Actor Actor) : IRequest<Result<Unit>>;

/// <summary>A shop tells that its signed-in customer has opened the link that was mailed for them.</summary>
public sealed record ConfirmProof : IRequest<Result<Unit>>
{
    [JsonIgnore]
    public MemberId Customer { get; init; }

    [JsonIgnore]
    public Actor Actor { get; init; } = Actor.System;

    /// <summary>The link's <c>loyalty_proof</c> parameter.</summary>
    [RequiredField]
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
    IMemberTokenRepository tokens,
    ProfileEditor editor) : IRequestHandler<ConfirmCustomer, Result<Unit>>, IRequestHandler<ConfirmProof, Result<Unit>>
{
    private static readonly Refusal NoProof =
        new(RefusalCode.ProofRequired, "The link has expired, or was mailed for another customer. Ask for a new one.");

    public Task<Result<Unit>> Handle(ConfirmCustomer command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            var change = await editor.LockAsync(transaction, command.Member, cancellationToken);
            if (change.Profile.Customer(command.Customer) is not { } customer)
            {
                return new Refusal(RefusalCode.NotFound, "That customer's orders do not earn for this member.");
            }

            var confirmed = customer with { Control = CustomerControl.ConfirmedByStaff };
            await editor.SaveAsync(change, change.Profile.With(confirmed), command.Actor, cancellationToken);
            return Unit.Value;
        }, cancellationToken);

    public Task<Result<Unit>> Handle(ConfirmProof command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            // The token is read again under the lock, since a change of address may have revoked it meanwhile.
            var alias = command.Customer.Value;
            var token = command.Token!;
            if (await tokens.FindAsync(transaction, MemberTokenKind.Proof, token, cancellationToken) is not { } proof
                || proof.Customer != alias
                || await accounts.LockAsync(transaction, proof.AccountId, cancellationToken)
                    is not { ClosedAt: null } account
                || await tokens.FindAsync(transaction, MemberTokenKind.Proof, token, cancellationToken) is null)
            {
                return NoProof;
            }

            // Since the link was asked for, an order may have tied the customer to another member.
            var owner = await profiles.OwnerOfAsync(transaction, AliasKeys.CustomerPrefix + alias, cancellationToken);
            if (owner is { } id && !account.Lineage.Contains(id))
            {
                return NoProof;
            }

            var change = await editor.BeginAsync(transaction, account, cancellationToken);
            var customer = change.Profile.Customer(alias) ?? new ShopCustomer(alias, CustomerControl.None);
            if (customer.Control != CustomerControl.ConfirmedByStaff)
            {
                var proven = customer with { Control = CustomerControl.ProvenEmail };
                await editor.SaveAsync(change, change.Profile.With(proven), command.Actor, cancellationToken);
            }

            return Unit.Value;
        }, cancellationToken);
}
