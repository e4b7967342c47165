using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Application.Common;

/// <summary>The shape of an order's lines, and of the lists of goods that rules name.</summary>
internal static class LineRules
{
    public const int MaxCategoriesOfLine = 50;

    private const int MaxNameLength = 255;
    private const int MaxGoods = 1000;

    /// <summary>One plain pass: a validator for each of a thousand lines would cost more than the order.</summary>
    public static void Lines<T>(this IRuleBuilder<T, IReadOnlyList<OrderLine>?> rule, Func<T, Money?> amount) =>
        rule.Custom((lines, context) =>
        {
            var problem = lines is null ? null
                : amount(context.InstanceToValidate) is not null ? "or 'amount' may be given, but not both"
                : lines.Count > OrderVersion.MaxLines ? $"must list at most {OrderVersion.MaxLines} lines"
                : lines.Sum(line => line?.Amount?.Value) > Money.Max ? $"must come to at most {Money.Max}"
                : null;
            if (problem is not null)
            {
                context.AddFailure(problem);
                return;
            }

            foreach (var (index, line) in (lines ?? []).Index())
            {
                if (ProblemOf(line) is var (field, text))
                {
                    context.AddFailure($"{context.PropertyPath}[{index}]{field}", text);
                }
            }
        });

    public static IRuleBuilderOptions<T, IReadOnlyList<string>?> Goods<T>(
        this IRuleBuilder<T, IReadOnlyList<string>?> rule) =>
        rule.Must(names => AreNames(names, MaxGoods)).WithMessage(ListOf(MaxGoods));

    private static (string Field, string Problem)? ProblemOf(OrderLine? line) =>
        line is null ? ("", JsonShapeChecker.MustBeObject)
        : line.Amount is null ? (".amount", ValidationRules.Required)
        : line.Refunded > line.Amount ? (".refunded", $"must be at most the line's amount, {line.Amount}")
        : line.Quantity < 0 ? (".quantity", "must not be negative")
        : line.Returned < 0 || line.Returned > (line.Quantity ?? 1)
            ? (".returned", $"must be from 0 to the line's quantity, {line.Quantity ?? 1}")
        : line.Sku is not (null or "") && !PlainText.IsLabel(line.Sku, MaxNameLength)
            ? (".sku", $"must be text of up to {MaxNameLength} characters, with no control character")
        : !AreNames(line.Categories, MaxCategoriesOfLine) ? (".categories", ListOf(MaxCategoriesOfLine))
        : null;

    private static bool AreNames(IReadOnlyList<string>? names, int most) =>
        names is null || (names.Count <= most && names.All(name => PlainText.IsLabel(name, MaxNameLength)));

    private static string ListOf(int most) =>
        $"must be a list of up to {most} texts of 1 to {MaxNameLength} characters";
}
