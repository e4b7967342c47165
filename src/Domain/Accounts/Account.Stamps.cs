using LoyaltyPoints.Domain.Stamps;

namespace LoyaltyPoints.Domain.Accounts;

// The account only carries the member's stamps to and from storage. Their rules are in StampBook.
public sealed partial class Account
{
    public StampBook Stamps { get; private set; }

    public bool HasUnsavedStamps { get; private set; }

    public void Keep(StampBook stamps) => (Stamps, HasUnsavedStamps) = (stamps, true);
}
