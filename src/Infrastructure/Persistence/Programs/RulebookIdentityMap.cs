namespace LoyaltyPoints.Infrastructure.Persistence.Programs;

/// <summary>The rulebook and its stamp, as one transaction has read them.</summary>
internal sealed class RulebookIdentityMap
{
    public Guid? Stamp { get; private set; }

    public Task<Rulebook>? Rulebook { get; set; }

    public SqlBatch LookUpStamp(SqlBatch batch) =>
        Stamp is null ? batch.Query("select stamp from rulebook where id = 1", row => Stamp = row.GetGuid(0)) : batch;

    public void Forget() => (Stamp, Rulebook) = (null, null);
}
