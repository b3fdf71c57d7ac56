namespace Tailfit.Plugins.Materials;

/// <summary>The mean and the standard deviation, with the divisor n − 1. The latter is NaN for one value.</summary>
internal sealed record MeanAndSd(double Mean, double Sd)
{
    /// <summary>Of ascending values.</summary>
    public static MeanAndSd Of(ReadOnlySpan<double> values)
    {
        // In units of the range, so that no square overflows and equal values have no spread at all.
        double least = values[0], range = values[^1] - least, sum = 0, squares = 0;
        if (range == 0)
        {
            return new(least, values.Length > 1 ? 0 : double.NaN);
        }

        foreach (double value in values)
        {
            sum += (value - least) / range;
        }

        double mean = sum / values.Length;
        foreach (double value in values)
        {
            double gap = ((value - least) / range) - mean;
            squares += gap * gap;
        }

        return new(least + (range * mean), range * Math.Sqrt(squares / (values.Length - 1)));
    }

    public double Standardize(double value) => (value - Mean) / Sd;
}
