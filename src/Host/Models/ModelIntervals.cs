using System.Numerics.Tensors;

namespace Tailfit.Host;

/// <summary>The interval of any function of a model's coordinates, by the method asked for. For one thread.</summary>
internal sealed class ModelIntervals : FigureIntervals
{
    // From this many units seen the delta method holds its level.
    private const int LargeSample = 5000;

    private readonly ModelFit fit;
    private readonly ContourProfile profile;
    private readonly ModelFit[] replicates = [];
    private readonly SimulationOptions simulation;

    public ModelIntervals(ModelFit fit, ModelData data, AnalysisOptions options, SimulationOptions simulation)
        : base(fit.Point, options.Level)
    {
        (this.fit, this.simulation) = (fit, simulation);
        Method = options.Interval != IntervalMethod.Auto ? options.Interval : data.Sorted.Seen < LargeSample ? IntervalMethod.Profile : IntervalMethod.Delta;
        ModelFit charted = Method == IntervalMethod.Profile ? fit.Charted() : fit;
        profile = new(charted.Maximum, Level, options.Interval == IntervalMethod.Auto ? new ModelCorrection(charted).Shift : null);
        if (Method == IntervalMethod.Bootstrap)
        {
            int count = simulation.Replicates ?? FitIntervals.Enough(isRough: false, Level);
            var bootstrap = new ModelBootstrap(fit, data, simulation.Cancellation);
            replicates = [.. Replicates.Run(count, simulation, random => bootstrap.Refit(bootstrap.Draw(random))).OfType<ModelFit>()];
            Warning = replicates.Length < 0.9 * count ? $"{count - replicates.Length} of {count} bootstrap samples had no fit." : null;
            _ = (replicates.Length + 1) * (1 - Level) >= 2 - 1e-9 ? true
                : throw new InputException($"{Text.Count(replicates.Length, "replicate is", "replicates are")} too few for this level.");
        }
    }

    public override string Name => Method.ToString().ToLowerInvariant();

    private IntervalMethod Method { get; }

    public override Interval Of(Func<double[], double> target, bool isPositive = false)
    {
        simulation.Cancellation.ThrowIfCancellationRequested();
        simulation.ReplicateDone?.Invoke();
        if (isPositive)
        {
            Interval logs = Of(point => Math.Log(target(point)));
            return new(Math.Exp(logs.Lower), Math.Exp(logs.Upper));
        }

        double estimate = target(fit.Point), side = (1 - Level) / 2;
        double Error(ModelFit at) => TensorPrimitives.Norm<double>(at.Maximum.Slopes(target));
        if (Method == IntervalMethod.Bootstrap)
        {
            double[] pivots = [.. replicates.Select(other => (target(other.Point) - estimate) / Error(other)).Where(pivot => !double.IsNaN(pivot))];
            return pivots.Length == 0 ? new(double.NaN, double.NaN)
                : ConfidenceDistribution.Of(pivots, Level).Central is var ends ? new(estimate - (ends.Upper * Error(fit)), estimate - (ends.Lower * Error(fit))) : default;
        }

        double arm = StandardNormal.Quantile(Probability.FromUpper(side)) * Error(fit);
        return Method == IntervalMethod.Delta ? new(estimate - arm, estimate + arm) : new(-End(point => -target(point)), End(target));
    }

    private double End(Func<double[], double> target)
    {
        ProfileEnd end = profile.End(target);
        Warning = end.IsSettled ? Warning
            : "The search for an end of an interval stopped short, so the interval may be too narrow. The likelihood is not smooth there, "
                + "as when an end of the support meets a value. Compare with --interval bootstrap.";
        return end.Value;
    }
}
