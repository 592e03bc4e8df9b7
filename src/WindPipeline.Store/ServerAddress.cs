using System.Web;
using Npgsql;

namespace WindPipeline.Store;

/// <summary>Reads the setting that names an outside server.</summary>
public static class ServerAddress
{
    /// <summary>Parameters that libpq spells otherwise than Npgsql.</summary>
    private static readonly Dictionary<string, string> Keywords = new()
    {
        ["user"] = "Username",
        ["dbname"] = "Database",
        ["connect_timeout"] = "Timeout",
        ["application_name"] = "Application Name",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["channel_binding"] = "Channel Binding",
    };

    /// <summary>
    /// A postgres:// URL or an Npgsql connection string; null if it is neither. Why is not told: that could quote a password.
    /// </summary>
    public static NpgsqlConnectionStringBuilder? Parse(string setting)
    {
        try
        {
            var address = setting.Trim().Split("://", 2) is ["postgres" or "postgresql", var rest] ? FromUrl(rest) : new(setting);
            return string.IsNullOrEmpty(address.Host) ? null : address;
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            return null;
        }
    }

    /// <summary>Split by hand because <see cref="Uri"/> refuses the empty and the percent-encoded hosts that name a socket.</summary>
    private static NpgsqlConnectionStringBuilder FromUrl(string url)
    {
        var (location, query) = Cut(url, '?');
        var (authority, name) = Cut(location, '/');
        var at = authority.LastIndexOf('@');
        var (user, password) = Cut(authority[..Math.Max(at, 0)], ':');
        var host = authority[(at + 1)..];
        var address = new NpgsqlConnectionStringBuilder
        {
            Username = Decode(user),
            Password = Decode(password),
            Database = Decode(name),
        };
        if (host.LastIndexOf(':') is var colon && colon > host.LastIndexOf(']') && !host.Contains(','))
        {
            (host, address.Port) = (host[..colon], int.Parse(host[(colon + 1)..]));
        }

        address.Host = Decode(host.Trim('[', ']')) ?? "localhost";
        var parameters = HttpUtility.ParseQueryString(query.Replace("+", "%2B", StringComparison.Ordinal));
        foreach (var key in parameters.AllKeys.OfType<string>())
        {
            address[Keywords.GetValueOrDefault(key, key)] =
                key == "sslmode" ? parameters[key]?.Replace("-", "", StringComparison.Ordinal) : parameters[key];
        }

        return address;
    }

    private static (string Before, string After) Cut(string text, char mark) =>
        text.Split(mark, 2) is [var before, var after] ? (before, after) : (text, "");

    private static string? Decode(string part) => part.Length == 0 ? null : Uri.UnescapeDataString(part);
}
