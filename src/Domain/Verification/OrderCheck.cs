using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Domain.Verification;

/// <summary>Checks an order's stored version against its entries.</summary>
public static class OrderCheck
{
    /// <param name="order">Null if entries name it, and it is not stored or cannot be read.</param>
    /// <param name="inLedger">What its earns gave, less what its refunds owed.</param>
    public static string? FaultOf(Order? order, decimal inLedger, Rulebook rulebook)
    {
        try
        {
            return order is null ? "is missing, or cannot be read"
                : order.Points.Value != inLedger ? $"counts {order.Points} points, and its entries add up to {inLedger}"
                : order.IsErased ? null
                : FaultOfPoints(order, order.Earns(rulebook));
        }
        catch (Exception fault) when (
            fault is ArgumentException or InvalidOperationException or ArithmeticException or NullReferenceException)
        {
            return "has a version that cannot be worked out";
        }
    }

    private static string? FaultOfPoints(Order order, Points earned) =>
        earned == order.Points || (order.State.IsWithheld && earned > order.Points)
            ? null
            : $"has {order.Points} points, and its version earns {earned}";
}
