using WindPipeline.Engine.Stations;
using WindPipeline.Ingest.Records;
using WindPipeline.Ingest.Text;
using WindPipeline.Store.Records;

namespace WindPipeline.Runs.Records;

/// <summary>Turns a file's stream of records into chunks for the store and a summary, in memory that does not grow with the file.</summary>
internal sealed class RecordReader(InputFile file, string key, string sha256, RecordOptions options, ICollection<string> notices)
{
    private const int ChunkLength = 4096;

    /// <summary>Where stations alternate, each has a chunk under way. Beyond this many records in all, they are sent as they are.</summary>
    private const int MostWaiting = 64 * ChunkLength;

    private FileSummary? summary;

    /// <summary>Reads the file, unless that has been done.</summary>
    public FileSummary Summary => summary ??= Read(null);

    public RecordSource Source => new(key, store =>
        {
            summary = Read(store);
            if (file.Sha256() != sha256)
            {
                throw file.Whole.Error("The file changed while it was read. Try again when it is whole.");
            }
        });

    public static IEnumerable<Observation> Records(RecordChunk chunk) =>
        chunk.Lines.Select(
            (line, i) =>
                new Observation(
                    DateTime.UnixEpoch.AddTicks(chunk.Minutes[i] * TimeSpan.TicksPerMinute),
                    (Span)chunk.Spans[i],
                    chunk.GustMs[i],
                    chunk.SustainedMs[i],
                    chunk.MeanMs[i],
                    (Doubts)chunk.Doubts[i],
                    line
                )
        );

    private FileSummary Read(Action<RecordChunk>? store)
    {
        var all = new Dictionary<RecordSeries, Tally>(ReferenceEqualityComparer.Instance);
        var (current, waiting) = ((Tally?)null, 0);
        RecordFile.Read(file, options, notices, (series, record) =>
        {
            if (!ReferenceEquals(series, current?.Series) && !all.TryGetValue(series, out current))
            {
                all[series] = current = new Tally(series, all.Count);
            }

            current!.Count(record);
            if (store is not null)
            {
                current.Waiting.Add(record);
                waiting += 1 - (current.Waiting.Count == ChunkLength ? current.Send(store) : 0);
                if (waiting > MostWaiting)
                {
                    SendAll(store);
                }
            }
        });
        if (store is not null)
        {
            SendAll(store);
        }

        var name = Path.GetFileName(file.Name);
        return new FileSummary(
            key,
            name,
            sha256,
            [.. all.Values.Select(tally => tally.Summary(name + tally.Series.File[file.Name.Length..]))]
        );

        void SendAll(Action<RecordChunk> target)
        {
            foreach (var tally in all.Values.Where(tally => tally.Waiting.Count > 0))
            {
                waiting -= tally.Send(target);
                tally.Waiting.Capacity = 0;
            }
        }
    }

    private sealed class Tally(RecordSeries series, int number)
    {
        private int count,
            gusts,
            sustaineds;
        private Span shortest = Span.Year,
            longest;
        private DateTime first = DateTime.MaxValue,
            last;

        public RecordSeries Series => series;

        public List<Observation> Waiting { get; } = [];

        public void Count(in Observation record)
        {
            count++;
            gusts += double.IsNaN(record.Gust) ? 0 : 1;
            sustaineds += double.IsNaN(record.Sustained) ? 0 : 1;
            (shortest, longest) = (record.Span < shortest ? record.Span : shortest, record.Span > longest ? record.Span : longest);
            (first, last) = (record.Time < first ? record.Time : first, record.Time > last ? record.Time : last);
        }

        /// <returns>How many records went.</returns>
        public int Send(Action<RecordChunk> store)
        {
            var n = Waiting.Count;
            var chunk = new RecordChunk(
                number,
                series.Station,
                new int[n],
                new int[n],
                new int[n],
                new int[n],
                new double[n],
                new double[n],
                new double[n]
            );
            for (var i = 0; i < n; i++)
            {
                var record = Waiting[i];
                chunk.Minutes[i] = (int)(record.Time.Ticks / TimeSpan.TicksPerMinute - DateTime.UnixEpoch.Ticks / TimeSpan.TicksPerMinute);
                (chunk.Lines[i], chunk.Spans[i], chunk.Doubts[i]) = (record.Line, (int)record.Span, (int)record.Doubts);
                (chunk.GustMs[i], chunk.SustainedMs[i], chunk.MeanMs[i]) = (record.Gust, record.Sustained, record.Mean);
            }

            store(chunk);
            Waiting.Clear();
            return n;
        }

        public SeriesSummary Summary(string fileName) =>
            new(
                series.Station,
                series.Format,
                fileName,
                series.Position.Line,
                series.Gust,
                series.Sustained,
                series.Name,
                series.Location?.Latitude,
                series.Location?.Longitude,
                series.MastHeightM,
                count,
                gusts,
                sustaineds,
                shortest,
                longest,
                first,
                last
            );
    }
}
