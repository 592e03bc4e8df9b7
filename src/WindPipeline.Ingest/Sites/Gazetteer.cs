using WindPipeline.Engine.Sites;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Text;

namespace WindPipeline.Ingest.Sites;

/// <summary>Finds sites by name, in any case and with or without accents.</summary>
public sealed class Gazetteer
{
    private readonly Dictionary<string, List<Site>> byName = [];

    public Gazetteer(IEnumerable<Site> sites)
    {
        Sites = [.. sites];
        foreach (var site in Sites)
        {
            AddName(site.Locality, site);
        }
    }

    public IReadOnlyList<Site> Sites { get; }

    /// <param name="name">A locality, perhaps with its county behind it: "Ștefănești, Argeș" or "Ștefănești (Argeș)".</param>
    /// <exception cref="InputException">No site has that name, or several have.</exception>
    public Site Find(string name, string? county, Position position)
    {
        if (county is null && !byName.ContainsKey(Key(name)) && name.LastIndexOfAny([',', '(']) is > 0 and var split)
        {
            (name, county) = (name[..split].Trim(), name[(split + 1)..].Trim(' ', ')'));
        }

        if (!byName.TryGetValue(Key(name), out var namesakes))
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

    /// <summary>Lets one of the sites be found by this name.</summary>
    internal void AddName(string name, Site site)
    {
        var key = Key(name);
        var namesakes = byName[key] = byName.GetValueOrDefault(key) ?? [];
        if (!namesakes.Contains(site))
        {
            namesakes.Add(site);
        }
    }

    /// <summary>Romanian has written the same sound as â and as î: Târgu and Tîrgu are one name.</summary>
    private static string Key(string name)
    {
        var letters = Names.Tidy(name).ToLowerInvariant().ToCharArray();
        for (var i = 1; i < letters.Length; i++)
        {
            letters[i] = letters[i] == 'î' && char.IsLetter(letters[i - 1]) ? 'â' : letters[i];
        }

        return Names.Key(new string(letters));
    }
}
