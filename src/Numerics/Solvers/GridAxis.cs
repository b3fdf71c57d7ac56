namespace Tailfit.Numerics;

/// <summary>A variable's range, cut into equal cells.</summary>
internal readonly record struct GridAxis(double From, double To, int Cells)
{
    public double At(double position) => From + ((To - From) * position / Cells);

    public double Position(double value) => (value - From) * Cells / (To - From);
}
