using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Application.Rewards.Stamps;

namespace LoyaltyPoints.Application.Tenancy.Templates;

/// <summary>Whether the shop has no entries, and none of the settings that a template makes.</summary>
public sealed record CanApplyTemplate : IRequest<Result<bool>>;

/// <summary>Sets a new shop up, wholly or not at all. Returns its program.</summary>
public sealed record ApplyTemplate : IRequest<Result<ProgramRules>>
{
    public static Refusal AlreadySetUp { get; } =
        new(RefusalCode.InvalidRequest, "The shop is already set up, so nothing was changed.");

    [RequiredField]
    public ShopTemplate? Template { get; init; }

    /// <summary>The shop's name.</summary>
    [RequiredField]
    public string? Name { get; init; }

    /// <summary>Such as DE.</summary>
    [RequiredField]
    public string? Country { get; init; }

    [RequiredField]
    public Zone? TimeZone { get; init; }

    /// <summary>By default the country's.</summary>
    public string? Language { get; init; }

    [JsonIgnore]
    public Actor Actor { get; init; } = Actor.System;
}

internal sealed class ApplyTemplateValidator : AbstractValidator<ApplyTemplate>
{
    public ApplyTemplateValidator(Translations translations)
    {
        RuleFor(command => command.Template).NotNull().WithMessage(ValidationRules.Required);
        RuleFor(command => command.Name).Cascade(CascadeMode.Stop)
            .NotNull().WithMessage(ValidationRules.Required).Label(100);
        RuleFor(command => command.Country).Cascade(CascadeMode.Stop)
            .NotNull().WithMessage(ValidationRules.Required)
            .Must(country => Countries.CurrencyOf(country) is not null && PhoneNumberParser.IsRegion(country!))
            .WithMessage("must be a country's code, such as DE");
        RuleFor(command => command.TimeZone).NotNull().WithMessage(ValidationRules.Required);
        RuleFor(command => command.Language).OneOf(translations).When(command => command.Language is not null);
    }
}

internal sealed class TemplateHandler(
    ISender sender,
    ITransactionManager transactions,
    ISnapshotManager snapshots,
    IProgramRepository programs,
    IPageSettingsRepository pages,
    ILedgerRepository ledger,
    IListQueries<Reward> rewards,
    Translations translations) :
    IRequestHandler<CanApplyTemplate, Result<bool>>,
    IRequestHandler<ApplyTemplate, Result<ProgramRules>>
{
    public async Task<Result<bool>> Handle(CanApplyTemplate query, CancellationToken cancellationToken) =>
        await snapshots.InSnapshotAsync(snapshot => IsNewAsync(snapshot, cancellationToken), cancellationToken);

    public Task<Result<ProgramRules>> Handle(ApplyTemplate command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<ProgramRules>>(async transaction =>
        {
            await programs.LockAsync(transaction, cancellationToken);
            var page = await pages.LockAsync(transaction, cancellationToken);
            if (!await IsNewAsync(transaction, cancellationToken))
            {
                return ApplyTemplate.AlreadySetUp;
            }

            var (country, actor) = (command.Country!, command.Actor);
            page = page with { Name = command.Name!, Language = command.Language ?? Countries.LanguageOf(country) };
            var local = new ProgramRules
            {
                Currency = Countries.CurrencyOf(country)!,
                TimeZone = command.TimeZone!.Value,
                Region = country,
            };
            var settings = new ShopTemplates(translations.For(page, local))[command.Template!.Value];

            var program = await SendAsync(new PutProgram(settings.Program, actor), cancellationToken);
            await SendAsync(new PutPageSettings(page, actor), cancellationToken);
            foreach (var reward in settings.Rewards)
            {
                await SendAsync(new PutReward(reward, actor), cancellationToken);
            }

            if (settings.Card is { } card)
            {
                await SendAsync(new PutStampCard(card, actor), cancellationToken);
            }

            return program;
        }, cancellationToken);

    private async Task<bool> IsNewAsync(ITransactionContext transaction, CancellationToken cancellationToken)
    {
        var defaults = new PageSettings();

        // A stamp card needs a reward, so it has no check of its own.
        return await programs.GetAsync(transaction, cancellationToken) is { Versions: [], Promotions: [] }
            && await ledger.IsEmptyAsync(transaction, cancellationToken)
            && (await rewards.ListAsync(transaction, PageRequest.Longest, cancellationToken)).Items is []
            && await pages.GetAsync(transaction, cancellationToken) is var page
            && (page.Name, page.Language) == (defaults.Name, defaults.Language);
    }

    /// <summary>The input has been checked, so a refusal is a fault of the template. It undoes the rest.</summary>
    private async Task<T> SendAsync<T>(IRequest<Result<T>> request, CancellationToken cancellationToken)
        where T : notnull
    {
        var result = await sender.Send(request, cancellationToken);
        return result.IsRefused ? throw new InvalidOperationException(result.Refusal.Detail) : result.Value;
    }
}
