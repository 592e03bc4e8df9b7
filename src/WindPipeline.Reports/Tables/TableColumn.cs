using System.Reflection;
using Parquet;
using Parquet.Schema;

namespace WindPipeline.Reports.Tables;

/// <summary>How one property of a row goes into each kind of table file.</summary>
internal sealed record TableColumn<TRow>(
    DataField Field,
    Action<CsvWriter, TRow> WriteCsv,
    Func<ParquetRowGroupWriter, TRow[], Task> WriteParquet
)
{
    public static TableColumn<TRow> Of(string name, PropertyInfo property)
    {
        switch (property.GetMethod!.CreateDelegate(typeof(Func<,>).MakeGenericType(typeof(TRow), property.PropertyType)))
        {
            case Func<TRow, string> text:
                var field = new DataField<string>(name);
                return new(
                    field,
                    (csv, row) => csv.Write(text(row)),
                    (group, rows) => group.WriteAsync(field, Array.ConvertAll(rows, row => text(row)))
                );
            case Func<TRow, double> number:
                return Value(name, number, (csv, row) => csv.Write(number(row)));
            case Func<TRow, double?> optional:
                return Optional(name, optional, (csv, row) => csv.Write(optional(row)));
            case Func<TRow, int> whole:
                return Value(name, whole, (csv, row) => csv.Write(whole(row)));
            case Func<TRow, int?> optionalWhole:
                return Optional(name, optionalWhole, (csv, row) => csv.Write(optionalWhole(row)));
            case Func<TRow, bool> flag:
                return Value(name, flag, (csv, row) => csv.Write(flag(row) ? "true" : "false"));
            default:
                throw new NotSupportedException($"No table column holds a {property.PropertyType.Name}.");
        }
    }

    private static TableColumn<TRow> Value<T>(string name, Func<TRow, T> get, Action<CsvWriter, TRow> writeCsv)
        where T : struct
    {
        var field = new DataField<T>(name);
        return new(field, writeCsv, (group, rows) => group.WriteAsync(field, new ReadOnlyMemory<T>([.. rows.Select(get)])));
    }

    private static TableColumn<TRow> Optional<T>(string name, Func<TRow, T?> get, Action<CsvWriter, TRow> writeCsv)
        where T : struct
    {
        var field = new DataField<T?>(name);
        return new(field, writeCsv, (group, rows) => group.WriteAsync(field, new ReadOnlyMemory<T?>([.. rows.Select(get)])));
    }
}
