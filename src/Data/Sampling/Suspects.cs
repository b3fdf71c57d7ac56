namespace Tailfit.Data;

/// <summary>Points out numbers that are probably not measurements. As a rule they stay: only the user can know.</summary>
internal static class Suspects
{
    private const int MostSummaries = 8;

    private static ReadOnlySpan<double> Codes =>
    [
        99, 999, 9999, 99999, 999999, 9999999, 99.9, 99.99, 999.9, 999.99, 9999.9, 9999.99, 99999.9, 32767, 32768, 65535,
        9.99e8, 1e15, 1e20, 9.999e20, 1e30, 9e33, 9.99e33, 1e34, 1e35, 1e36,
    ];

    private static ReadOnlySpan<double> NegativeCodes => [1, 9, 9.9, 9.99, 888, 8888, 7777];

    /// <summary>A remark if the least or greatest of these ascending values is a usual code for "missing" and stands apart.</summary>
    /// <param name="sorted">The values.</param>
    /// <param name="isWhole">False if they are only the outermost distinct values of a series, and so give no count.</param>
    public static string? Sentinel(ReadOnlySpan<double> sorted, bool isWhole = true) =>
        sorted.IsEmpty ? null
        : (sorted[0] <= -1 && IsCode(-sorted[0], negative: true) ? Judge(sorted, sorted[0], isWhole) : null)
            ?? (sorted[^1] >= 99 && IsCode(sorted[^1], negative: false) ? Judge(sorted, sorted[^1], isWhole) : null);

    /// <summary>
    /// The least of these ascending values, if it is a code such as −999 that lies too far below the rest to be one.
    /// </summary>
    public static double? NegativeSentinel(ReadOnlySpan<double> sorted) =>
        sorted is [<= -99 and double least, ..] && IsCode(-least, negative: true)
        && sorted.TrimStart(least) is [double next, ..] && (next >= 0 || next - least > sorted[^1] - next) ? least : null;

    public static string LeftOut(double code, string what) => $"Took {Spell(code)} for a code for a missing value, and left out {what} with it.";

    /// <summary>A remark if one of the last values, in file order, is the sum or the mean of all before it.</summary>
    public static string? Summary(ReadOnlySpan<double> values)
    {
        double sum = 0;
        for (int i = 0; i < values.Length; sum += values[i++])
        {
            if (i >= 5 && i >= values.Length - MostSummaries && NameOfStatistic(values[..i], sum, values[i..]) is { } statistic)
            {
                return i == values.Length - 1
                    ? $"The last value, {Text.Number(values[i], 10)}, is the {statistic} of the others. If it is no measurement, remove its row."
                    : $"Value {i + 1} of {values.Length}, {Text.Number(values[i], 10)}, is the {statistic} of those before it. "
                        + "If it and the later ones are summaries, remove their rows.";
            }
        }

        return null;
    }

    private static string? NameOfStatistic(ReadOnlySpan<double> before, double sum, ReadOnlySpan<double> rest)
    {
        double mean = sum / before.Length, value = rest[0], squares = 0;
        bool Is(double statistic, double tolerance) => statistic != 0 && Math.Abs(statistic - value) <= tolerance * Math.Abs(statistic);
        if (Is(sum, 1e-9) || (Is(mean, 1e-9) && !double.IsInteger(value)))
        {
            return before.Contains(value) ? null : Is(sum, 1e-9) ? "sum" : "mean";
        }

        // A rounded mean could be chance, unless the standard deviation follows it and lies outside the data.
        if (rest.Length < 2 || !Is(mean, 2e-3))
        {
            return null;
        }

        double least = double.PositiveInfinity;
        foreach (double earlier in before)
        {
            (squares, least) = (squares + ((earlier - mean) * (earlier - mean)), Math.Min(least, earlier));
        }

        return rest[1] < least && Math.Abs((rest[1] / Math.Sqrt(squares / (before.Length - 1))) - 1) < 0.1 ? "mean" : null;
    }

    private static bool IsCode(double size, bool negative) =>
        size is (> 9.9e36 and < 1e37) or (> 3.4e38 and < 3.41e38) || (Find(Codes, size) ?? (negative ? Find(NegativeCodes, size) : null)) is not null;

    // A file of single precision holds the nearest float to its code.
    private static double? Find(ReadOnlySpan<double> codes, double size)
    {
        foreach (double code in codes)
        {
            if (size == code || size == (float)code)
            {
                return code;
            }
        }

        return null;
    }

    private static string Spell(double code) =>
        Text.Number(Math.CopySign(Find(Codes, Math.Abs(code)) ?? Find(NegativeCodes, Math.Abs(code)) ?? code, code), 15);

    private static string? Judge(ReadOnlySpan<double> sorted, double code, bool isWhole)
    {
        ReadOnlySpan<double> rest = sorted.Trim(code);
        int count = sorted.Length - rest.Length;
        if (!rest.IsEmpty)
        {
            double gap = code < rest[0] ? rest[0] - code : code - rest[^1], range = rest[^1] - rest[0];
            bool onlyNegative = code < 0 && rest[0] >= 0 && (code < -1 || (count > 1 && rest[0] > 1));
            bool apart = Math.Abs(code) > 1 && gap > (count >= 3 ? 0.25 : 1) * range;
            if (!onlyNegative && !apart)
            {
                return null;
            }
        }

        string text = Spell(code), occurs = isWhole ? $"occurs {Text.Count(count, "time")}" : "occurs";
        return $"{text} {occurs} and looks like a code for a missing value, but was read as a number. "
            + $"Give --missing={text} to leave it out.";
    }
}
