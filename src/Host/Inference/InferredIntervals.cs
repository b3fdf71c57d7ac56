using System.Numerics.Tensors;

namespace Tailfit.Host;

/// <summary>The uncertainty that a fitter has supplied itself. For one thread.</summary>
internal sealed class InferredIntervals : FigureIntervals
{
    // In standard errors.
    private const double Difference = 1e-3;

    private readonly EstimationProblem problem;
    private readonly Inference inference;
    private readonly SimulationOptions simulation;

    public InferredIntervals(EstimationProblem problem, Inference inference, SimulationOptions simulation)
        : base([.. inference.Point], problem.Level)
    {
        (this.problem, this.inference, this.simulation) = (problem, inference, simulation);
        Draws = [.. inference.Chains.SelectMany(chain => chain)];
    }

    public EstimationProblem Problem => problem;

    public override string Name => inference.IntervalMethod;

    public override double[][] Draws { get; }

    public override Interval Of(Func<double[], double> target, bool isPositive = false)
    {
        simulation.Cancellation.ThrowIfCancellationRequested();
        simulation.ReplicateDone?.Invoke();
        return Draws.Length > 0 ? Doubt(target).Central : inference.IntervalOf!(target);
    }

    public override ConfidenceDistribution Doubt(Func<double[], double> target, bool isPositive = false) =>
        Draws.Length == 0 ? base.Doubt(target, isPositive) : ConfidenceDistribution.Of(OverDraws(target), Level);

    /// <summary>The result with the covariance of these estimates, and with what the fitter had to say.</summary>
    /// <param name="fit">The result.</param>
    /// <param name="names">The estimates' names; null for one that is fixed.</param>
    /// <param name="estimates">Their values at a point.</param>
    /// <param name="options">What is wanted.</param>
    public FitResult AddTo(FitResult fit, string?[] names, Func<double[], double[]> estimates, AnalysisOptions options)
    {
        double[][] deviations = Deviations(estimates, names.Length);
        bool isIdle = options.Interval is not (IntervalMethod.Auto or IntervalMethod.None) && !Name.Equals(options.Interval.ToString(), StringComparison.OrdinalIgnoreCase);
        return StandardErrors.FromDeviations(fit, names, deviations) with
        {
            Conventions = [.. inference.Conventions],
            Diagnostics = Copies.Of(inference.Diagnostics),
            Figures = [.. inference.Figures.Select(ResultCopy.Checked)],
            Draws = options.KeepsDraws && Draws.Length > 0 ? Kept(names, estimates) : [],
            Warnings = [.. inference.Warnings, .. fit.Warnings, .. isIdle ? [$"{fit.Method} has intervals of its own, so --interval has no effect."] : (string[])[]],
        };
    }

    private double[] OverDraws(Func<double[], double> target)
    {
        double[] values = new double[Draws.Length];
        for (int i = 0; i < values.Length; i++)
        {
            // A chain repeats its point when it refuses a move.
            values[i] = i > 0 && ReferenceEquals(Draws[i], Draws[i - 1]) ? values[i - 1] : target(Draws[i]);
            if (i % 256 == 0)
            {
                simulation.Cancellation.ThrowIfCancellationRequested();
                simulation.ReplicateDone?.Invoke();
            }
        }

        return values;
    }

    // For each estimate a vector, such that the products of two give their covariance.
    private double[][] Deviations(Func<double[], double[]> estimates, int count)
    {
        double[] Slopes(double[] axis)
        {
            double[] ahead = estimates([.. Point.Zip(axis, (x, step) => x + (Difference * step))]);
            double[] behind = estimates([.. Point.Zip(axis, (x, step) => x - (Difference * step))]);
            return [.. ahead.Zip(behind, (first, second) => (first - second) / (2 * Difference))];
        }

        double[][] rows = Draws.Length == 0 ? [.. inference.Axes.Select(Slopes)] : Array.ConvertAll(Draws, point => estimates(point));
        double[][] columns = [.. Enumerable.Range(0, count).Select(i => Array.ConvertAll(rows, row => row[i]))];
        foreach (double[] column in Draws.Length == 0 ? [] : columns)
        {
            TensorPrimitives.Subtract(column, TensorPrimitives.Average<double>(column), column);
            TensorPrimitives.Divide(column, Math.Sqrt(Draws.Length - 1), column);
        }

        return columns;
    }

    private Draws[] Kept(string?[] names, Func<double[], double[]> estimates)
    {
        Draws Of(string name, Func<double[], double> target) => new(name, [.. OverDraws(target).Chunk(inference.Chains[0].Count)]);
        return
        [
            .. names.Index().Where(own => own.Item is not null).Select(own => Of(own.Item!, point => estimates(point)[own.Index])),
            .. problem.DesignValues.Select(value => Of(value.Key, value.Value)),
        ];
    }
}
