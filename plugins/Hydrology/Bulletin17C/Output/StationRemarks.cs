namespace Tailfit.Plugins.Hydrology;

/// <summary>The answer in words, and the conventions behind it.</summary>
internal static class StationRemarks
{
    public static string Summary(FrequencyAnalysis analysis, FloodRecord record, (DesignProbability Design, LogQuantile Log)[] quantiles)
    {
        // The 1% flood is the customary one. If it was not asked for, the rarest that was takes its place.
        (DesignProbability design, LogQuantile log) = quantiles.MaxBy(row => (row.Design.ReturnPeriod == 100, row.Design.ReturnPeriod));
        string Flow(double logarithm) => Text.Number(StationResult.Flow(logarithm));
        string unit = record.Unit is null ? "" : " " + record.Unit;
        string limits = double.IsNaN(log.Lower) ? "" : $", with {Percent(analysis.Choices.Level)} limits of {Flow(log.Lower)} and {Flow(log.Upper)}";
        string skew = analysis.Choices.Skew switch
        {
            SkewOption.Weighted => $"a weighted skew ({analysis.Choices.Weighting.ToString().ToUpperInvariant()})",
            SkewOption.Regional => "the regional skew",
            _ => "the station skew",
        };
        int outliers = analysis.Years.Count(analysis.LowOutliers.Includes);
        string censored = outliers == 0 ? "no low outlier" : $"{Text.Count(outliers, "low outlier")} below {Text.Number(analysis.LowOutliers.Threshold, 7)}";
        return $"The {Percent(1 / design.ReturnPeriod)} ({Text.Number(design.ReturnPeriod, 6)}-year) flood is {Flow(log.Value)}{unit}{limits}. "
            + $"It rests on {Text.Count(analysis.Years.Count, "year")} with {censored}, and {skew} of {Text.Number(analysis.Moments.Skew, 3)}.";
    }

    public static IEnumerable<string> Conventions(FrequencyAnalysis analysis)
    {
        AnalysisChoices choices = analysis.Choices;
        yield return "Log-Pearson III by expected moments of log10 flows, corrected for bias by the number of exact peaks.";
        yield return choices.LowOutliers switch
        {
            LowOutlierRule.Mgbt => "Low outliers by the multiple Grubbs-Beck test at 0.005 outward and 0.10 inward, with PeakFQ's "
                + "normal form of the noncentral t above 20 degrees of freedom.",
            LowOutlierRule.Fixed => $"Low outliers are the floods below the fixed threshold {Text.Number(choices.FixedThreshold, 7)}.",
            _ => "No test for low outliers. Only zero flows count as such.",
        };
        yield return (choices.Skew, choices.Weighting) switch
        {
            (SkewOption.Station, _) => "Station skew alone. Bulletin 17C recommends weighting it with a regional skew.",
            (SkewOption.Regional, _) => "Regional skew alone. Its mean square error enters the limits.",
            (_, SkewWeighting.Hwn) => "Skew weighted within the iteration by HWN, the default of PeakFQ 7.5 and 8. Results of PeakFQ "
                + "7.4 and before need --weighting inv.",
            (_, SkewWeighting.Inv) => "Skew weighted within the iteration by INV (inverse variance), as in PeakFQ up to 7.4.",
            _ => "Skew weighted within the iteration by ERL (effective record length), as in HEC-SSP 2.3.",
        };
        yield return $"Limits are two-sided at {Percent(choices.Level)}, after Cohn, Lane and Stedinger (2001), by inverse Gaussian quadrature as in PeakFQ.";
        yield return "Plotting positions are Hirsch and Stedinger's, with the Weibull formula.";
    }

    public static string Percent(double share) => Text.Number(100 * share, 6) + "%";
}
