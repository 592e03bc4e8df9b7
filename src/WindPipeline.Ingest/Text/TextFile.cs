using System.Text;

namespace WindPipeline.Ingest.Text;

/// <summary>The one place that turns a user's bytes into text.</summary>
public sealed class TextFile
{
    private const string DefaultCodePage = "windows-1250";

    private readonly InputFile file;
    private readonly Encoding encoding;

    static TextFile() => RegisterCodePages();

    /// <param name="notices">Told when the code page had to be assumed.</param>
    public TextFile(InputFile file, ICollection<string> notices)
    {
        this.file = file;
        encoding = WideEncoding(file.Head(512)) ?? (IsUtf8(file) ? Encoding.UTF8 : CodePage(file, notices));
    }

    public TextReader OpenText() => new StreamReader(file.Open(), encoding, detectEncodingFromByteOrderMarks: true, 1 << 16);

    /// <summary>For files whose data is ASCII, which need not be read twice to tell their encoding.</summary>
    internal static TextReader OpenServiceText(InputFile file) =>
        new StreamReader(file.Open(), WideEncoding(file.Head(512)) ?? Encoding.UTF8, detectEncodingFromByteOrderMarks: true, 1 << 16);

    internal static void RegisterCodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>UTF-16 or UTF-32: by its mark, which the reader then follows, or by the zero in every other byte of Latin text.</summary>
    private static Encoding? WideEncoding(byte[] head)
    {
        var (evenZeros, oddZeros) = (0, 0);
        for (var i = 0; i + 1 < head.Length; i += 2)
        {
            evenZeros += head[i] == 0 ? 1 : 0;
            oddZeros += head[i + 1] == 0 ? 1 : 0;
        }

        return head switch
        {
            [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..] => Encoding.Unicode,
            _ when oddZeros > head.Length / 4 && evenZeros < oddZeros / 4 + 1 => Encoding.Unicode,
            _ when evenZeros > head.Length / 4 && oddZeros < evenZeros / 4 + 1 => Encoding.BigEndianUnicode,
            _ => null,
        };
    }

    private static bool IsUtf8(InputFile file)
    {
        using var stream = file.Open();
        var decoder = new UTF8Encoding(false, throwOnInvalidBytes: true).GetDecoder();
        var (bytes, letters) = (new byte[1 << 15], new char[(1 << 15) + 4]);
        try
        {
            int count;
            do
            {
                count = stream.Read(bytes);
                if (bytes.AsSpan(0, count).Contains((byte)0))
                {
                    throw file.Whole.Error("This is not text: it holds zero bytes. It may be damaged, or of a kind that is not read here.");
                }

                decoder.GetChars(bytes, 0, count, letters, 0, flush: count == 0);
            } while (count > 0);
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }

    private static Encoding CodePage(InputFile file, ICollection<string> notices)
    {
        if (file.CodePage is null)
        {
            notices.Add(file.Whole.Say("Not UTF-8, so read as Windows-1250 (Central European). If names look wrong, name the encoding."));
        }

        try
        {
            return Encoding.GetEncoding(file.CodePage ?? DefaultCodePage);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw file.Whole.Error($"The encoding '{file.CodePage}' is unknown. Expected a name such as windows-1252 or iso-8859-2.");
        }
    }
}
