using WindPipeline.Engine.Quantities;
using WindPipeline.Ingest.Problems;

namespace WindPipeline.Ingest.Text;

/// <summary>Named values that the user wrote in one place: a table's row, a job's mapping or a command's options.</summary>
public abstract class Fields
{
    /// <summary>Where the field stands, or where it is missing.</summary>
    public abstract Position PositionOf(string name);

    /// <summary>The field's text, trimmed; null if absent or empty.</summary>
    public abstract string? Text(string name);

    /// <summary>The field's number; null if absent or empty.</summary>
    /// <param name="hint">Given a value outside the range, a guess at the mistake, as a sentence.</param>
    public double? Number(string name, Bounds range, Func<double, string>? hint = null) =>
        Parse(Asked(name, range, null), range) switch
        {
            null => null,
            { } value when range.Contains(value) => value,
            { } value => throw PositionOf(name).Error($"{range.Complaint(name, value)} {hint?.Invoke(value)}".TrimEnd()),
        };

    public double RequiredNumber(string name, Bounds range) =>
        Number(name, range) ?? throw PositionOf(name).Error($"{name} is missing. Expected a number between {range.Min} and {range.Max}.");

    /// <summary>A whole number; null if absent or empty.</summary>
    public int? Whole(string name, int min, int max) =>
        Number(name, new Bounds(min, max)) switch
        {
            { } value when !double.IsInteger(value) => throw PositionOf(name).Error($"{name} is {value}, but must be a whole number."),
            var value => (int?)value,
        };

    public string RequiredText(string name) => Text(name) ?? throw PositionOf(name).Error($"{name} is missing.");

    public bool? Flag(string name) =>
        Text(name) is not { } text
            ? null
            : Names.Fold(text) switch
            {
                "true" or "yes" or "1" or "da" or "adevarat" => true,
                "false" or "no" or "0" or "nu" or "fals" => false,
                _ => throw PositionOf(name).Error($"{name} is '{text}', but must be true or false."),
            };

    /// <summary>The option whose id the field spells, in any case and punctuation; null if the field is absent.</summary>
    public T? Choice<T>(string name, IReadOnlyList<T> options, Func<T, string> id)
        where T : class
    {
        if (Text(Asked(name, null, options.Select(id))) is not { } text)
        {
            return null;
        }

        var ids = options.Select(id).ToList();
        return options.FirstOrDefault(option => Names.Fold(id(option)) == Names.Fold(text))
            ?? throw PositionOf(name).Error($"{name} is '{text}', but must be one of {string.Join(", ", ids)}.{Names.Suggest(text, ids)}");
    }

    public string? Choice(string name, params string[] options) => Choice(name, options, option => option);

    /// <summary>Told what a reader expects of a field, whether it is there or not.</summary>
    /// <returns>The field's name.</returns>
    protected virtual string Asked(string name, Bounds? range, IEnumerable<string>? options) => name;

    /// <summary>The field as a number, whatever its size. <paramref name="range"/> may settle a spelling that reads two ways.</summary>
    internal virtual double? Parse(string name, Bounds range) =>
        Text(name) is not { } text ? null : Numbers.Parse(text, '.') ?? throw PositionOf(name).Error(Numbers.NotANumber(name, text, range));
}
