using System.IO.Compression;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Text;

namespace WindPipeline.Ingest.Records;

/// <summary>Reads a weather service's file as it comes: unpacks it, tells its format from its content, and streams its records.</summary>
public static class RecordFile
{
    private const int LinesSearchedForHeader = 400;

    /// <exception cref="InputException">The file is damaged, or holds no records in a known format.</exception>
    public static void Read(InputFile file, RecordOptions options, ICollection<string> notices, RecordSink sink)
    {
        try
        {
            var members = Unpack(file).ToList();
            var metadata = members.Count > 1 ? members.FindAll(DwdReader.IsMetadata) : [];
            var (data, found) = (members.Except(metadata).ToList(), false);
            foreach (var member in data)
            {
                var before = found;
                found = false;
                try
                {
                    ReadMember(member, metadata, options, notices, (series, record) =>
                    {
                        found = true;
                        sink(series.Station.Length > 0 ? series : throw new Position(series.File, record.Line).Error("The station's id is missing."), record);
                    });
                }
                catch (InputException notRecords) when (!found && data.Count > 1)
                {
                    notices.Add($"{notRecords.Message} This member of the archive is passed over.");
                }

                found |= before;
            }

            if (!found)
            {
                throw file.Whole.Error("The file holds no station records.");
            }
        }
        catch (InvalidDataException damage)
        {
            throw file.Whole.Error($"The archive is cut off or damaged: {damage.Message}");
        }
    }

    private static void ReadMember(InputFile file, List<InputFile> metadata, RecordOptions options, ICollection<string> notices, RecordSink sink)
    {
        if (file.Head(4) is not ([0x50, 0x4B, ..] or [0xD0, 0xCF, ..]))
        {
            using var lines = new ServiceLines(file, notices);
            while (lines.Number < LinesSearchedForHeader && lines.Next())
            {
                if (KnmiReader.TryRead(lines, sink) || DwdReader.TryRead(lines, metadata, sink) || NoaaReader.TryRead(lines, sink))
                {
                    return;
                }
            }
        }

        RecordTable.Read(file, options, notices, sink);
    }

    /// <summary>The file itself, its gzipped content, or a zip archive's members, gzipped or not. A workbook is a zip archive too, and stays whole.</summary>
    private static IEnumerable<InputFile> Unpack(InputFile file)
    {
        if (file.Head(4) is not [0x50, 0x4B, 3, 4])
        {
            return [Gunzipped(file)];
        }

        using var archive = new ZipArchive(file.Open());
        var names = archive.Entries.Where(entry => entry.Length > 0 && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal)).Select(entry => entry.FullName).ToList();
        return names.Contains("[Content_Types].xml") ? [file]
            : names.Order(StringComparer.Ordinal).Select(name => Gunzipped(file with { Name = $"{file.Name}/{name}", Open = () => new ZipMember(file.Open(), name) }));
    }

    private static InputFile Gunzipped(InputFile file) =>
        file.Head(2) is [0x1F, 0x8B] ? file with { Open = () => new GZipStream(file.Open(), CompressionMode.Decompress) } : file;

    /// <summary>A member's content, which closes its archive with itself.</summary>
    private sealed class ZipMember : Stream
    {
        private readonly ZipArchive archive;
        private readonly Stream content;

        public ZipMember(Stream zip, string name)
        {
            archive = new ZipArchive(zip);
            content = archive.GetEntry(name)!.Open();
        }

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        public override int Read(byte[] buffer, int offset, int count) => content.Read(buffer, offset, count);

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override void Flush()
        {
        }

        protected override void Dispose(bool disposing)
        {
            content.Dispose();
            archive.Dispose();
            base.Dispose(disposing);
        }
    }
}
