namespace Tailfit.Plugins.Hydrology;

/// <summary>Why a station's curve may not be trusted.</summary>
internal static class StationWarnings
{
    public static IEnumerable<string> Of(FrequencyAnalysis analysis, LogQuantile[] curve, bool isMatched) =>
        [.. OfRecord(analysis.Years), .. OfLowOutliers(analysis), .. OfSkew(analysis), .. OfLimits(curve, isMatched)];

    private static List<string> OfRecord(IReadOnlyList<FloodYear> years)
    {
        List<string> warnings = [];
        void Warn(Func<FloodYear, bool> isDoubtful, string sentence) => YearList.Remark(warnings, years.Where(isDoubtful).Select(year => year.Year), sentence);
        Warn(year => year is { IsHistoric: true, Perception.Lower: 0 },
            "The historic floods of {years} have a perception threshold of 0, and so weigh as gauged years. Give their period a threshold.");
        Warn(year => !year.IsLessThan && (year.Flow.Upper < year.Perception.Lower || year.Flow.Lower > year.Perception.Upper),
            "The floods of {years} lie outside the range in which they could have been measured. Check those perception thresholds.");
        int measured = years.Count(year => !year.IsLessThan);
        if (measured < FrequencyAnalysis.FewestYears)
        {
            warnings.Add($"Only {measured} floods were measured. Bulletin 17C asks for {FrequencyAnalysis.FewestYears} or more.");
        }

        return warnings;
    }

    private static IEnumerable<string> OfLowOutliers(FrequencyAnalysis analysis)
    {
        LowOutliers outliers = analysis.LowOutliers;
        int zeros = analysis.Years.Count(year => year.IsZero), count = analysis.Years.Count(outliers.Includes);
        bool isTested = analysis.Choices.LowOutliers == LowOutlierRule.Mgbt;
        if (isTested && outliers.PValues.Count == 0)
        {
            yield return $"The multiple Grubbs-Beck test needs {LowOutliers.SmallestTestedSample} gauged peaks, and was not made on "
                + $"{outliers.Sample.Count}. Look at the smallest floods, and set --low-outliers FLOW if they depart from the rest.";
        }

        if (isTested && zeros > 0 && zeros >= outliers.Sample.Count / 2)
        {
            yield return "Half of the peaks or more are zero, so the multiple Grubbs-Beck test reaches no other, and only the zeros are "
                + "low outliers. PeakFQ may turn to the single Grubbs-Beck test here, and can differ. Consider --low-outliers FLOW.";
        }
        else if (2 * count > analysis.Years.Count(year => !year.IsBelowThreshold || outliers.Includes(year)))
        {
            yield return "More than half of the floods are low outliers, so the curve says nothing about frequent floods.";
        }

        if (analysis.Choices.LowOutliers == LowOutlierRule.None && zeros > 0)
        {
            yield return $"A zero has no logarithm, so the {Text.Count(zeros, "year")} without flow count as below the smallest peak, "
                + $"{Text.Number(outliers.Threshold, 7)}, although no test for low outliers was asked for.";
        }
    }

    private static IEnumerable<string> OfSkew(FrequencyAnalysis analysis)
    {
        (LogMoments fit, AnalysisChoices choices) = (analysis.Moments, analysis.Choices);
        if (choices.Skew != SkewOption.Regional && analysis.Station.Skew == ExpectedMoments.LowestSkew)
        {
            yield return $"The station skew is held at {Text.Number(ExpectedMoments.LowestSkew)}, the lowest that PeakFQ allows.";
        }

        if (choices.Skew != SkewOption.Station && Math.Abs(analysis.Station.Skew - choices.RegionalSkew) > 0.5)
        {
            yield return $"The station skew, {Text.Number(analysis.Station.Skew, 3)}, is more than 0.5 from the regional one. "
                + "Check that the region's floods are like this station's.";
        }

        double largest = analysis.Years.Max(year => year.Flow.Lower), bound = StationResult.Flow(fit.Mean - (2 * fit.Sd / fit.Skew));
        if (fit.Skew < 0 && bound < largest)
        {
            yield return $"The curve has an upper bound of {Text.Number(bound)}, below the flood of {Text.Number(largest, 7)} in the record. "
                + "Its rare floods are too low. Consider a higher low-outlier threshold, or a regional skew.";
        }
    }

    private static IEnumerable<string> OfLimits(LogQuantile[] curve, bool isMatched)
    {
        if (Array.Exists(curve, point => double.IsNaN(point.Lower + point.Upper)))
        {
            yield return "There are no confidence limits: the record is too short or too heavily censored for their quadrature.";
        }
        else if (!isMatched)
        {
            yield return "The limits are rough: the record is too short or too heavily censored for their quadrature to match the "
                + "covariance of the moments. Other programs will give other limits.";
        }
    }
}
