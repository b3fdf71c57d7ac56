namespace Tailfit.Reports;

/// <summary>How rare a given value is, with the intervals of its probability and of its return period.</summary>
internal sealed record GivenValue(Exceedance Exceedance, Interval? Probabilities, Interval? Periods)
{
    public static GivenValue Of(Exceedance exceedance, SeriesResult series)
    {
        double Period(double p) => series.Peaks?.PeriodConvention == PeriodConvention.Recurrence ? -1 / Numerics.Special.Log1p(-p) : 1 / p;
        return exceedance is { Lower: { } lower, Upper: { } upper }
            ? new(exceedance, new Interval(lower, upper), new Interval(Period(upper), Period(lower)))
            : new(exceedance, null, null);
    }

    /// <summary>What a series' probabilities are of.</summary>
    public static string Heading(SeriesResult series) =>
        (series.Tail == Tail.Upper ? "Probability of a higher value" : "Probability of this or a lower value") + (series.Peaks is null ? "" : " in a year");
}
