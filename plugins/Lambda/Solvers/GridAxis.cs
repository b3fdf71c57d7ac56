namespace Tailfit.Lambda;

/// <summary>A variable's range, cut into equal cells.</summary>
public readonly record struct GridAxis(double From, double To, int Cells)
{
    /// <summary>The value so many cells from the start.</summary>
    public double At(double position) => From + ((To - From) * position / Cells);

    internal double Position(double value) => (value - From) * Cells / (To - From);
}
