using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using Npgsql;

namespace WindPipeline.Store.Results;

/// <summary>
/// Rows on their way into a table, in PostgreSQL's binary COPY format. Npgsql's own importer makes several virtual calls for
/// each element of an array, which cost more than computing the element and storing it.
/// </summary>
internal sealed class CopyStream : IAsyncDisposable
{
    private const int SendAt = 1 << 18;
    private const int Float8Oid = 701;
    private const int Int4Oid = 23;

    private readonly NpgsqlRawCopyStream stream;
    private byte[] buffer = ArrayPool<byte>.Shared.Rent(2 * SendAt);
    private int length;
    private bool complete;

    private CopyStream(NpgsqlRawCopyStream stream)
    {
        this.stream = stream;

        // The signature, no flags and no header extension.
        ReadOnlySpan<byte> header = [.. "PGCOPY\n"u8, 0xFF, .. "\r\n\0"u8, 0, 0, 0, 0, 0, 0, 0, 0];
        header.CopyTo(Take(header.Length));
    }

    /// <param name="target">A table with its list of columns.</param>
    public static async Task<CopyStream> BeginAsync(NpgsqlConnection connection, string target, CancellationToken cancel) =>
        new(await connection.BeginRawBinaryCopyAsync($"COPY {target} FROM STDIN (FORMAT binary)", cancel));

    public void StartRow(int columns)
    {
        if (length >= SendAt)
        {
            Send();
        }

        BinaryPrimitives.WriteInt16BigEndian(Take(2), (short)columns);
    }

    public void Write(bool value) => Field(1)[0] = value ? (byte)1 : (byte)0;

    public void Write(int value) => BinaryPrimitives.WriteInt32BigEndian(Field(4), value);

    public void Write(long value) => BinaryPrimitives.WriteInt64BigEndian(Field(8), value);

    public void Write(double value) => BinaryPrimitives.WriteDoubleBigEndian(Field(8), value);

    public void Write(string value) => Encoding.UTF8.GetBytes(value, Field(Encoding.UTF8.GetByteCount(value)));

    public void Write(double? value) => WriteOptional(value, static (copy, number) => copy.Write(number));

    public void Write(int? value) => WriteOptional(value, static (copy, number) => copy.Write(number));

    public void Write(double[] values)
    {
        var bytes = Elements(Float8Oid, values.Length, 8);
        foreach (var value in values)
        {
            BinaryPrimitives.WriteInt32BigEndian(bytes, 8);
            BinaryPrimitives.WriteDoubleBigEndian(bytes[4..], value);
            bytes = bytes[12..];
        }
    }

    public void Write(int[] values)
    {
        var bytes = Elements(Int4Oid, values.Length, 4);
        foreach (var value in values)
        {
            BinaryPrimitives.WriteInt32BigEndian(bytes, 4);
            BinaryPrimitives.WriteInt32BigEndian(bytes[4..], value);
            bytes = bytes[8..];
        }
    }

    /// <summary>Without this call, disposing abandons the rows.</summary>
    public async Task CompleteAsync()
    {
        StartRow(-1);
        Send();
        complete = true;
        await stream.DisposeAsync();
    }

    public async ValueTask DisposeAsync()
    {
        ArrayPool<byte>.Shared.Return(buffer);
        try
        {
            if (!complete)
            {
                await stream.CancelAsync();
            }
        }
        catch (Exception fault) when (fault is NpgsqlException or InvalidOperationException)
        {
            // The connection has broken, and the fault that is on its way up says so.
        }
    }

    private void WriteOptional<T>(T? value, Action<CopyStream, T> write)
        where T : struct
    {
        if (value is { } present)
        {
            write(this, present);
        }
        else
        {
            BinaryPrimitives.WriteInt32BigEndian(Take(4), -1);
        }
    }

    /// <summary>Starts an array, and returns the room for its elements, each behind its size.</summary>
    private Span<byte> Elements(int type, int count, int size)
    {
        // Dimensions, whether any element is null, the elements' type, their count and the first index.
        ReadOnlySpan<int> header = [1, 0, type, count, 1];
        var bytes = Field(4 * header.Length + (4 + size) * count);
        foreach (var word in header)
        {
            BinaryPrimitives.WriteInt32BigEndian(bytes, word);
            bytes = bytes[4..];
        }

        return bytes;
    }

    private void Send()
    {
        stream.Write(buffer, 0, length);
        length = 0;
    }

    private Span<byte> Field(int size)
    {
        var bytes = Take(4 + size);
        BinaryPrimitives.WriteInt32BigEndian(bytes, size);
        return bytes[4..];
    }

    private Span<byte> Take(int size)
    {
        if (length + size > buffer.Length)
        {
            var larger = ArrayPool<byte>.Shared.Rent(length + size);
            buffer.AsSpan(0, length).CopyTo(larger);
            ArrayPool<byte>.Shared.Return(buffer);
            buffer = larger;
        }

        length += size;
        return buffer.AsSpan(length - size, size);
    }
}
