using nietras.SeparatedValues;

namespace WindPipeline.Fixtures;

/// <summary>Reads the product's CSV as a user's script would: strictly, and by column name.</summary>
internal static class Csv
{
    public static List<Dictionary<string, string>> Parse(string text)
    {
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromText(text);
        var rows = new List<Dictionary<string, string>>();
        while (reader.MoveNext())
        {
            rows.Add(reader.Header.ColNames.ToDictionary(name => name, name => reader.Current[name].ToString()));
        }

        return rows;
    }

    public static List<Dictionary<string, string>> Read(string path) => Parse(File.ReadAllText(path));

    public static double Number(this Dictionary<string, string> row, string column) => double.Parse(row[column]);
}
