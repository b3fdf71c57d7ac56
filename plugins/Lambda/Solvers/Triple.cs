namespace Tailfit.Lambda;

/// <summary>Two or three unknowns, or as many residuals. With two, Z stays 0.</summary>
public readonly record struct Triple(double X, double Y, double Z = 0)
{
    /// <summary>The largest absolute value; NaN if one is NaN.</summary>
    public double Size => BitConverter.Int64BitsToDouble(Math.Max(Math.Max(SizeBits(X), SizeBits(Y)), SizeBits(Z)));

    internal Triple Abs => new(Math.Abs(X), Math.Abs(Y), Math.Abs(Z));

    internal double this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    /// <summary>The sum.</summary>
    public static Triple operator +(Triple a, Triple b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference.</summary>
    public static Triple operator -(Triple a, Triple b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>A multiple.</summary>
    public static Triple operator *(double factor, Triple a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    internal static Triple Unit(int axis) => new(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);

    internal static Triple Min(Triple a, Triple b) => new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y), Math.Min(a.Z, b.Z));

    internal static Triple Max(Triple a, Triple b) => new(Math.Max(a.X, b.X), Math.Max(a.Y, b.Y), Math.Max(a.Z, b.Z));

    /// <summary>The scalar product.</summary>
    public double Dot(Triple other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    /// <summary>The vector product.</summary>
    public Triple Cross(Triple b) => new((Y * b.Z) - (Z * b.Y), (Z * b.X) - (X * b.Z), (X * b.Y) - (Y * b.X));

    // Sizes are ordered as their bits are, with NaN above all, and whole numbers compare more quickly.
    private static long SizeBits(double value) => BitConverter.DoubleToInt64Bits(value) & long.MaxValue;
}
