namespace LoyaltyPoints.Application.Common;

/// <summary>Validates an order's lines, and the lists of SKUs and categories in rules.</summary>
internal static class LineRules
{
    public const int MaxCategoriesOfLine = 50;

    private const int MaxNameLength = 255;
    private const int MaxGoods = 1000;

    /// <summary>Uses a loop: a child validator for each of 1,000 lines would cost more than the order.</summary>
    public static void Lines<T>(this IRuleBuilder<T, IReadOnlyList<OrderLine>?> rule, Func<T, Money?> amount) =>
        rule.Custom((lines, context) =>
        {
            if (lines is null)
            {
                return;
            }

            if (ProblemOf(lines, amount(context.InstanceToValidate)) is { } problem)
            {
                context.AddFailure(problem);
                return;
            }

            foreach (var (index, line) in lines.Index())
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

    private static string? ProblemOf(IReadOnlyList<OrderLine> lines, Money? amount) => lines switch
    {
        _ when amount is not null => "or 'amount' may be given, but not both",
        { Count: > OrderVersion.MaxLines } => $"must list at most {OrderVersion.MaxLines} lines",
        _ when lines.Sum(line => line?.Amount?.Value) > Money.Max => $"must come to at most {Money.Max}",
        _ => null,
    };

    private static (string Field, string Problem)? ProblemOf(OrderLine? line) => line switch
    {
        null => ("", JsonShapeChecker.MustBeObject),
        { Amount: null } => (".amount", ValidationRules.Required),
        _ when line.Refunded > line.Amount => (".refunded", $"must be at most the line's amount, {line.Amount}"),
        { Quantity: < 0 } => (".quantity", "must not be negative"),
        _ when line.Returned < 0 || line.Returned > (line.Quantity ?? 1) =>
            (".returned", $"must be from 0 to the line's quantity, {line.Quantity ?? 1}"),
        { Sku: not (null or "") } when !PlainText.IsLabel(line.Sku, MaxNameLength) =>
            (".sku", $"must be text of up to {MaxNameLength} characters, with no control character"),
        _ when !AreNames(line.Categories, MaxCategoriesOfLine) => (".categories", ListOf(MaxCategoriesOfLine)),
        _ => null,
    };

    private static bool AreNames(IReadOnlyList<string>? names, int most) =>
        names is null || (names.Count <= most && names.All(name => PlainText.IsLabel(name, MaxNameLength)));

    private static string ListOf(int most) =>
        $"must be a list of up to {most} texts of 1 to {MaxNameLength} characters";
}
