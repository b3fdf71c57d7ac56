namespace Tailfit.Cli;

/// <summary>The summary statistics of a series, for the terminal.</summary>
internal static class DescriptionTable
{
    public static void Write(Page page, SeriesDescription series)
    {
        static string List(string names, params IEnumerable<double> values) =>
            Wording.Parameters(names.Split(',').Zip(values, KeyValuePair.Create), digits: 7);

        page.Heading(Wording.Size(series.Name, series.File, series.Unit, series.N, series.Sides));
        page.Field("Error", series.Error ?? "");
        if (series.Error is null && series.N > series.Censored)
        {
            Moments moments = series.Moments;
            page.Field("Range", List("min,median,max", series.Min, series.Median, series.Max) + $", sum {Text.Number(series.Sum, 12)}");
            page.Field("Moments", List("mean,sd,skewness,kurtosis", moments.Mean, series.StandardDeviation, moments.Skewness, moments.Kurtosis));
            page.Field("L-moments", List("l1,l2,t3,t4,t5", series.LMoments));
            page.Field($"TL({series.Trim.Lower},{series.Trim.Upper})", List("l1,l2,t3,t4,t5", series.TrimmedLMoments));
            page.Field("PWMs", List("b0,b1,b2,b3,b4", series.ProbabilityWeightedMoments));
        }

        foreach (string note in series.Notes)
        {
            page.Field("Note", note);
        }

        page.Flush();
    }
}
