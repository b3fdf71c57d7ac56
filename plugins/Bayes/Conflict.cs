using MathNet.Numerics;

namespace Tailfit.Plugins.Bayes;

/// <summary>Says when a prior overrules the data, judged by the likelihood that it costs.</summary>
internal static class Conflict
{
    private const double Level = 0.01;

    public static IEnumerable<string> Warnings(Posterior posterior, double[] mode, CancellationToken cancellation)
    {
        EstimationProblem problem = posterior.Problem;
        int[] informed = [.. posterior.Informed];
        Func<double[], double> logLikelihood = problem.NewLogLikelihood();
        LocalMaximum? free = informed.Length == 0 ? null : problem.Starts.Append(mode).Select(start => LocalMaximum.Find(logLikelihood, start, problem.Count, cancellation))
            .Where(end => end.IsStrict).MaxBy(end => end.Value);

        // If the prior is right, twice the cost is at most chi-square, with one degree for each prior.
        if (free?.Value - logLikelihood(mode) is not (> 0 and double cost) || SpecialFunctions.GammaUpperRegularized(informed.Length / 2.0, cost) > Level)
        {
            return [];
        }

        string Values(IReadOnlyList<double> point) =>
            string.Join(", ", informed.Select(j => $"{problem.Unknowns[j].Name} = {Text.Number(problem.Unknowns[j].ValueAt(point[j]), 3)}"));
        return [$"The prior and the data conflict. Alone, the data give {Values(free!.Point)}. With the prior that becomes {Values(mode)}, at a cost of "
            + $"{Text.Number(cost, 3)} in log-likelihood. The prior or the family does not suit these data."];
    }
}
