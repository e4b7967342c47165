using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Infrastructure.Persistence.Programs;

/// <summary>What one transaction knows of the rulebook.</summary>
internal sealed class RulebookIdentityMap
{
    public Guid? Stamp { get; private set; }

    public Rulebook? Rulebook { get; set; }

    public SqlBatch LookUpStamp(SqlBatch batch) =>
        Stamp is null ? batch.Query("select stamp from rulebook where id = 1", row => Stamp = row.GetGuid(0)) : batch;

    public void Forget() => (Stamp, Rulebook) = (null, null);
}
