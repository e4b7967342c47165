namespace LoyaltyPoints.Application.Members.Portal;

/// <summary>Replaces the shop's logo or, with null, removes it.</summary>
public sealed record PutLogo(byte[]? Image, Actor Actor) : IRequest<Result<Unit>>;

public sealed record GetLogo : IRequest<Result<Logo>>;

public sealed record Logo(byte[] Image, string ContentType)
{
    public const int MaxBytes = 1024 * 1024;

    /// <summary>Only formats that every mail client shows. SVG is not one, and could hold a script.</summary>
    internal static Logo? Of(byte[]? image) => image switch
    {
        { Length: > MaxBytes } => null,
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => new(image, "image/png"),
        [0xFF, 0xD8, 0xFF, ..] => new(image, "image/jpeg"),
        _ => null,
    };
}

internal sealed class PutLogoValidator : AbstractValidator<PutLogo>
{
    public PutLogoValidator() => RuleFor(command => command.Image)
        .Must(image => image is null || Logo.Of(image) is not null)
        .OverridePropertyName("logo").WithMessage("must be a PNG or JPEG image of up to 1 MB");
}

internal sealed class LogoHandler(
    ITransactionManager transactions, IPageSettingsRepository settings, SettingsAudit audit)
    : IRequestHandler<PutLogo, Result<Unit>>, IRequestHandler<GetLogo, Result<Logo>>
{
    public Task<Result<Unit>> Handle(PutLogo command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            await settings.SaveLogoAsync(transaction, command.Image, cancellationToken);
            var after = command.Image is { } image ? new { Bytes = image.Length } : null;
            var change = new SettingChange("page", "logo", null, after, after is null ? "delete" : "update");
            await audit.RecordAsync(transaction, command.Actor, change, cancellationToken);
            return Unit.Value;
        }, cancellationToken);

    public async Task<Result<Logo>> Handle(GetLogo query, CancellationToken cancellationToken) =>
        Logo.Of(await settings.GetLogoAsync(null, cancellationToken)) is { } logo
            ? logo
            : new Refusal(RefusalCode.NotFound, "The shop has no logo.");
}
