using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tailfit.Plugins.Hydrology;

/// <summary>
/// A costly function of a positive argument, as cubic pieces. A piece is found from the leading bits of the argument, so each
/// doubling has the same number of pieces and no logarithm is taken. Outside the table, and in any piece that misses the
/// function at its middle, where a smooth function's error is all but largest, the function itself is called.
/// </summary>
internal sealed class CubicTable
{
    /// <summary>The error allowed, as a share of the function's size or of its unit, whichever is larger.</summary>
    public const double Tolerance = 1e-6;

    private const int MantissaBits = 52;

    private readonly Func<double, double> function;
    private readonly Piece[] pieces;
    private readonly int shift;
    private readonly long first;

    /// <summary>Tabulates a function between two powers of 2, with 2^<paramref name="bits"/> pieces for each doubling.</summary>
    public CubicTable(Func<double, double> function, double from, double to, int bits, double unit)
    {
        this.function = function;
        shift = MantissaBits - bits;
        first = Key(from);
        pieces = new Piece[Key(to) - first];
        double atStart = function(from);
        for (int i = 0; i < pieces.Length; i++)
        {
            double start = Start(first + i), end = Start(first + i + 1), step = (end - start) / 3, atEnd = function(end);
            Piece piece = Piece.Through(start, step, atStart, function(start + step), function(end - step), atEnd);
            double exact = function((start + end) / 2);
            bool isClose = Math.Abs(piece.At((start + end) / 2) - exact) <= Tolerance / 2 * Math.Max(unit, Math.Abs(exact));
            pieces[i] = isClose ? piece : piece with { C0 = double.NaN };
            atStart = atEnd;
        }
    }

    /// <summary>Replaces each argument by the function's value.</summary>
    public void Apply(Span<double> values)
    {
        // The loop calls nothing, so that its variables stay in registers. It stops at each argument that has no piece.
        for (int done = Interpolate(values); done < values.Length; done += 1 + Interpolate(values[(done + 1)..]))
        {
            values[done] = function(values[done]);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Interpolate(Span<double> values)
    {
        (Piece[] table, int bits, long offset) = (pieces, shift, first);
        for (int i = 0; i < values.Length; i++)
        {
            long index = (MemoryMarshal.Cast<double, long>(values)[i] >> bits) - offset;
            double value = (ulong)index < (ulong)table.Length ? table[index].At(values[i]) : double.NaN;
            if (double.IsNaN(value))
            {
                return i;
            }

            values[i] = value;
        }

        return values.Length;
    }

    private long Key(double x) => BitConverter.DoubleToInt64Bits(x) >> shift;

    private double Start(long key) => BitConverter.Int64BitsToDouble(key << shift);

    private readonly record struct Piece(double Start, double C0, double C1, double C2, double C3)
    {
        // Newton's forward differences at four evenly spaced points, multiplied out.
        public static Piece Through(double start, double step, double y0, double y1, double y2, double y3)
        {
            double d1 = y1 - y0, d2 = y2 - (2 * y1) + y0, d3 = y3 - (3 * y2) + (3 * y1) - y0;
            return new(start, y0, (d1 - (d2 / 2) + (d3 / 3)) / step, (d2 - d3) / (2 * step * step), d3 / (6 * step * step * step));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double At(double x)
        {
            double offset = x - Start;
            return double.MultiplyAddEstimate(double.MultiplyAddEstimate(double.MultiplyAddEstimate(C3, offset, C2), offset, C1), offset, C0);
        }
    }
}
