using System.Text.Json;
using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>
/// Has a link mailed by which a shop's signed-in customer can prove that they are a member. The answer is the same
/// whether or not there is such a member.
/// </summary>
public sealed record AskForProof : IRequest<Result<Unit>>
{
    [JsonIgnore]
    public MemberId Customer { get; init; }

    /// <summary>The shop's page that the link opens, with the parameter <c>loyalty_proof</c> added.</summary>
    [RequiredField]
    public string? Url { get; init; }

    /// <summary>For a customer whose orders earn for nobody yet: the address of the member whom they claim.</summary>
    public string? Email { get; init; }
}

/// <summary>The data of a queued proof email. Its property names are a stored format.</summary>
internal sealed record ProofRequest(string Customer, string Url)
{
    public string LinkWith(string secret)
    {
        var link = new UriBuilder(Url);
        link.Query += $"{(link.Query.Length > 1 ? "&" : "")}loyalty_proof={secret}";
        return link.Uri.AbsoluteUri;
    }
}

internal sealed class AskForProofValidator : AbstractValidator<AskForProof>
{
    public AskForProofValidator()
    {
        RuleFor(command => command.Customer).Must(alias => ShopCustomer.IsAlias(alias.Value ?? ""))
            .OverridePropertyName("member")
            .WithMessage("must be the alias of a shop's customer, such as woocommerce:web:77");
        RuleFor(command => command.Url).Must(ValidationRules.IsWebAddress)
            .WithMessage($"{ValidationRules.Required}, as an http or https address");
        RuleFor(command => command.Email).Email();
    }
}

internal sealed class AskForProofHandler(
    ITransactionManager transactions, IMemberQueries members, IProfileRepository profiles, SignInLinkMailer links,
    EmailQueue emailQueue)
    : IRequestHandler<AskForProof, Result<Unit>>
{
    public Task<Result<Unit>> Handle(AskForProof command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            if (!emailQueue.IsOn)
            {
                return new Refusal(
                    RefusalCode.ProofRequired, "This service sends no mail. Staff can confirm the customer instead.");
            }

            var alias = command.Customer.Value;
            var account = await profiles.OwnerOfAsync(transaction, AliasKeys.CustomerPrefix + alias, cancellationToken);
            if (account is null && ProfileText.Email(command.Email) is { } email)
            {
                var member = await members.FindAsync(transaction, MemberId.Restore(email), null, cancellationToken);
                account = member?.Account.Id;
            }

            if (account is { } id)
            {
                var data = JsonSerializer.Serialize(new ProofRequest(alias, command.Url!));
                await links.SendAsync(
                    transaction, id, EmailKind.Proof, EmailQueue.SubjectOf(id, alias), data, cancellationToken);
            }

            return Unit.Value;
        }, cancellationToken);
}
