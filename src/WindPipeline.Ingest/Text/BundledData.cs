using System.Globalization;

namespace WindPipeline.Ingest.Text;

/// <summary>The files of the data folder that are built into this library.</summary>
internal static class BundledData
{
    /// <summary>The cells below the header of a table that has no quotation marks.</summary>
    /// <param name="start">With which their lines begin.</param>
    public static IEnumerable<string[]> Rows(string name, string start = "")
    {
        using var reader = new StreamReader(File(name).Open());
        reader.ReadLine();
        while (reader.ReadLine() is { } line)
        {
            if (line.StartsWith(start, StringComparison.Ordinal))
            {
                yield return line.Split(',');
            }
        }
    }

    public static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    public static InputFile File(string name) => new(name, () => typeof(BundledData).Assembly.GetManifestResourceStream(name)!);
}
