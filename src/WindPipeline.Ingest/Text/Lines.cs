using WindPipeline.Ingest.Problems;

namespace WindPipeline.Ingest.Text;

/// <summary>A text's lines, with any ending. Unlike a reader's own, they take no memory each and have a longest length.</summary>
internal sealed class Lines(TextReader reader, string fileName) : IDisposable
{
    private const int Longest = 1 << 22;

    private char[] buffer = new char[1 << 16];
    private (int Start, int Length) line;
    private int next;
    private int end;
    private bool ended;

    /// <summary>From 1.</summary>
    public int Number { get; private set; }

    /// <summary>It holds until the next line.</summary>
    public ReadOnlySpan<char> Text => buffer.AsSpan(line.Start, line.Length);

    public bool Next()
    {
        while (true)
        {
            var rest = buffer.AsSpan(next, end - next);
            var stop = rest.IndexOfAny('\r', '\n');
            if ((stop >= 0 && stop + 1 < rest.Length) || ended)
            {
                line = (next, stop < 0 ? rest.Length : stop);
                next += stop < 0 ? rest.Length : stop + (rest[stop..].StartsWith("\r\n") ? 2 : 1);
                Number++;
                return !rest.IsEmpty;
            }

            if (rest.Length >= Longest)
            {
                throw new Position(fileName, Number + 1).Error($"This line is longer than {Longest:N0} characters.");
            }

            var target = rest.Length < buffer.Length ? buffer : new char[2 * buffer.Length];
            rest.CopyTo(target);
            var read = reader.Read(target, rest.Length, target.Length - rest.Length);
            (buffer, next, end, ended) = (target, 0, rest.Length + read, read == 0);
        }
    }

    public void Dispose() => reader.Dispose();
}
