namespace Tailfit.Plugins.Hydrology;

/// <summary>A flood with its empirical chance of being exceeded.</summary>
internal readonly record struct PlottedFlood(FloodYear Year, double Exceedance);

/// <summary>Hirsch and Stedinger's plotting positions, which are Weibull's where every year was gauged.</summary>
internal static class PlottingPositions
{
    /// <summary>The floods from the largest down. A year that only stayed below its threshold counts, but has no position.</summary>
    public static List<PlottedFlood> Of(IReadOnlyList<FloodYear> years)
    {
        // Of equal floods, PeakFQ ranks the later one higher.
        FloodYear[] floods = [.. years.Where(year => !year.IsBelowThreshold).OrderByDescending(year => (year.Typical, year.Year))];
        KeyValuePair<(double Threshold, double Flow), int>[] kinds = [.. years.CountBy(year => (year.Perception.Lower, year.Typical))];
        List<PlottedFlood> plotted = [];
        double above = 0;
        foreach (double threshold in kinds.Select(kind => kind.Key.Threshold).Append(0).Distinct().OrderDescending())
        {
            int first = plotted.Count, seen = floods.Skip(first).TakeWhile(year => year.Typical >= threshold).Count();
            int below = kinds.Where(kind => kind.Key.Threshold <= threshold && kind.Key.Flow < threshold).Sum(kind => kind.Value);
            double share = seen == 0 ? 0 : (1 - above) * seen / (seen + below);
            for (int i = 0; i < seen; i++)
            {
                plotted.Add(new(floods[first + i], above + (share * (i + 1) / (seen + 1))));
            }

            above += share;
        }

        return plotted;
    }
}
