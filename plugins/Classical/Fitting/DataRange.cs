namespace Tailfit.Plugins.Classical;

/// <summary>The values that a family and method can take.</summary>
internal enum DataRange
{
    Any,

    /// <summary>Zeros are allowed: the family starts at 0, and the method takes no logarithms.</summary>
    NotNegative,

    Positive,
}

/// <summary>Says why data lie outside a <see cref="DataRange"/>.</summary>
internal static class DataRangeExtensions
{
    public static string? WhyOutside(this DataRange range, IFamily family, Sample sample)
    {
        ReadOnlySpan<double> values = sample.Values;
        if (range == DataRange.Any || values.IsEmpty || values[0] > 0 || (values[0] == 0 && range == DataRange.NotNegative))
        {
            return null;
        }

        int negatives = 0, zeros = values.Count(0.0);
        while (negatives < values.Length && values[negatives] < 0)
        {
            negatives++;
        }

        string andZeros = zeros > 0 && range == DataRange.Positive ? $" and {Text.Count(zeros, "zero")}" : "";
        return negatives > 0
            ? $"Negative values rule out {family.Id}, which starts at 0: the {sample.Count} values include "
                + $"{Text.Count(negatives, "negative one")}{andZeros}. Use a family with a location, such as pearson3 or gno."
            : $"Zeros rule out this fit of {family.Id}, which takes logarithms: the {sample.Count} values include "
                + $"{Text.Count(zeros, "zero")}. Use a family with a location, such as pearson3 or gno, or give the zeros as "
                + "censored below a detection limit and use ml.";
    }
}
