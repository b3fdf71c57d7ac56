namespace Tailfit.Plugins.Bayes;

/// <summary>Finds the modes of a posterior. The problem's starts suit the data, but the prior may rule them out.</summary>
internal static class ModeSearch
{
    private const int MostSearches = 4, RandomTrials = 2000;

    /// <summary>Where the searches ended: strict maxima first, and within each kind the highest. Empty if no point is possible.</summary>
    /// <param name="posterior">The posterior.</param>
    /// <param name="trustsFirstStart">Whether a strict maximum from the first start will do, as in a bootstrap.</param>
    /// <param name="cancellation">Stops the search.</param>
    public static LocalMaximum[] Run(Posterior posterior, bool trustsFirstStart, CancellationToken cancellation)
    {
        Func<double[], double> density = posterior.NewLogDensity();
        LocalMaximum Climb(double[] start) => LocalMaximum.Find(density, start, posterior.Problem.Count, cancellation);
        double[][] Best(IEnumerable<double[]> points, int count) => [.. points.Select(point => (Point: point, Value: density(point)))
            .Where(own => double.IsFinite(own.Value)).OrderByDescending(own => own.Value).Take(count).Select(own => own.Point)];
        if (trustsFirstStart && posterior.Problem.Starts.Take(1).SelectMany(start => Best(Variants(posterior, start), 1)).Select(Climb).FirstOrDefault() is { IsStrict: true } near)
        {
            return [near];
        }

        double[][] given = [.. posterior.Problem.Starts];
        double[][] starts = Best(given.SelectMany(start => Best(Variants(posterior, start), 1)), MostSearches);
        starts = starts.Length > 0 || given.Length == 0 ? starts : Best(Scattered(posterior, given[0]), MostSearches);
        return [.. starts.Select(Climb).OrderBy(end => !end.IsStrict).ThenByDescending(end => end.Value)];
    }

    // A start as it is, and with the unknowns that have priors at their medians. A wider scale then brings all data inside the support.
    private static IEnumerable<double[]> Variants(Posterior posterior, double[] start)
    {
        IReadOnlyList<Unknown> unknowns = posterior.Problem.Unknowns;
        double[] moved = AtMedians(posterior, start);
        yield return start;
        foreach (double widening in (double[])[0, 0.5, 1.5, 4])
        {
            yield return [.. moved.Select((x, j) => unknowns[j] is { IsSlope: false, Parameter.Role: ParameterRole.Scale } && posterior.Given[j] is null ? x + widening : x)];
        }
    }

    private static IEnumerable<double[]> Scattered(Posterior posterior, double[] start)
    {
        var random = new RandomSource();
        double[] centre = AtMedians(posterior, start);
        for (int trial = 0; trial < RandomTrials; trial++)
        {
            double reach = Math.Exp(4 * random.NextUniform()) / 5;
            yield return [.. posterior.Problem.Unknowns.Select((unknown, j) => posterior.Given[j] is { } prior
                ? unknown.CoordinateOf(prior.Quantile(random.NextUniform(), unknown.Domain))
                : centre[j] + (reach * ((2 * random.NextUniform()) - 1)))];
        }
    }

    private static double[] AtMedians(Posterior posterior, double[] start) => [.. posterior.Problem.Unknowns.Select((unknown, j) =>
        posterior.Given[j] is { } prior ? unknown.CoordinateOf(prior.Quantile(0.5, unknown.Domain)) : start[j])];
}
