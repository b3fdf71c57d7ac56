using Tailfit.Numerics;

namespace Tailfit.Reports;

/// <summary>The plain comparisons of data and fits: distribution functions, Q-Q plots and the box plot.</summary>
internal static class DataPlots
{
    private const int MostOutliers = 200;

    public static Figure Cdf(PlottedSeries series, PlottedData data)
    {
        var chart = new Chart(
            "Empirical and fitted CDFs",
            Scale.ForValues(series.Result.Quantity(), data.Least, data.Most),
            Scale.Linear("Probability of not exceeding", 0, 1, 0.02));
        ReadOnlySpan<double> values = data.Empirical.Sample.Values;
        List<double> corners = [data.Least, data.Most];
        foreach (int index in PlottedData.Thin(values.Length))
        {
            corners.AddRange(Math.BitDecrement(values[index]), values[index]);
        }

        ReadOnlySpan<CensoredGroup> groups = data.Empirical.Sample.Censored;
        foreach (int index in PlottedData.Thin(groups.Length))
        {
            corners.AddRange(Math.Max(groups[index].Lower, data.Least), Math.Min(groups[index].Upper, data.Most));
        }

        corners.Sort();
        chart.Line("Observed", [.. corners], Array.ConvertAll([.. corners], data.Empirical.Cdf), Pen.Ink);
        string faults = PlottedSeries.DrawFits(chart, series.Leaders, (fit, x) => fit.Cdf(x), 81);
        data.DrawCensored(chart, position => position);
        string caption = data.Empirical.Sample.IsComplete
            ? "The steps give the share of the data at or below each value."
            : "The steps give the estimated share of all units at or below each value, with censoring allowed for.";
        return series.Finish(chart, caption + faults, "cdf");
    }

    public static Figure QuantileQuantile(PlottedSeries series, PlottedData data, PlottedFit fit)
    {
        double Fitted(double position) => fit.Quantile(Probability.FromLower(position));

        // Both axes have one range, which the fit may widen by half at each end.
        Scale own = series.TailScale(data.Least, data.Most);
        double low = Fitted(data.Positions.Lower), high = Fitted(data.Positions.Upper);
        bool logarithmic = own.IsLogarithmic && low > 0;
        own = logarithmic ? own : Scale.Linear("", data.Least, data.Most);
        double least = low < data.Least ? Math.Max(low, own.ValueAt(-0.5)) : data.Least;
        double most = high > data.Most ? Math.Min(high, own.ValueAt(1.5)) : data.Most;
        Scale Axis(string title) => logarithmic ? Scale.Logarithmic(title, least, most) : Scale.Linear(title, least, most);

        var chart = new Chart(
            $"Q-Q plot: {fit.Result.Label()}", Axis("Fitted quantile" + series.Result.InUnit()), Axis(series.Result.Quantity()));
        chart.Line("Perfect fit", chart.X.Grid(2), chart.X.Grid(2), Pen.Numbered(series.Leaders.IndexOf(fit)));
        data.Draw(chart, Fitted);
        string caption = "Points above the line are higher than the fit expects."
            + (low < least || high > most ? " The most extreme fitted quantiles lie off the axis." : "");
        return series.Finish(chart, caption + data.Thinning + PlottedSeries.Faults([fit]), "qq", fit.Result);
    }

    /// <summary>The box plot of Tukey (1977), Exploratory Data Analysis. It needs three exact values.</summary>
    public static Figure Box(PlottedSeries series, PlottedData data)
    {
        Sample sample = data.Empirical.Sample;
        ReadOnlySpan<double> values = sample.Values;
        double lower = SampleStatistics.Percentile(values, 0.25), median = SampleStatistics.Percentile(values, 0.5);
        double upper = SampleStatistics.Percentile(values, 0.75), reach = 1.5 * (upper - lower);
        int first = Math.Min(EmpiricalDistribution.CountUpTo(values, Math.BitDecrement(lower - reach)), values.Length - 1);
        int end = Math.Max(EmpiricalDistribution.CountUpTo(values, upper + reach), first + 1);

        var chart = new Chart(
            "Box plot",
            Scale.Linear(series.Result.Quantity(), data.Least, data.Most),
            Scale.Rows("", sample.IsComplete ? ["Observed"] : ["Exact", "Censored"]),
            Chart.FullWidth,
            sample.IsComplete ? 150 : 210);
        chart.Band(null, [lower, upper], [-0.3, -0.3], [0.3, 0.3], Pen.Numbered(0));
        chart.Line(null, [lower, lower, upper, upper, lower], [-0.3, 0.3, 0.3, -0.3, -0.3], Pen.Ink);
        chart.Line(null, [median, median], [-0.3, 0.3], Pen.Numbered(0));
        chart.Line(null, [values[first], values[first], values[first], lower], [-0.15, 0.15, 0, 0], Pen.Ink);
        chart.Line(null, [values[end - 1], values[end - 1], values[end - 1], upper], [-0.15, 0.15, 0, 0], Pen.Ink);
        foreach (Range side in (Range[])[0..first, end..])
        {
            ReadOnlySpan<double> outliers = values[side];
            double[] shown = new double[Math.Min(outliers.Length, MostOutliers)];
            for (long i = 0; i < shown.Length; i++)
            {
                shown[i] = outliers[(int)(i * (outliers.Length - 1) / Math.Max(1, shown.Length - 1))];
            }

            chart.Points(null, shown, new double[shown.Length], Marker.Ring, Pen.Ink);
        }

        data.DrawCensored(chart, _ => 1);
        string caption = "The box spans the quartiles and marks the median. The whiskers reach the last values within 1.5 box lengths"
            + (end - first < values.Length ? $", which leaves {Text.Count(first + values.Length - end, "value")} beyond." : ".")
            + (sample.IsComplete ? "" : " It describes the exact values alone, not the population.");
        return series.Finish(chart, caption, "box");
    }
}
