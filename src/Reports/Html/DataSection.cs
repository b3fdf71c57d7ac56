using Tailfit.Numerics;

namespace Tailfit.Reports;

/// <summary>The data as they were read, so that a reader can check them against the source.</summary>
internal static class DataSection
{
    private const int MostListed = 300, ListedAtEachEnd = 20, MostGroups = 60;

    public static void Write(Page page, SeriesResult series)
    {
        string censored = series.Sides != default ? $", of which {series.Sides}"
            : series.Censored > 0 ? $", of which {Spell.Whole(series.Censored)} censored" : "";
        List<Cell[]> rows = [["Count", Spell.Whole(series.N) + censored]];
        if (series.File is not null)
        {
            rows.Add(["File", series.File]);
        }

        if (!string.IsNullOrWhiteSpace(series.Unit))
        {
            rows.Add(["Unit", series.Unit]);
        }

        if (series.Peaks is { } peaks)
        {
            rows.Add(["Peaks", $"Threshold {Exactly(peaks.Threshold)}, extremal index {Spell.Number(peaks.ExtremalIndex, 2)}. The rows below describe the excesses."]);
        }

        if (series.Sample is { } sample)
        {
            AddValues(rows, sample, series.Digits());
            AddCensoring(rows, sample);
        }

        rows.Add(["Notes", series.Notes.Count > 0 ? string.Join('\n', series.Notes) : "None."]);
        page.Table([], rows);
    }

    private static void AddValues(List<Cell[]> rows, Sample sample, int digits)
    {
        ReadOnlySpan<double> values = sample.Values;
        if (sample.IsComplete && values.Length >= 4)
        {
            double[] l = SampleStatistics.LMoments(values, 4);
            double median = SampleStatistics.Percentile(values, 0.5);
            rows.Add(["Range", $"{Exactly(values[0])} to {Exactly(values[^1])}, with median {Spell.Number(median, digits)}"]);
            rows.Add(
            [
                "L-moments",
                $"mean {Spell.Number(l[0], digits)}, L-scale {Spell.Number(l[1])}, "
                + $"L-skewness {Spell.Number(l[2], 3)}, L-kurtosis {Spell.Number(l[3], 3)}",
            ]);
        }

        if (!values.IsEmpty)
        {
            rows.Add(
            [
                sample.IsComplete ? "Values, in order" : "Exact values, in order",
                values.Length <= MostListed
                    ? List(values)
                    : $"{List(values[..ListedAtEachEnd])}\n… {Spell.Whole(values.Length - (2 * ListedAtEachEnd))} more …\n"
                        + List(values[^ListedAtEachEnd..]),
            ]);
        }
    }

    private static void AddCensoring(List<Cell[]> rows, Sample sample)
    {
        var groups = new List<string>();
        foreach ((double lower, double upper, long count) in sample.Censored[..Math.Min(sample.Censored.Length, MostGroups)])
        {
            groups.Add(Spell.Whole(count) + (double.IsInfinity(upper) ? $" above {Exactly(lower)}"
                : double.IsInfinity(lower) ? $" below {Exactly(upper)}"
                : $" between {Exactly(lower)} and {Exactly(upper)}"));
        }

        if (groups.Count > 0)
        {
            int unlisted = sample.Censored.Length - groups.Count;
            string? scheme = sample.IsTypeII ? "Type II: the test ended at the last exact value." : null;
            string rest = unlisted > 0 ? $"; and {Text.Count(unlisted, "more limit")}" : "";
            rows.Add(["Censored", new Cell(string.Join("; ", groups) + rest, scheme)]);
        }

        if (sample.Historic is { } period)
        {
            string peaks = period.Peaks.Count == 0 ? "no peak" : $"only {List([.. period.Peaks])}";
            rows.Add(
                ["Historic period", $"{Text.Count(period.Years, "year")}, in which {peaks} reached {Exactly(period.Threshold)}"]);
        }
    }

    private static string Exactly(double value) => Spell.Number(value, 14);

    private static string List(ReadOnlySpan<double> values) => string.Join(", ", Array.ConvertAll(values.ToArray(), Exactly));
}
