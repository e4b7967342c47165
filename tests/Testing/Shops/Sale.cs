namespace LoyaltyPoints.Testing.Shops;

/// <summary>An order as a stand-in shop holds it. It has no tax, and all its money is whole.</summary>
/// <param name="Customer">0 for a guest.</param>
public sealed record Sale(int Number, int Customer, params SaleLine[] Goods)
{
    public static readonly DateTimeOffset Start = new(DateTime.UtcNow.Date.AddDays(-10));

    public string? Email { get; init; } = Customer == 0 ? null : $"buyer{Customer}@example.com";

    /// <summary>"pending", "paid" or "cancelled".</summary>
    public string Status { get; init; } = "paid";

    public DateTimeOffset PlacedAt { get; init; } = Start;

    public DateTimeOffset UpdatedAt { get; init; } = Start;

    public int Shipping { get; init; }

    /// <summary>Money that went back for no line.</summary>
    public int Goodwill { get; init; }

    public string? Code { get; init; }

    public bool IsDeleted { get; init; }

    /// <summary>When it was migrated into the shop, if it was.</summary>
    public DateTimeOffset? MigratedAt { get; init; }

    public int Total => Goods.Sum(good => good.Price * good.Quantity) + Shipping;

    public int Returned => Goods.Sum(good => good.Price * good.Returned);

    /// <summary>The same, a minute on.</summary>
    public Sale Later() => this with { UpdatedAt = UpdatedAt.AddMinutes(1) };

    public Sale Returning(int line) => Later() with
    {
        Goods = [.. Goods.Select((good, index) => index == line ? good with { Returned = good.Returned + 1 } : good)],
    };
}

/// <param name="Product">Those with even numbers are in the category "Sale".</param>
public sealed record SaleLine(int Price, int Quantity = 1, int Returned = 0, int Product = 1);
