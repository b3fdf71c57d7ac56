namespace Tailfit.Plugins.Bayes;

/// <summary>For each unknown, its prior beside its posterior, and its trace.</summary>
internal static class PosteriorPlots
{
    private const int Bins = 40, TracedPoints = 200, CurvePoints = 150;

    public static IEnumerable<Plot> Of(Posterior posterior, IReadOnlyList<double[]>[] chains)
    {
        foreach ((int j, Unknown unknown) in posterior.Problem.Unknowns.Index())
        {
            double[][] values = Array.ConvertAll(chains, chain => chain.Select(point => unknown.ValueAt(point[j])).ToArray());
            yield return Densities(unknown, posterior.Given[j], posterior.Shapes[j], Convergence.Sorted([.. values.SelectMany(chain => chain)]));
            yield return Trace(unknown.Name, values);
        }
    }

    private static Plot Densities(Unknown unknown, Prior? prior, ShapePrior? shape, double[] sorted)
    {
        (double low, double high) = (SampleStatistics.Percentile(sorted, 0.002), SampleStatistics.Percentile(sorted, 0.998));
        double width = (high - low) / Bins;
        double[] heights = new double[Bins];
        foreach (double value in sorted.Where(value => value >= low && value < high))
        {
            heights[Math.Min(Bins - 1, (int)((value - low) / width))] += 1 / (width * sorted.Length);
        }

        double[] middles = [.. heights.Select((_, i) => low + ((i + 0.5) * width))];
        List<PlotLayer> layers =
        [
            new(PlotMark.Band, null, middles, new double[Bins]) { Upper = heights, Color = 0 },
            new(PlotMark.Line, "Posterior", middles, heights) { Color = 0 },
        ];
        if (prior is not null || shape is not null)
        {
            // The body of a given prior is in view, unless that would crush the posterior.
            double from = Math.Clamp(prior?.Quantile(0.01, unknown.Domain) ?? low, low - (3 * (high - low)), low);
            double to = Math.Clamp(prior?.Quantile(0.99, unknown.Domain) ?? high, high, high + (3 * (high - low)));
            double[] grid = [.. Enumerable.Range(0, CurvePoints).Select(i => double.Lerp(from, to, i / (CurvePoints - 1.0)))];
            double Density(double value) => prior is not null ? Math.Exp(prior.LogDensity(value)) / prior.Mass(unknown.Domain)
                : Math.Exp(shape!.LogDensity(unknown.CoordinateOf(value))) / unknown.DerivativeAt(value);
            layers.Add(new(PlotMark.Line, "Prior", grid, Array.ConvertAll(grid, Density)) { Color = 1 });
        }

        return new($"Prior and posterior of {unknown.Name}", new(unknown.Name), new("Density"), layers)
        {
            Caption = layers.Count > 2 ? "The posterior is a histogram of the draws." : "The posterior is a histogram of the draws. The prior is flat, and is not drawn.",
            IsSmall = true,
        };
    }

    private static Plot Trace(string name, double[][] chains)
    {
        int[] shown = [.. Enumerable.Range(0, TracedPoints).Select(i => (int)((long)i * chains[0].Length / TracedPoints))];
        PlotLayer Layer(double[] chain, int index) =>
            new(PlotMark.Guide, $"Chain {index + 1}", [.. shown.Select(i => i + 1.0)], [.. shown.Select(i => chain[i])]) { Color = index };
        return new($"Trace of {name}", new("Draw"), new(name), [.. chains.Select(Layer)])
        {
            Caption = $"{TracedPoints} draws of each chain. Chains that have converged cover one band.",
            IsSmall = true,
        };
    }
}
