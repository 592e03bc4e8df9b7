using System.Security.Cryptography;
using WindPipeline.Ingest.Problems;

namespace WindPipeline.Ingest.Text;

/// <summary>Bytes that can be read more than once, under the name that messages give them.</summary>
public sealed record InputFile(string Name, Func<Stream> Open)
{
    /// <summary>The code page of text that is not Unicode, where the user has named it.</summary>
    public string? CodePage { get; init; }

    public Position Whole => new(Name);

    /// <param name="namedAt">Where the user named the file.</param>
    /// <exception cref="InputException">There is no such file, or it may not be read.</exception>
    public static InputFile FromPath(string path, Position namedAt)
    {
        if (!File.Exists(path))
        {
            throw namedAt.Error(Directory.Exists(path) ? $"{path} is a folder, but a file is expected." : $"There is no file {path}.");
        }

        try
        {
            using var probe = OpenShared(path);
            if (probe.CanSeek)
            {
                return new InputFile(path, () => OpenShared(path));
            }

            // A pipe can be read only once.
            using var copy = new MemoryStream();
            probe.CopyTo(copy);
            return FromBytes(path, copy.ToArray());
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw namedAt.Error($"{path} cannot be read: {fault.Message}");
        }
    }

    public static InputFile FromBytes(string name, byte[] bytes) => new(name, () => new MemoryStream(bytes, writable: false));

    internal static InputFile Bundled(string name) => new(name, () => typeof(InputFile).Assembly.GetManifestResourceStream(name)!);

    /// <summary>The first <paramref name="count"/> bytes, or all if there are fewer.</summary>
    public byte[] Head(int count)
    {
        using var stream = Open();
        var head = new byte[count];
        return head[..stream.ReadAtLeast(head, count, throwOnEndOfStream: false)];
    }

    public string Sha256()
    {
        using var stream = Open();
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    /// <summary>Excel keeps its open workbook locked for writing.</summary>
    private static FileStream OpenShared(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
}
