namespace Tailfit.Plugins.Bayes;

/// <summary>The posterior, by Markov chains that tune themselves.</summary>
internal sealed class PosteriorFitter() : PriorFitter("bayes")
{
    public override bool GivesDraws => true;

    protected override Inference Infer(Posterior posterior, LocalMaximum[] modes, SimulationOptions simulation)
    {
        EstimationProblem problem = posterior.Problem;
        (IReadOnlyList<double[]>[] chains, Convergence state) = new Sampler(posterior, modes, simulation).Run();
        Inference Without(string reason) => Inference.Without(FitStatus.NoSolution, reason) with { Diagnostics = state.Figures() };
        if (posterior.Unlimited(chains) is { } unlimited)
        {
            return Without($"The data do not limit {unlimited.Name} of {problem.Family.Id}, so its posterior would be that of an arbitrary range. "
                + $"Give a prior, as in --prior '{unlimited.Name}=normal(MEAN,SD)'.");
        }

        if (!state.HasConverged)
        {
            return Without($"The posterior of {problem.Family.Id} did not converge: {state.Summary}. It may have several modes or a long ridge. "
                + "Give narrower priors, or use a family with fewer parameters.");
        }

        string error = $"The Monte Carlo error of the design values and their interval ends is at most {Text.Number(100 * state.RelativeError, 2)}% of an interval's width";
        return Inference.FromDraws(Central(posterior, chains), chains, "posterior") with
        {
            Conventions = [posterior.Statement, $"{error}: {state.Summary}."],
            Warnings =
            [
                .. Conflict.Warnings(posterior, [.. modes[0].Point], simulation.Cancellation),
                .. state.RelativeError > 2 * Convergence.WantedError ? ["The chains reached their greatest length, so another seed may give other figures."] : (string[])[],
            ],
            Diagnostics = state.Figures(),
            Figures = problem.WantsFigures ? [.. PosteriorPlots.Of(posterior, chains)] : [],
        };
    }

    // The median of each unknown or, where those together exclude data, the draw that is nearest to them.
    private static double[] Central(Posterior posterior, IReadOnlyList<double[]>[] chains)
    {
        double[][] draws = [.. chains.SelectMany(chain => chain)];
        double[][] sorted = [.. draws[0].Select((_, j) => Convergence.Sorted(Array.ConvertAll(draws, point => point[j])))];
        double[] medians = Array.ConvertAll(sorted, values => SampleStatistics.Percentile(values, 0.5));
        double[] spreads = Array.ConvertAll(sorted, values => SampleStatistics.Percentile(values, 0.75) - SampleStatistics.Percentile(values, 0.25));
        return double.IsFinite(posterior.NewLogDensity()(medians)) ? medians
            : draws.MinBy(point => point.Select((x, j) => Math.Pow((x - medians[j]) / spreads[j], 2)).Sum())!;
    }
}
