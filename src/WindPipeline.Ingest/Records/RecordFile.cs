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
            var members = Archives.Unpack(file).ToList();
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
                        sink(
                            series.Station.Length > 0
                                ? series
                                : throw new Position(series.File, record.Line).Error("The station's id is missing."),
                            record
                        );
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

    private static void ReadMember(
        InputFile file,
        List<InputFile> metadata,
        RecordOptions options,
        ICollection<string> notices,
        RecordSink sink
    )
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
}
