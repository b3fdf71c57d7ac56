namespace Tailfit.Host;

/// <summary>The intervals of a plain fit whose fitter supplies them.</summary>
internal sealed class OwnIntervals(InferredIntervals inferred, Action? signOfLife) : IntervalSource(IntervalMethod.Auto, inferred.Problem.Level)
{
    private readonly EstimationProblem problem = inferred.Problem;

    public override string Name => inferred.Name;

    public InferredIntervals Inferred => inferred;

    /// <summary>What the plan's figures may be, once that has been worked out for their medians.</summary>
    public FitDoubt? Doubt { get; set; }

    /// <summary>The member that is reported.</summary>
    public IDistribution Member => field ??= problem.Member(inferred.Point) ?? throw new InvalidOperationException("Its estimate is no member of the family.");

    private IDistribution[] Members => field ??= [.. inferred.Draws.Select(problem.Member).OfType<IDistribution>()];

    /// <summary>Has the fitter infer the parameters of a plain sample.</summary>
    /// <returns>The intervals, or else the reason for none.</returns>
    public static (OwnIntervals? Intervals, Inference Inference) Infer(
        FittedModel model, IEnumerable<Probability> wanted, double level, SimulationOptions simulation, bool wantsFigures = false)
    {
        // Without draws, the quick fit has already found the estimate.
        var source = (IInferenceSource)model.Fitter;
        FitOptions options = model.Options with { Start = source.GivesDraws ? null : model.Distribution };
        if (SampleProblem.Of(model.Family, ShapeInversion.Seen(model, model.Sample), options) is not { } plain)
        {
            return (null, Inference.Without(FitStatus.NoSolution, $"No member of {model.Family.Id} was found that covers the data."));
        }

        EstimationProblem problem = plain with
        {
            Level = level,
            WantsFigures = wantsFigures,
            DesignValues = [.. wanted.Select(p => DesignValue(p, "", plain.Member))],
        };
        Inference inference = source.Infer(problem, options, simulation);
        return (inference.Status == FitStatus.Ok ? new(new(problem, inference, simulation), simulation.ReplicateDone) : null, inference);
    }

    /// <summary>A quantile as a named function of a point.</summary>
    public static KeyValuePair<string, Func<double[], double>> DesignValue(Probability p, string suffix, Func<double[], IDistribution?> member) =>
        new($"quantile_{Text.Number(p.Lower, 8)}{suffix}", point => member(point)?.Quantile(p) ?? double.NaN);

    public override Interval Parameter(int index) => inferred.Of(point => problem.Member(point)?.Parameters[index] ?? double.NaN);

    public override ConfidenceDistribution Quantile(Probability p) => inferred.Draws.Length > 0
        ? Over(Members.Length, i => Members[i].Quantile(p))
        : inferred.Doubt(point => problem.Member(point)?.Quantile(p) ?? double.NaN);

    public override ConfidenceDistribution LogitOfCdf(IDistribution fit, double x) =>
        inferred.Draws.Length > 0 ? Over(Members.Length, i => Members[i].Tails(x).Logit) : base.LogitOfCdf(fit, x);

    /// <summary>The quantile of a future value; null without draws.</summary>
    public double? PredictiveQuantile(Probability p) => inferred.Draws.Length == 0 ? null : Predictive.Quantile(Members, p, signOfLife);
}
