namespace LoyaltyPoints.Application.Programs;

internal sealed class ProgramRulesValidator : AbstractValidator<ProgramRules>
{
    private const int MaxPendingDays = 3650;
    private const int MaxItemRules = 200;
    private const int MaxPointValue = 1_000_000;

    public ProgramRulesValidator()
    {
        RuleFor(program => program.Currency).CurrencyCode();
        RuleFor(program => program.PointValue).Must(value => value.Value <= MaxPointValue)
            .WithMessage($"must be at most {MaxPointValue}");
        RuleFor(program => (Points?)program.Earn.Points).WithinLimits();
        RuleFor(program => program.Earn.Per).NotEqual(Money.Zero)
            .WithMessage("must be more than 0: it is the amount that earns 'earn.points'");
        RuleFor(program => program.Earn.MaximumPoints).WithinLimits();
        RuleFor(program => program.Earn.On).Must(kinds => kinds is not [])
            .WithMessage("must list at least one kind, or no order would earn");
        RuleFor(program => program.Earn.Items).Must(items => !(items?.Count > MaxItemRules))
            .WithMessage($"must list at most {MaxItemRules} rules");
        RuleForEach(program => program.Earn.Items).NotNull().WithMessage(JsonShapeChecker.MustBeObject)
            .ChildRules(rules =>
        {
            rules.RuleFor(item => item.Skus).Goods().Must((item, skus) => skus is [_, ..] || item.Categories is [_, ..])
                .WithMessage("or 'categories' must name what the rule is for");
            rules.RuleFor(item => item.Categories).Goods();
            rules.RuleFor(item => item.Multiplier).NotNull().WithMessage(ValidationRules.Required);
        }).When(program => program.Earn.Items?.Count <= MaxItemRules);
        When(program => program.Earn.Cap is not null, () =>
        {
            RuleFor(program => program.Earn.Cap!.Points).NotNull().WithMessage(ValidationRules.Required).WithinLimits();
            RuleFor(program => program.Earn.Cap!.Per).NotNull().WithMessage(EnumNames.Rule<CapPeriod>());
        });
        When(program => program.Redeem is not null, () =>
        {
            RuleFor(program => program.Redeem!.MinimumPoints).WithinLimits(least: 0);
            RuleFor(program => program.Redeem!.MaximumPoints).WithinLimits()
                .Must((program, most) => !(most < program.Redeem!.MinimumPoints))
                .WithMessage("must be at least 'redeem.minimumPoints'");
        });
        RuleFor(program => program.Bonuses!).ChildRules(rules =>
        {
            rules.RuleFor(bonuses => bonuses.Signup).WithinLimits(least: 0);
            rules.RuleFor(bonuses => bonuses.Birthday).WithinLimits(least: 0);
            rules.RuleFor(bonuses => bonuses.Referral!).ChildRules(both =>
            {
                both.RuleFor(referral => referral.Referrer).WithinLimits(least: 0);
                both.RuleFor(referral => referral.Friend).WithinLimits(least: 0);
            });
        });
        RuleFor(program => program.Region).Must(region => region is null || PhoneNumberParser.IsRegion(region))
            .WithMessage("must be a country's two-letter ISO 3166 code, such as US or GB");
        RuleFor(program => (int?)program.PendingDays).Between(0, MaxPendingDays);
        RuleFor(program => (int?)program.ExpiryWarningDays).Between(0, 365);
        RuleFor(program => program.Expiry).SetValidator(new ExpiryValidator());
        RuleFor(program => program.Tiers).SetValidator(new TiersValidator());
    }

    private sealed class ExpiryValidator : AbstractValidator<ExpiryRule>
    {
        private const int MaxYears = 100;
        private const int LeapYear = 2024;

        public ExpiryValidator()
        {
            When(expiry => expiry.Kind is ExpiryKind.Rolling or ExpiryKind.Inactivity, () =>
            {
                RuleFor(expiry => expiry.Days).Between(1, MaxYears * 366)
                    .Must((expiry, days) => days is null != expiry.Months is null)
                    .WithMessage("or 'expiry.months' must be given for this kind of expiry, but not both");
                RuleFor(expiry => expiry.Months).Between(1, MaxYears * 12);
            }).Otherwise(() =>
            {
                const string OnlyForPeriods = "belongs only to the kinds 'rolling' and 'inactivity'";
                RuleFor(expiry => expiry.Days).Null().WithMessage(OnlyForPeriods);
                RuleFor(expiry => expiry.Months).Null().WithMessage(OnlyForPeriods);
            });

            When(expiry => expiry.Kind == ExpiryKind.Calendar, () =>
            {
                RuleFor(expiry => expiry.Month).Between(1, 12);
                RuleFor(expiry => expiry.Day).Must(IsInItsMonth).WithMessage("must be a day that 'expiry.month' has");
                RuleFor(expiry => expiry.YearsAfter).Between(0, MaxYears);
            }).Otherwise(() =>
            {
                const string OnlyForCalendar = "belongs only to the kind 'calendar'";
                RuleFor(expiry => expiry.Month).Null().WithMessage(OnlyForCalendar);
                RuleFor(expiry => expiry.Day).Null().WithMessage(OnlyForCalendar);
                RuleFor(expiry => expiry.YearsAfter).Null().WithMessage(OnlyForCalendar);
            });
        }

        private static bool IsInItsMonth(ExpiryRule expiry, int? day) =>
            day is null || (day >= 1 && day <= DateTime.DaysInMonth(LeapYear, Math.Clamp(expiry.Month ?? 12, 1, 12)));
    }

    private sealed class TiersValidator : AbstractValidator<TierRule>
    {
        private const int MaxLevels = 50;

        public TiersValidator()
        {
            RuleFor(tiers => tiers.WindowMonths).Between(1, TierRule.MaxWindowMonths);
            RuleFor(tiers => tiers.GraceMonths).Between(0, TierRule.MaxWindowMonths)
                .Must((tiers, grace) => !(tiers.WindowMonths + grace > TierRule.MaxWindowMonths))
                .WithMessage($"and 'tiers.windowMonths' must come to at most {TierRule.MaxWindowMonths}");
            RuleFor(tiers => tiers.Levels).Cascade(CascadeMode.Stop)
                .Must(levels => levels.Count <= MaxLevels).WithMessage($"must list at most {MaxLevels} levels")
                .Must(levels => AllDiffer(levels, level => level.Name)).WithMessage("must not share a name")
                .Must(levels => AllDiffer(levels, level => level.Threshold))
                .WithMessage("must not share a threshold, since a member holds one tier");
            RuleForEach(tiers => tiers.Levels).NotNull().WithMessage(JsonShapeChecker.MustBeObject).ChildRules(rules =>
            {
                rules.RuleFor(level => level.Name).Label(100);
                rules.RuleFor(level => (Points?)level.Threshold).WithinLimits(least: 0);
            }).When(tiers => tiers.Levels.Count <= MaxLevels);
        }

        private static bool AllDiffer<T>(IReadOnlyList<TierLevel?> levels, Func<TierLevel, T> key) =>
            levels.OfType<TierLevel>().GroupBy(key).All(same => same.Count() == 1);
    }
}
