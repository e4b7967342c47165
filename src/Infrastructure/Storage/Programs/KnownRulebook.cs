using LoyaltyPoints.Domain.Programs;
using LoyaltyPoints.Infrastructure.Databases;

namespace LoyaltyPoints.Infrastructure.Storage.Programs;

/// <summary>What one transaction knows of the rulebook.</summary>
internal sealed class KnownRulebook
{
    public Guid? Stamp { get; private set; }

    public Rulebook? Rulebook { get; set; }

    public SqlBatch LookUpStamp(SqlBatch batch) =>
        Stamp is null ? batch.Query("select stamp from rulebook where id = 1", row => Stamp = row.GetGuid(0)) : batch;

    public void Forget() => (Stamp, Rulebook) = (null, null);
}
