using System.Globalization;

namespace Tailfit.Reports;

/// <summary>How a report spells the parts of a result for readers.</summary>
internal static class Spell
{
    public const string Nothing = "–";

    public static string Number(double? value, int digits = 4) => value switch
    {
        null or double.NaN => Nothing,
        double.PositiveInfinity => "∞",
        double.NegativeInfinity => "−∞",
        _ => Text.Number(value.Value, digits).Replace('-', '−'),
    };

    public static string Whole(long value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Percent(double share) => Number(100 * share) + "%";

    public static string Range(Interval? range, int digits = 4) =>
        range is { } ends ? $"{Number(ends.Lower, digits)} to {Number(ends.Upper, digits)}" : Nothing;

    /// <summary>The interval of a design value; null if it has none.</summary>
    public static Interval? Interval(this QuantileResult quantile) => Between(quantile.Lower, quantile.Upper);

    /// <summary>The interval with these ends, of which a missing one is unbounded; null if both are missing.</summary>
    public static Interval? Between(double? lower, double? upper) =>
        (lower ?? upper) is null ? null : new Interval(lower ?? double.NegativeInfinity, upper ?? double.PositiveInfinity);

    public static string PValue(TestResult test) => test.PValue switch
    {
        null => Nothing,
        < 0.0001 => "< 0.0001",
        _ => (test.PIsBound ? "≤ " : "") + Number(test.PValue, 2),
    };

    /// <summary>Enough digits that a probability close to 1 is not shown as 1.</summary>
    public static string Probability(double p) => Number(p, 3 + (int)Math.Clamp(-Math.Log10(1 - p), 1, 12));

    public static string Label(this FitResult fit) =>
        fit.ResolvedFamily is { } resolved && resolved != fit.Family
            ? $"{fit.Family} as {resolved} ({fit.Method})"
            : $"{fit.Family} ({fit.Method})";

    /// <summary>A test's statistic, which is infinite where there is a p-value without one.</summary>
    public static double? FullStatistic(this TestResult test) => test is { Statistic: null, PValue: not null } ? double.PositiveInfinity : test.Statistic;

    /// <summary>The tests of fit, and then a model's test against the fit without terms.</summary>
    public static IEnumerable<TestResult> AllTests(this FitResult fit) => fit.LikelihoodRatio is { } ratio ? fit.Tests.Append(ratio) : fit.Tests;

    public static string IntervalName(this SeriesResult series) => series.Level is { } level ? $"{Percent(level)} interval" : "interval";

    /// <summary>The title of an axis that shows what was fitted: the values, or the excesses of peaks.</summary>
    public static string Quantity(this SeriesResult series) => series.Peaks is null ? series.Levels() : "Excess of " + series.Levels();

    /// <summary>The title of an axis that shows the values as they were measured.</summary>
    public static string Levels(this SeriesResult series) => Markup.Printable(series.Name, 32) + series.InUnit();

    public static string At(IReadOnlyDictionary<string, double>? at) => string.Join(", ", at?.Select(pair => $"{pair.Key} = {Number(pair.Value, 8)}") ?? []);

    /// <summary>Whether two values answer the same question.</summary>
    public static bool IsLike(this QuantileResult quantile, QuantileResult other) => quantile.P == other.P && At(quantile.At) == At(other.At);

    /// <summary>An estimate's name, which shows a coefficient's link.</summary>
    public static string EstimateName(this FitResult fit, string key) =>
        key.Split(':', 2) is [var parameter, var term] && fit.Links.GetValueOrDefault(parameter) is { } link and not "identity" ? $"{link}({parameter}):{term}" : key;

    public static string InUnit(this SeriesResult series) =>
        string.IsNullOrWhiteSpace(series.Unit) ? "" : $" ({Markup.Printable(series.Unit, 16)})";

    /// <summary>Enough digits to tell the series' values apart, also when they lie far from zero.</summary>
    public static int Digits(this SeriesResult series)
    {
        ReadOnlySpan<double> values = series.Sample is { } sample ? sample.Values : [];
        return values.Length > 1 && values[^1] > values[0]
            ? 4 + (int)Math.Clamp(Math.Log10(Math.Abs(values[0]) / (values[^1] - values[0])), 0, 11)
            : 4;
    }
}
