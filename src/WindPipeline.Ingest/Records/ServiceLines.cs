using System.Globalization;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Text;

namespace WindPipeline.Ingest.Records;

/// <summary>
/// The lines of a file that a weather service's program wrote, one at a time and cut into fields. Such files run to millions of
/// lines and have one spelling, so this reader allocates nothing per line and forgives nothing.
/// </summary>
internal sealed class ServiceLines(InputFile file, ICollection<string> notices) : IDisposable
{
    private readonly Lines lines = new(TextFile.OpenServiceText(file), file.Name);
    private readonly List<string> preamble = [];
    private bool inRows;
    private Range[] fields = [];
    private string[] header = [];
    private int lastWanted;
    private char separator;

    public int Number => lines.Number;

    public Position Position => new(file.Name, Number);

    public ReadOnlySpan<char> Text => lines.Text;

    /// <summary>The lines before the header.</summary>
    public IReadOnlyList<string> Preamble => preamble;

    public ReadOnlySpan<char> this[int column] => column < 0 ? [] : Text[fields[column]].Trim(" \"");

    /// <summary>Moves to the next line that holds anything.</summary>
    public bool Next()
    {
        if (!inRows && Number > 0)
        {
            preamble.Add(Text.ToString());
        }

        while (lines.Next())
        {
            if (!Text.Trim(" \t\u001A").IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Takes the current line as the names of the fields, if it starts with <paramref name="first"/> and has <paramref
    /// name="other"/> too.
    /// </summary>
    /// <param name="between">The separator; a space for fields of fixed width.</param>
    public bool IsHeader(char between, string first, string other)
    {
        if (!Text.TrimStart("# \"").StartsWith(first, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        header = [.. Text.ToString().TrimStart('#').Split(between).Select(name => name.Trim(' ', '"').ToUpperInvariant())];
        (separator, fields, lastWanted) = (between, new Range[header.Length], 0);
        return inRows = header.Contains(other);
    }

    /// <summary>The index of the first of these fields that the header has; −1 if none.</summary>
    public int Column(params string[] names)
    {
        var column = names.Select(name => Array.IndexOf(header, name)).FirstOrDefault(index => index >= 0, -1);
        lastWanted = Math.Max(lastWanted, column);
        return column;
    }

    /// <summary>Moves to the next row of data, past comments and repeated headers.</summary>
    public bool NextRow()
    {
        while (Next())
        {
            var start = Text.TrimStart(" \"");
            if (!start.StartsWith('#') && !start.StartsWith(header[0], StringComparison.OrdinalIgnoreCase))
            {
                return separator == ' '
                    || Split() is var count
                        && (count == header.Length || CutOff($"has {count} fields, but the header has {header.Length}"));
            }
        }

        return false;
    }

    /// <summary>Reports a line that is not whole. As the file's last it is left out with a notice; anywhere else it is an error.</summary>
    public bool CutOff(string fault)
    {
        var position = Position;
        notices.Add(
            Next()
                ? throw position.Error($"This line {fault}.")
                : position.Say($"The last line {fault}. The file is cut off, and that line is left out.")
        );
        return false;
    }

    /// <summary>The field's number; NaN if the field is absent or empty.</summary>
    public double Value(int column) => column < 0 ? double.NaN : Value(this[column], header[column]);

    public double Value(ReadOnlySpan<char> text, string name) =>
        text.IsEmpty ? double.NaN
        : int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole) ? whole
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value) ? value
        : throw Position.Error($"{name} is '{text}', but must be a number.");

    /// <summary>A date written as yyyyMMdd.</summary>
    public DateTime Day(ReadOnlySpan<char> text) =>
        (text.Length == 8 && int.TryParse(text, out var digits) ? Dates.Of(digits / 10_000, digits / 100 % 100, digits % 100) : null)
        ?? throw Position.Error($"The date is '{text}', but must be a day written as YYYYMMDD.");

    public void Dispose() => lines.Dispose();

    /// <summary>Finds the fields as far as the last one asked for, and counts the rest.</summary>
    private int Split()
    {
        var text = Text;
        var hasQuotes = text.Contains('"');
        var (count, start, quoted) = (0, 0, false);
        for (var i = 0; i < text.Length; i++)
        {
            quoted ^= text[i] == '"';
            if (text[i] == separator && !quoted)
            {
                fields[Math.Min(count++, fields.Length - 1)] = start..i;
                start = i + 1;
                if (count > lastWanted && !hasQuotes)
                {
                    return count + 1 + text[start..].Count(separator);
                }
            }
        }

        fields[Math.Min(count, fields.Length - 1)] = start..text.Length;
        return quoted ? count : count + 1;
    }
}
