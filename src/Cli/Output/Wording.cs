using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>How figures are spelled in tables.</summary>
internal static class Wording
{
    public static string Parameters(IEnumerable<KeyValuePair<string, double>> parameters, int digits = 6)
    {
        List<string> parts = [];
        foreach ((string name, double value) in parameters)
        {
            parts.Add($"{name} {Text.Number(value, digits)}");
        }

        return string.Join(", ", parts);
    }

    public static string Range(Interval range, int digits = 4) => $"{Text.Number(range.Lower, digits)} to {Text.Number(range.Upper, digits)}";

    public static string Range(QuantileResult? quantile, int digits) => quantile?.Interval() is { } interval ? Range(interval, digits) : "";

    public static string Label(QuantileResult quantile, SeriesResult series) =>
        (series.Peaks is null ? Label(quantile, series.Tail) : $"{Text.Number(quantile.ReturnPeriod, 6)} years") + At(quantile.At);

    public static string Label(QuantileResult quantile, Tail tail) =>
        tail == Tail.Upper && quantile.P >= 0.5 && double.IsInteger(quantile.ReturnPeriod)
            ? $"1 in {Text.Number(quantile.ReturnPeriod, 12)}"
            : $"p = {Text.Number(quantile.P, quantile.P > 0.999 ? 12 : 5)}";

    public static string At(IReadOnlyDictionary<string, double>? at) => at is null ? "" : " at " + Parameters(at, 8);

    public static string Chance(GivenValue rarity) =>
        $"{Text.Number(rarity.Exceedance.X, 12)}{At(rarity.Exceedance.At)}: {Text.Number(rarity.Exceedance.Probability, 3)}"
        + (rarity.Probabilities is { } range ? $" ({Range(range, 3)})" : "");

    public static string PValue(TestResult? test) =>
        test?.PValue is { } p ? (test.PIsBound ? "<" : "") + Text.Number(p, 2) : "-";

    public static string Test(TestResult test)
    {
        if (test.PValue is null)
        {
            return $"{test.Test}: {test.Reason}";
        }

        string statistic = Text.Number(test.FullStatistic()!.Value);
        string error = test is { PStandardError: { } spread, PIsBound: false } ? $" ± {Text.Number(spread, 1)}" : "";
        string replicates = test.Replicates is { } count ? $" of {count}" : "";
        string sides = test is { PLess: { } less, PGreater: { } greater }
            ? $"; one-sided {Text.Number(less, 2)} for less, {Text.Number(greater, 2)} for greater"
            : "";
        string details = test.Details.Count > 0 ? "; " + Parameters(test.Details, 4) : "";
        return $"{test.Test} {statistic}, p {(test.PIsBound ? "" : "= ")}{PValue(test)}{error} ({test.PMethod}{replicates}){sides}{details}";
    }

    public static string Size(string name, string? file, string? unit, long n, CensoredSides sides) =>
        $"{name}{(unit is null ? "" : $" ({unit})")}{(file is null ? "" : $" in {file}")}"
        + (n == 0 ? "" : $": {Text.Count(n, "value")}{(sides == default ? "" : $", of which {sides}")}");
}
