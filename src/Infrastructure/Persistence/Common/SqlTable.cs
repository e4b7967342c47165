namespace LoyaltyPoints.Infrastructure.Persistence.Common;

/// <summary>
/// Builds the SQL for a table on the hot path, where EF Core is too slow. Each column is declared once, which fixes its
/// position in selects, readers and inserts.
/// </summary>
internal sealed class SqlTable<TRow>(string name)
{
    private readonly List<(string Name, string Cast, Func<IReadOnlyCollection<TRow>, NpgsqlParameter> Of)> columns = [];

    public int Count => columns.Count;

    /// <summary>Inserts any number of rows, from one array for each column.</summary>
    public string Insert => field ??= $"insert into {name} ({this}) select "
        + string.Join(", ", columns.Select((column, index) => $"unnest(${index + 1}){column.Cast}"));

    /// <param name="cast">For a column whose values are sent as another type.</param>
    public SqlColumn<T> Add<T>(string column, Func<TRow, T> value, string cast = "")
    {
        columns.Add((column, cast, rows => rows.Column(value)));
        return new SqlColumn<T>(column, columns.Count - 1);
    }

    /// <summary>Adds a column that is only written.</summary>
    public SqlTable<TRow> With<T>(string column, Func<TRow, T> value)
    {
        Add(column, value);
        return this;
    }

    /// <summary>An upsert always finds its row through the index, whatever the planner believes of the table.</summary>
    /// <param name="changing">The columns to update. By default all but the key, which comes first.</param>
    public string Upsert(params string[] changing) => Upsert(keyColumns: 1, changing);

    /// <summary>The same for a key of several columns.</summary>
    public string Upsert(int keyColumns, params string[] changing) =>
        $"{Insert} on conflict ({string.Join(", ", columns.Take(keyColumns).Select(column => column.Name))}) "
        + "do update set "
        + string.Join(", ", (changing is [] ? columns.Skip(keyColumns).Select(column => column.Name) : changing)
            .Select(column => $"{column} = excluded.{column}"));

    /// <param name="sql">By default <see cref="Insert"/>.</param>
    public void Write(SqlBatch batch, IReadOnlyCollection<TRow> rows, string? sql = null)
    {
        if (rows.Count > 0)
        {
            batch.Write(sql ?? Insert, [.. columns.Select(column => column.Of(rows))]);
        }
    }

    /// <summary>The columns, for a select list.</summary>
    public override string ToString() => string.Join(", ", columns.Select(column => column.Name));
}

/// <summary>A column of a <see cref="SqlTable{TRow}"/>, in a row that starts with that table's columns.</summary>
internal readonly record struct SqlColumn<T>(string Name, int Index)
{
    public T Of(NpgsqlDataReader row) =>
        default(T) is null && row.IsDBNull(Index) ? default! : row.GetFieldValue<T>(Index);
}
