namespace Tailfit.Host;

/// <summary>A probability whose quantile is wanted, with its return period.</summary>
internal sealed record DesignPoint(Probability P, double ReturnPeriod)
{
    /// <summary>Whether it was asked for as a quantile of one peak, which the rate of peaks has no part in.</summary>
    public bool IsOfOnePeak { get; init; }

    public static DesignPoint[] For(AnalysisOptions options)
    {
        IReadOnlyList<double> periods = options.ReturnPeriods.Count + options.Probabilities.Count > 0 ? options.ReturnPeriods
            : options.Tail == Tail.Upper ? [10, 100] : [10, 20, 100];

        // Loops, since LINQ over doubles would be compiled at every start.
        List<DesignPoint> points = [];
        foreach (double period in periods)
        {
            points.Add(OfPeriod(period, options.Tail));
        }

        foreach (double p in options.Probabilities)
        {
            points.Add(OfProbability(p, options.Tail));
        }

        return [.. points.Where(point => ReferenceEquals(point, points.Find(first => first.ReturnPeriod == point.ReturnPeriod)))];
    }

    /// <summary>A grid for the band of a plot, from the near tail out to the rarest design point or beyond.</summary>
    public static DesignPoint[] Grid(DesignPoint[] wanted, Tail tail)
    {
        const int Steps = 24;
        double near = -Math.Log(300), far = Math.Log(Math.Max(1000, wanted.Max(point => point.ReturnPeriod)));
        IEnumerable<double> periods = Enumerable.Range(0, Steps + 1).Select(i => 1 + Math.Exp(near + ((far - near) * i / Steps)));
        return [.. periods.Select(period => OfPeriod(period, tail)).OrderBy(point => point.P.Lower)];
    }

    public QuantileResult Under(IDistribution distribution, double? zeroShare = null) =>
        new(P.Lower, ReturnPeriod, new ZeroInflated(distribution, zeroShare ?? 0).Quantile(P));

    private static DesignPoint OfPeriod(double period, Tail tail) => period > 1 && double.IsFinite(period)
        ? new(tail == Tail.Upper ? Probability.FromUpper(1 / period) : Probability.FromLower(1 / period), period)
        : throw new InputException($"A return period must be above 1, and {Text.Number(period, 7)} is not.");

    // Decimal arithmetic makes the period of 0.99 exactly 100.
    private static DesignPoint OfProbability(double p, Tail tail) => p is > 0 and < 1
        ? new(Probability.FromLower(p), 1 / (tail == Tail.Lower ? p : p > 1 - 1e-14 ? 1 - p : (double)(1 - (decimal)p)))
        : throw new InputException($"A probability must lie strictly between 0 and 1, and {Text.Number(p, 7)} does not."
            + (p is > 1 and < 100 ? $" For {Text.Number(p, 7)}% write {Text.Number(p / 100, 7)}." : ""));
}
