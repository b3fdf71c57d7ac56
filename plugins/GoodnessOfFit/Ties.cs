namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>Detects rounding that is coarse enough to make a true model look wrong.</summary>
internal static class Ties
{
    // About a tenth of the mean of W² after a fit.
    private const double HarmfulInflation = 0.005;
    private const int FewestRepeats = 3;

    /// <summary>The warning, or none if the ties are too few to matter.</summary>
    public static string[] Warnings(Sample sample)
    {
        ReadOnlySpan<double> values = sample.Values;
        int distinct = 0;
        double excess = 0;
        for (int start = 0, end = 0; start < values.Length; start = end, distinct++)
        {
            while (end < values.Length && values[end] == values[start])
            {
                end++;
            }

            double size = end - start;
            excess += size * ((size * size) - 1);
        }

        // Moving m evenly spread values to their midpoint adds (m³ − m) / (12 n²) to W².
        return values.Length - distinct >= FewestRepeats && excess / (12.0 * sample.Count * sample.Count) > HarmfulInflation
            ? [$"The data look rounded: the {values.Length} values have many ties, and only {distinct} are distinct. Ties make "
                + "p-values too small."]
            : [];
    }
}
