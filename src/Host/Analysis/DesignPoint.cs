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
            points.Add(Of(DesignProbability.Of(p, options.Tail)));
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

    private static DesignPoint OfPeriod(double period, Tail tail) => Of(DesignProbability.OfPeriod(period, tail));

    private static DesignPoint Of(DesignProbability wanted) => new(wanted.P, wanted.ReturnPeriod);
}
