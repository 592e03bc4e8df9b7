using System.IO.Compression;
using WindPipeline.Ingest.Problems;

namespace WindPipeline.Ingest.Text;

/// <summary>Opens zip and gzip files, and refuses those that swell beyond any real data.</summary>
internal static class Archives
{
    /// <summary>Station records pack to about a tenth.</summary>
    private const int MostSwelling = 200;

    /// <summary>Up to this many bytes, any archive is unpacked.</summary>
    private const long Harmless = 64_000_000;

    private const int MostMembers = 50_000;

    /// <summary>
    /// The file itself, its gzipped content, or a zip archive's members, gzipped or not. A workbook is a zip archive too, and stays
    /// whole.
    /// </summary>
    /// <exception cref="InvalidDataException">The archive is damaged.</exception>
    public static IEnumerable<InputFile> Unpack(InputFile file)
    {
        using var packed = file.Open();
        var most = Math.Max(Harmless, MostSwelling * packed.Length);
        if (file.Head(4) is not [0x50, 0x4B, 3, 4])
        {
            return [Gunzipped(file, most)];
        }

        var names = MembersOf(file, packed);
        return names.Contains("[Content_Types].xml")
            ? [file]
            : names
                .Order(StringComparer.Ordinal)
                .Select(name =>
                    Gunzipped(
                        file with
                        {
                            Name = $"{file.Name}/{name}",
                            Open = () =>
                                new ZipArchive(file.Open()) is var archive && archive.GetEntry(name) is { } entry
                                    ? new Unpacked(entry.Open(), archive, file, most)
                                    : Stream.Null,
                        },
                        Math.Max(Harmless / names.Count, most / Math.Max(1, names.Count / 10))
                    )
                );
    }

    /// <summary>
    /// The names of a zip archive's files. A member never gives more bytes than it declares, so their sum is checked here.
    /// </summary>
    public static List<string> MembersOf(InputFile file, Stream packed)
    {
        using var archive = new ZipArchive(packed, ZipArchiveMode.Read, leaveOpen: true);
        return archive.Entries.Count > MostMembers ? throw file.Whole.Error($"The archive has more than {MostMembers:N0} members.")
            : archive.Entries.Sum(entry => (double)entry.Length) > Math.Max(Harmless, MostSwelling * packed.Length) ? throw Swollen(file)
            :
            [
                .. archive
                    .Entries.Where(entry => entry.Length > 0 && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal))
                    .Select(entry => entry.FullName),
            ];
    }

    private static InputException Swollen(InputFile file) =>
        file.Whole.Error(
            $"It unpacks to more than {MostSwelling} times its size, which no real data does. If it is sound, unpack it first."
        );

    private static InputFile Gunzipped(InputFile file, long most) =>
        file.Head(2) is [0x1F, 0x8B]
            ? file with
            {
                Open = () => new Unpacked(new GZipStream(file.Open(), CompressionMode.Decompress), null, file, most),
            }
            : file;

    /// <summary>Unpacked content, which counts its bytes and closes its archive with itself.</summary>
    private sealed class Unpacked(Stream content, ZipArchive? archive, InputFile file, long most) : Stream
    {
        private long given;

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override int Read(byte[] buffer, int offset, int count) =>
            content.Read(buffer, offset, count) is var read && (given += read) <= most ? read : throw Swollen(file);

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override void Flush() { }

        protected override void Dispose(bool disposing)
        {
            content.Dispose();
            archive?.Dispose();
            base.Dispose(disposing);
        }
    }
}
