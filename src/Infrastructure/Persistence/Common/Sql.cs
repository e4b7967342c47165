namespace LoyaltyPoints.Infrastructure.Persistence.Common;

/// <summary>Parameters and column readers for set-based SQL.</summary>
internal static class Sql
{
    public static NpgsqlParameter Value<T>(T value) => new NpgsqlParameter<T> { TypedValue = value };

    /// <summary>
    /// One column of many rows, as an array parameter for <c>unnest</c>. Inserts unnest in the select list, which
    /// streams the arrays; in the from clause, PostgreSQL would first copy each to a temporary store.
    /// </summary>
    public static NpgsqlParameter Column<TRow, T>(this IReadOnlyCollection<TRow> rows, Func<TRow, T> column)
    {
        var values = new T[rows.Count];
        var index = 0;
        foreach (var row in rows)
        {
            values[index++] = column(row);
        }

        return Value(values);
    }

    public static Points GetPoints(this NpgsqlDataReader row, int column) => new(row.GetInt64(column));

    public static DateTimeOffset GetTime(this NpgsqlDataReader row, int column) =>
        row.GetFieldValue<DateTimeOffset>(column);

    public static DateTimeOffset? GetTimeOrNull(this NpgsqlDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetTime(column);

    public static Guid? GetGuidOrNull(this NpgsqlDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetGuid(column);

    public static string? GetStringOrNull(this NpgsqlDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetString(column);
}
