using WindPipeline.Engine.Sites;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Text;

namespace WindPipeline.Ingest.Sites;

/// <summary>Finds sites by name, in any case and with or without accents.</summary>
public sealed class Gazetteer
{
    private readonly ILookup<string, Site> byName;

    public Gazetteer(IEnumerable<Site> sites)
        : this(sites.Select(site => (site, (string?)null))) { }

    internal Gazetteer(IEnumerable<(Site Site, string? OtherName)> entries)
    {
        var all = entries.ToList();
        Sites = [.. all.Select(entry => entry.Site)];
        byName = all.SelectMany(entry =>
                new[] { entry.Site.Locality, entry.OtherName }.OfType<string>().Select(name => (Key: Key(name), entry.Site))
            )
            .Distinct()
            .ToLookup(entry => entry.Key, entry => entry.Site);
    }

    public IReadOnlyList<Site> Sites { get; }

    /// <param name="name">A locality, perhaps with its county behind it: "Ștefănești, Argeș" or "Ștefănești (Argeș)".</param>
    /// <exception cref="InputException">No site has that name, or several have.</exception>
    public Site Find(string name, string? county, Position position)
    {
        if (county is null && !byName.Contains(Key(name)) && name.LastIndexOfAny([',', '(']) is > 0 and var split)
        {
            (name, county) = (name[..split].Trim(), name[(split + 1)..].Trim(' ', ')'));
        }

        var namesakes = byName[Key(name)].ToList();
        if (namesakes.Count == 0)
        {
            var (nearest, isClose) = Names.Nearest(name, Sites.Select(site => site.Locality));
            throw position.Error(
                $"There is no locality '{name}'. " + (isClose ? $"Did you mean {nearest}?" : $"The nearest name is {nearest}.")
            );
        }

        var counties = string.Join(" and ", namesakes.Select(site => site.County.Length > 0 ? site.County : "no named county"));
        return namesakes.Where(site => county is null || Key(site.County) == Key(county)).ToList() switch
        {
            [var only] => only,
            [] => throw position.Error($"There is no {namesakes[0].Locality} in the county '{county}'. It is in {counties}."),
            _ => throw position.Error(
                $"{namesakes[0].Locality} is in {counties}. Give the county, as in \"{namesakes[0].Locality} ({namesakes[0].County})\"."
            ),
        };
    }

    /// <summary>Romanian has written the same sound as â and as î: Târgu and Tîrgu are one name.</summary>
    private static string Key(string name)
    {
        var lower = Names.Tidy(name).ToLowerInvariant();
        return Names.Key(string.Concat(lower.Select((letter, i) => letter == 'î' && i > 0 && char.IsLetter(lower[i - 1]) ? 'â' : letter)));
    }
}
