using System.Formats.Tar;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace WindPipeline.Store.Embedded;

/// <summary>Puts conda-forge's build of the server into the user's cache, once: from the packed tool's archive, or by download.</summary>
internal sealed class BinaryCache(string cache, Action<string> say)
{
    public const int Major = 18;

    private const string Version = "18.6";

    /// <returns>The folder of the programs; null if this build of the tool carries none.</returns>
    /// <exception cref="StoreException">They cannot be had this way.</exception>
    public async Task<string?> UnpackAsync(CancellationToken cancel)
    {
        if (Directory.GetFiles(AppContext.BaseDirectory, "postgres-*.tgz") is not [var archive])
        {
            return null;
        }

        return await KeepAsync(Path.GetFileNameWithoutExtension(archive), ExtractAsync, cancel);

        async Task ExtractAsync(string fresh, string target)
        {
            say($"Unpacking PostgreSQL {Major}, once.");
            await using var packed = new GZipStream(File.OpenRead(archive), CompressionMode.Decompress);
            await TarFile.ExtractToDirectoryAsync(packed, Directory.CreateDirectory(fresh).FullName, overwriteFiles: false, cancel);
            Relocate(Directory.GetFiles(Path.Combine(fresh, "bin")), target);
        }
    }

    /// <returns>The folder of the programs.</returns>
    /// <exception cref="StoreException">They cannot be had this way.</exception>
    public async Task<string?> DownloadAsync(CancellationToken cancel)
    {
        var system = OperatingSystem.IsMacOS() ? "osx" : "linux";
        var name = $"postgres-{Version}-{system}-{RuntimeInformation.OSArchitecture.ToString().ToLowerInvariant()}";
        return await KeepAsync(name, InstallAsync, cancel);
    }

    /// <summary>Writes the folder over the blank that infra/bundle-postgresql.sh left for it. Slashes pad it to the same length.</summary>
    private static void Relocate(string[] programs, string folder)
    {
        var blank = Encoding.ASCII.GetBytes("/".PadRight(250, '_'));
        var path = Encoding.UTF8.GetBytes(folder);
        if (path.Length > blank.Length)
        {
            throw new PathTooLongException($"The programs' folder may have a path of at most {blank.Length} bytes.");
        }

        foreach (var program in programs)
        {
            var bytes = File.ReadAllBytes(program);
            for (var rest = bytes.AsSpan(); rest.IndexOf(blank) is >= 0 and var at; rest = rest[(at + blank.Length)..])
            {
                rest.Slice(at, blank.Length).Fill((byte)'/');
                path.CopyTo(rest[at..]);
            }

            File.WriteAllBytes(program, bytes);
        }
    }

    /// <summary>Micromamba checks each package against the channel's SHA-256, and writes the final path into the programs.</summary>
    private async Task InstallAsync(string fresh, string target)
    {
        if (Shell.Find("micromamba") is null)
        {
            throw new StoreException("It cannot be downloaded without micromamba.");
        }

        say($"Downloading PostgreSQL {Major} from conda-forge (about 45 MB), once.");
        var scratch = Path.GetDirectoryName(fresh)!;
        var outcome = await Shell.RunAsync([
            "env",
            $"CONDA_PKGS_DIRS={scratch}/packages",
            "micromamba",
            "create",
            "--yes",
            "--quiet",
            $"--root-prefix={scratch}",
            $"--prefix={fresh}",
            $"--relocate-prefix={target}",
            "--override-channels",
            "--channel=conda-forge",
            $"postgresql={Version}",
        ]);
        if (outcome.ExitCode != 0)
        {
            throw new StoreException($"Micromamba could not download it: {LastLine(outcome.Errors)}");
        }
    }

    /// <param name="fill">Makes the first folder, which is renamed to the second once it is whole and its server runs.</param>
    private async Task<string> KeepAsync(string name, Func<string, string, Task> fill, CancellationToken cancel)
    {
        var target = Path.GetFullPath(Path.Combine(cache, name));
        try
        {
            if (!Directory.Exists(target))
            {
                Directory.CreateDirectory(cache);
                using var turn = await FileLock.ExclusiveAsync(Path.Combine(cache, "download.lock"), cancel);
                if (!Directory.Exists(target))
                {
                    await FillAsync(target, fill);
                }
            }

            return Path.Combine(target, "bin");
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            throw new StoreException($"It cannot be kept in {cache}: {fault.Message} WINDPIPELINE_CACHE names another folder.", fault);
        }
    }

    private static async Task FillAsync(string target, Func<string, string, Task> fill)
    {
        var scratch = Directory.CreateDirectory($"{target}.{Guid.NewGuid():N}").FullName;
        try
        {
            var fresh = Path.Combine(scratch, "fresh");
            await fill(fresh, target);
            if (await Shell.RunAsync([$"{fresh}/bin/postgres", "--version"]) is { ExitCode: not 0 } failure)
            {
                throw new StoreException($"{Path.GetFileName(target)} does not run on this system: {LastLine(failure.Errors)}");
            }

            // Whatever the umask, the account that runs the server must be able to read its programs.
            await Shell.RunAsync(["chmod", "-R", "a+rX", fresh]);
            await Shell.RunAsync(["chmod", "a+x", Path.GetDirectoryName(target)!]);
            Directory.Move(fresh, target);
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    private static string LastLine(string text) => text.Trim().Split('\n')[^1];
}
