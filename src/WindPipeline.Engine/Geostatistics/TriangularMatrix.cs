using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace WindPipeline.Engine.Geostatistics;

/// <summary>A lower triangular matrix M, laid out for the product that is nearly all of kriging's work.</summary>
/// <remarks>The product is worked in blocks of rows, whose eight sums are locals, so that they stay in registers.</remarks>
internal sealed class TriangularMatrix(MathNet.Numerics.LinearAlgebra.Matrix<double> lower)
{
    private const int BlockRows = 4;
    private const int WideBlockRows = 8;

    /// <summary>Whether a batch is taken as one vector of 512 bits, and not as two. The result has the same bits either way.</summary>
    private static readonly bool IsWide = Vector512.IsHardwareAccelerated && Batch.Size == Vector512<double>.Count;

    /// <summary>In the order in which it is read: for each block of rows, column by column up to the diagonal.</summary>
    private readonly double[] packed = [.. InReadingOrder(lower, IsWide ? WideBlockRows : BlockRows)];

    /// <summary>|M·terms|².</summary>
    public Batch SquaredLength(Batch[] terms) => IsWide ? WideSquaredLength(terms) : NarrowSquaredLength(terms);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Batch NarrowSquaredLength(Batch[] terms)
    {
        var sumA = Vector<double>.Zero;
        var sumB = Vector<double>.Zero;
        var unread = MemoryMarshal.Cast<double, BlockColumn>(packed.AsSpan());
        for (var row = 0; row < terms.Length; row += BlockRows)
        {
            var block = unread[..Math.Min(terms.Length, row + BlockRows)];
            var c = terms.AsSpan(0, block.Length);
            var a0 = Vector<double>.Zero;
            var a1 = Vector<double>.Zero;
            var a2 = Vector<double>.Zero;
            var a3 = Vector<double>.Zero;
            var b0 = Vector<double>.Zero;
            var b1 = Vector<double>.Zero;
            var b2 = Vector<double>.Zero;
            var b3 = Vector<double>.Zero;
            for (var j = 0; j < block.Length; j++)
            {
                ref var column = ref block[j];
                var a = c[j].A;
                var b = c[j].B;
                var l0 = new Vector<double>(column.Row0);
                var l1 = new Vector<double>(column.Row1);
                var l2 = new Vector<double>(column.Row2);
                var l3 = new Vector<double>(column.Row3);
                a0 = Vector.MultiplyAddEstimate(l0, a, a0);
                b0 = Vector.MultiplyAddEstimate(l0, b, b0);
                a1 = Vector.MultiplyAddEstimate(l1, a, a1);
                b1 = Vector.MultiplyAddEstimate(l1, b, b1);
                a2 = Vector.MultiplyAddEstimate(l2, a, a2);
                b2 = Vector.MultiplyAddEstimate(l2, b, b2);
                a3 = Vector.MultiplyAddEstimate(l3, a, a3);
                b3 = Vector.MultiplyAddEstimate(l3, b, b3);
            }

            sumA += a0 * a0 + a1 * a1 + a2 * a2 + a3 * a3;
            sumB += b0 * b0 + b1 * b1 + b2 * b2 + b3 * b3;
            unread = unread[block.Length..];
        }

        return new Batch(sumA, sumB);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Batch WideSquaredLength(Batch[] terms)
    {
        var sum = Vector512<double>.Zero;
        var vectors = MemoryMarshal.Cast<Batch, Vector512<double>>(terms.AsSpan());
        var unread = MemoryMarshal.Cast<double, WideBlockColumn>(packed.AsSpan());
        for (var row = 0; row < terms.Length; row += WideBlockRows)
        {
            var block = unread[..Math.Min(terms.Length, row + WideBlockRows)];
            var c = vectors[..block.Length];
            var r0 = Vector512<double>.Zero;
            var r1 = Vector512<double>.Zero;
            var r2 = Vector512<double>.Zero;
            var r3 = Vector512<double>.Zero;
            var r4 = Vector512<double>.Zero;
            var r5 = Vector512<double>.Zero;
            var r6 = Vector512<double>.Zero;
            var r7 = Vector512<double>.Zero;
            for (var j = 0; j < block.Length; j++)
            {
                ref var column = ref block[j];
                var term = c[j];
                r0 = Vector512.MultiplyAddEstimate(Vector512.Create(column.Upper.Row0), term, r0);
                r1 = Vector512.MultiplyAddEstimate(Vector512.Create(column.Upper.Row1), term, r1);
                r2 = Vector512.MultiplyAddEstimate(Vector512.Create(column.Upper.Row2), term, r2);
                r3 = Vector512.MultiplyAddEstimate(Vector512.Create(column.Upper.Row3), term, r3);
                r4 = Vector512.MultiplyAddEstimate(Vector512.Create(column.Lower.Row0), term, r4);
                r5 = Vector512.MultiplyAddEstimate(Vector512.Create(column.Lower.Row1), term, r5);
                r6 = Vector512.MultiplyAddEstimate(Vector512.Create(column.Lower.Row2), term, r6);
                r7 = Vector512.MultiplyAddEstimate(Vector512.Create(column.Lower.Row3), term, r7);
            }

            // Four rows at a time, so that it rounds as the narrow product does.
            sum += r0 * r0 + r1 * r1 + r2 * r2 + r3 * r3;
            sum += r4 * r4 + r5 * r5 + r6 * r6 + r7 * r7;
            unread = unread[block.Length..];
        }

        return Unsafe.BitCast<Vector512<double>, Batch>(sum);
    }

    /// <summary>Zeros fill each block above the diagonal, and the last one below the matrix.</summary>
    private static IEnumerable<double> InReadingOrder(MathNet.Numerics.LinearAlgebra.Matrix<double> lower, int blockRows)
    {
        var n = lower.RowCount;
        for (var firstRow = 0; firstRow < n; firstRow += blockRows)
        {
            var endRow = firstRow + blockRows;
            for (var column = 0; column < Math.Min(n, endRow); column++)
            {
                for (var row = firstRow; row < endRow; row++)
                {
                    yield return row < n && column <= row ? lower[row, column] : 0;
                }
            }
        }
    }

    private readonly record struct BlockColumn(double Row0, double Row1, double Row2, double Row3);

    private readonly record struct WideBlockColumn(BlockColumn Upper, BlockColumn Lower);
}
