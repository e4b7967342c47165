using System.Text.Json;
using System.Text.Json.Serialization;

namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>The base of all operations on a member's points.</summary>
public abstract record OperationCommand : IRequest<Result<Receipt>>, IOperation
{
    [JsonIgnore]
    public MemberId Member { get; init; }

    [JsonIgnore]
    public Actor Actor { get; init; } = Actor.System;

    /// <summary>Your name for this operation, such as an order number. Keep personal data out of it.</summary>
    public Reference? Reference { get; init; }

    public string? Description { get; init; }

    /// <summary>Any JSON object of up to 4 KiB.</summary>
    public JsonElement? Metadata { get; init; }

    [JsonIgnore]
    public AccountIntent Intent => new(Member, Reference is null ? null : Key, Spends);

    [JsonIgnore]
    public bool IsSingleAccount => OtherMember is null && !UsesStock;

    /// <summary>Set only by an import: the past time to run the operation at.</summary>
    internal DateTimeOffset? AsOf { get; init; }

    /// <summary>The time that the caller gave for it, if any.</summary>
    internal virtual DateTimeOffset? DatedAt => null;

    internal abstract EntryType Type { get; }

    /// <summary>Its name in routes, batches and messages.</summary>
    internal virtual string Name => Type.Name();

    internal OperationKey Key => new(Type, Reference!.Value);

    internal virtual MemberId? OtherMember => null;

    internal virtual bool OpensAccount => false;

    /// <summary>Whether the scope 'till' is enough to send it, with these fields.</summary>
    internal virtual bool IsForTills => false;

    private protected virtual Points Spends => Points.Zero;

    private protected virtual bool UsesStock => false;

    public async Task<Result<IReceipt>> SendAsync(ISender sender, CancellationToken cancellationToken) =>
        (await sender.Send(this, cancellationToken)).Map(IReceipt (receipt) => receipt);

    /// <summary>The same request with other identifiers for its members.</summary>
    internal virtual OperationCommand WithMembers(MemberId member, MemberId? other) => this with { Member = member };

    /// <summary>
    /// If the request uses an alias, the stored fingerprint has two parts: as sent, and with member ids. So a retry is
    /// recognised under either.
    /// </summary>
    internal OperationOrigin ToOrigin(MemberId id, MemberId? otherId)
    {
        var fingerprint = ToFingerprint();
        if ((id, otherId) != (Member, OtherMember))
        {
            fingerprint = [.. fingerprint, .. WithMembers(id, otherId).ToFingerprint()];
        }

        var metadata = Metadata is { } json ? MetadataText.Compact(json) : null;
        return new OperationOrigin(Key.Reference, fingerprint, AddTo(new EntryNote(Description, metadata)));
    }

    /// <summary>Whether this request, with these exact identifiers, has the stored fingerprint.</summary>
    internal bool Matches(byte[]? fingerprint)
    {
        var own = ToFingerprint();
        return (fingerprint ?? []).Chunk(Fingerprint.Bytes).Any(stored => stored.SequenceEqual(own));
    }

    internal byte[] ToFingerprint()
    {
        var content = new Fingerprint()
            .With("member", Member.Value)
            .With("description", Description)
            .With("metadata", Metadata is { } json ? MetadataText.Canonical(json) : null);
        return AddTo(content).ToBytes();
    }

    /// <summary>Must add every field that the derived command declares.</summary>
    private protected abstract Fingerprint AddTo(Fingerprint content);

    /// <summary>Adds the derived command's free text, which is stored where it can be erased.</summary>
    private protected virtual EntryNote AddTo(EntryNote note) => note;
}

internal abstract class OperationValidator<TCommand> : AbstractValidator<TCommand>
    where TCommand : OperationCommand
{
    protected OperationValidator()
    {
        RuleFor(command => command.Reference).NotNull()
            .WithMessage($"{ValidationRules.Required}: it is what makes the operation safe to send again");
        RuleFor(command => command.Description).Prose();
        RuleFor(command => command.Metadata).Metadata();
    }
}
