namespace Tailfit.Host;

/// <summary>Poses a model with covariates or entry ages to a fitter that supplies its own intervals. For one thread.</summary>
internal sealed class ModelInference(ModelData data, Candidate candidate, AnalysisPlan plan, FitOptions options)
{
    public LinearModel Model { get; private set; } = null!;

    public InferredIntervals Intervals { get; private set; } = null!;

    /// <summary>The same model by maximum likelihood, which the tests of fit concern; null if it has no maximum.</summary>
    public ModelWork? ByLikelihood { get; private set; }

    /// <summary>The fit with its coefficients and their errors, but without design values.</summary>
    public FitResult Estimate(Sample sample, IInferenceSource source, DesignPoint[] points, SimulationOptions simulation)
    {
        var none = new FitResult(candidate.FamilyId, candidate.Method, FitStatus.NoSolution);
        FitterAbilities needs = FitterAbilities.Censoring | (options.Fixed.Count > 0 ? FitterAbilities.FixedParameters : 0);
        var work = new ModelWork(data, Candidate.Find(options.Catalog, candidate.Family, Methods.MaximumLikelihood, needs), plan, options);
        FitResult free = work.Estimate(sample);
        if (free.Status == FitStatus.NotApplicable)
        {
            return none with { Status = free.Status, Reason = free.Reason };
        }

        // The model is made around a member that no search has driven to an extreme. The maximum is one more start.
        ByLikelihood = free.Status == FitStatus.Ok ? work : null;
        if (SampleProblem.Of(candidate.Family, sample, options) is not { } plain || plain.Member(new double[plain.Unknowns.Count]) is not { } around)
        {
            return none with { Reason = $"No member of {candidate.FamilyId} was found that covers the data." };
        }

        Model = new(around, data.Table, Dependence.Of(candidate.Family, data.Plan.Formulas, data.Table, options));
        double[][] starts = [new double[Model.Dimension], .. ByLikelihood is null ? [] : (double[][])[Model.PointOf(work.Fit.Model, work.Fit.Point)]];
        var problem = new EstimationProblem(
            candidate.Family, Model.Unknowns, sample.Count, starts, () => new RowLikelihood(Model, data.Sorted).At, point => Model.Member(point))
        {
            Level = plan.Options.Level,
            WantsFigures = plan.Options.Figures,
            DesignValues = [.. points.SelectMany(point => data.Plan.At.Select((at, i) => DesignValue(point.P, at, i)))],
        };
        Inference inference = source.Infer(problem, options, simulation);
        if (inference.Status != FitStatus.Ok)
        {
            return none with { Status = inference.Status, Reason = inference.Reason, Diagnostics = Copies.Of(inference.Diagnostics) };
        }

        Intervals = new(problem, inference, simulation);
        return ModelWork.Summary(candidate, Model, Intervals.Point, problem.NewLogLikelihood()(Intervals.Point), data.Plan, options) is { } fit
            ? Intervals.AddTo(fit, [.. Model.Names], Model.Coefficients, plan.Options)
            : none with { Reason = "The model gives no distribution at the first --at." };
    }

    private KeyValuePair<string, Func<double[], double>> DesignValue(Probability p, IReadOnlyDictionary<string, double> at, int position)
    {
        double[] terms = data.Table.At(at);
        return OwnIntervals.DesignValue(p, data.Plan.At.Length == 1 ? "" : $"_at_{position + 1}", point => Model.Member(point, terms));
    }
}
