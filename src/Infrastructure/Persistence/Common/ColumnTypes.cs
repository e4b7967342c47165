using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace LoyaltyPoints.Infrastructure.Persistence.Common;

/// <summary>
/// How the domain's value types are stored. Enums are text with a check constraint: a PostgreSQL enum would be a
/// different type in each schema, which breaks a prepared statement that serves several tenants.
/// </summary>
internal static class ColumnTypes
{
    /// <summary>Compares ids byte by byte, which is fast and independent of the locale.</summary>
    public const string Exact = "C";

    public static void Apply(ModelConfigurationBuilder conventions)
    {
        conventions.Properties<Points>().HaveConversion<PointsColumn>();
        conventions.Properties<MemberId>().HaveConversion<MemberIdColumn>().UseCollation(Exact);
        conventions.Properties<Reference>().HaveConversion<ReferenceColumn>().UseCollation(Exact);
        conventions.Properties<TenantId>().HaveConversion<TenantIdColumn>();
    }

    private sealed class PointsColumn() : ValueConverter<Points, long>(points => points.Value, value => new(value));

    private sealed class MemberIdColumn()
        : ValueConverter<MemberId, string>(id => id.Value, text => MemberId.Restore(text));

    private sealed class ReferenceColumn()
        : ValueConverter<Reference, string>(reference => reference.Value, text => Reference.Restore(text));

    private sealed class TenantIdColumn()
        : ValueConverter<TenantId, string>(id => id.Value, text => TenantId.Parse(text)!.Value);
}
