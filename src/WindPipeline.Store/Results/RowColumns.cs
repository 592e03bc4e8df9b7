using System.Linq.Expressions;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using Npgsql;

namespace WindPipeline.Store.Results;

/// <summary>
/// A row type's columns: its constructor's parameters, in order, in snake case unless <see cref="JsonPropertyNameAttribute"/>
/// says otherwise. One record thus names a table's columns in the database, in files and in JSON.
/// </summary>
public static class RowColumns
{
    public static IReadOnlyList<(string Name, PropertyInfo Property)> Of<TRow>() =>
        [
            .. typeof(TRow)
                .GetConstructors()
                .Single()
                .GetParameters()
                .Select(parameter => typeof(TRow).GetProperty(parameter.Name!)!)
                .Select(property =>
                    (
                        property.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name
                            ?? JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name),
                        property
                    )
                ),
        ];

    /// <summary>Compiles <c>reader => new TRow(reader.GetFieldValue(0), …)</c>.</summary>
    internal static Func<NpgsqlDataReader, TRow> Reader<TRow>()
    {
        var reader = Expression.Parameter(typeof(NpgsqlDataReader));
        var constructor = typeof(TRow).GetConstructors().Single();
        var values = constructor
            .GetParameters()
            .Select(parameter =>
                Expression.Call(
                    typeof(RowColumns),
                    nameof(Read),
                    [parameter.ParameterType],
                    reader,
                    Expression.Constant(parameter.Position)
                )
            );
        return Expression.Lambda<Func<NpgsqlDataReader, TRow>>(Expression.New(constructor, values), reader).Compile();
    }

    /// <summary>Compiles <c>(copy, row) => { copy.Write(row.A); … }</c>.</summary>
    internal static Action<CopyStream, TRow> Writer<TRow>()
    {
        var (copy, row) = (Expression.Parameter(typeof(CopyStream)), Expression.Parameter(typeof(TRow)));
        var writes = Of<TRow>()
            .Select(column =>
                Expression.Call(
                    copy,
                    typeof(CopyStream).GetMethod(nameof(CopyStream.Write), [column.Property.PropertyType])!,
                    Expression.Property(row, column.Property)
                )
            );
        return Expression.Lambda<Action<CopyStream, TRow>>(Expression.Block(writes), copy, row).Compile();
    }

    private static T? Read<T>(NpgsqlDataReader reader, int index) => reader.IsDBNull(index) ? default : reader.GetFieldValue<T>(index);
}
