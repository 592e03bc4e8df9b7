using System.Buffers;
using System.Text;
using System.Text.Json;

namespace WindPipeline.Web.Routes;

/// <summary>Rows as JSON objects. Most cells repeat the one above, so each column keeps its last text.</summary>
internal sealed class JsonRow(string[] columns)
{
    private readonly ArrayBufferWriter<byte> line = new(1024);
    private readonly byte[][] names = [.. columns.Select((name, i) => Encoding.UTF8.GetBytes($"{(i == 0 ? '{' : ',')}\"{name}\":"))];
    private readonly (object? Value, byte[] Text, int Length)[] last = [.. columns.Select(_ => ((object?)DBNull.Value, new byte[32], 0))];

    /// <summary>It holds until the next call.</summary>
    public ReadOnlySpan<byte> Of(object?[] row)
    {
        line.ResetWrittenCount();
        for (var i = 0; i < row.Length; i++)
        {
            ref var cell = ref last[i];
            if (!Equals(row[i], cell.Value))
            {
                cell.Value = row[i];
                if (row[i] is not double number || !double.IsFinite(number) || !number.TryFormat(cell.Text, out cell.Length))
                {
                    cell.Text = JsonSerializer.SerializeToUtf8Bytes(row[i] is double ? null : row[i]);
                    cell.Length = cell.Text.Length;
                    Array.Resize(ref cell.Text, Math.Max(32, cell.Length));
                }
            }

            line.Write(names[i]);
            line.Write(cell.Text.AsSpan(0, cell.Length));
        }

        line.Write("}"u8);
        return line.WrittenSpan;
    }
}
