using MathNet.Numerics;

namespace Tailfit.Host;

/// <summary>The stages of one family's fit with covariates or entry ages: the maximum, its tests, and its score. For one thread.</summary>
internal sealed class ModelWork(ModelData data, Candidate candidate, AnalysisPlan plan, FitOptions options)
{
    /// <summary>The id of the test of given coefficients against estimated ones.</summary>
    public const string TiesTest = "given-coefficients";

    public ModelFit Fit { get; private set; } = null!;

    /// <summary>The rows carried to the mean of the terms, as a plain fit.</summary>
    public FittedModel Reduced => field ??= Reduce(Fit, data.Rows, data.Table.Columns);

    /// <summary>The coefficients of a fit without terms.</summary>
    public static FitResult WithIntercepts(FitResult fit, IFamily family)
    {
        Parameter[] free = [.. family.Parameters.Where(parameter => !fit.Fixed.Contains(parameter.Name))];
        return fit with
        {
            Coefficients = Named(free.Select(parameter => parameter.Name + ":1"), free.Select(p => new Link(p.Domain).Apply(fit.Parameters[p.Name]))),
            Links = Named(free.Select(parameter => parameter.Name), free.Select(parameter => new Link(parameter.Domain).Name)),
        };
    }

    public static OrderedDictionary<string, T> Named<T>(IEnumerable<string> names, IEnumerable<T> values) => new(names.Zip(values, KeyValuePair.Create));

    /// <summary>The result at a point, without errors or design values; null if there is no distribution at the first covariate values.</summary>
    public static FitResult? Summary(Candidate candidate, LinearModel model, double[] point, double logLikelihood, ModelPlan plan, FitOptions options) =>
        model.Member(point, model.Table.At(plan.At[0])) is not { } first ? null : new(candidate.FamilyId, candidate.Method, FitStatus.Ok)
        {
            Rank = 1,
            ResolvedFamily = first.Family.Id == candidate.FamilyId ? null : first.Family.Id,
            Parameters = first.NamedParameters(),
            DerivedParameters = Copies.Of(first.Family.DerivedParameters(first)),
            Fixed = [.. options.Fixed.Keys],
            Support = first.Support,
            CoversData = true,
            LogLikelihood = logLikelihood,
            Coefficients = Named(model.Names, model.Coefficients(point)),
            Links = model.Links,
            Warnings = [.. FitWarnings.For(first, candidate, null, [])],
        };

    /// <summary>The fit with its coefficients and their errors, but without design values.</summary>
    public FitResult Estimate(Sample sample)
    {
        var none = new FitResult(candidate.FamilyId, candidate.Method, FitStatus.NotApplicable);
        Dependence?[] terms;
        try
        {
            terms = Dependence.Of(candidate.Family, data.Plan.Formulas, data.Table, options);
        }
        catch (InputException refusal)
        {
            return none with { Reason = refusal.Message };
        }

        int size = terms.Sum(own => 1 + own?.Free.Length ?? 0);
        FitOutcome plain = candidate.Fit(sample, options with { WantsAdvice = false });
        if (candidate.Method != Methods.MaximumLikelihood || size == 0 || sample.Count <= size || plain.Status == FitStatus.NotApplicable)
        {
            return none with
            {
                Reason = candidate.Method != Methods.MaximumLikelihood ? "Covariates and entry ages need --method ml."
                    : plain.Status == FitStatus.NotApplicable ? plain.Reason
                    : $"The model has {Text.Count(size, "coefficient")} to estimate from {Text.Count(sample.Count, "value")}.",
            };
        }

        if (data.Fit(candidate, terms, plain.Best, options) is not { } fit
            || Summary(candidate, fit.Model, fit.Point, fit.LogLikelihood, data.Plan, options) is not { } summary)
        {
            return none with
            {
                Status = FitStatus.NoSolution,
                Reason = "The model's likelihood has no maximum that gives a distribution at the first --at. It may rise until an end of the "
                    + "support meets a value, or the failures may not fix a coefficient. Try fewer terms, or another family.",
            };
        }

        Fit = fit;
        return StandardErrors.FromDeviations(summary, [.. summary.Coefficients.Keys], fit.Maximum.Slopes(fit.Model.Coefficients)) with
        {
            LikelihoodRatio = data.Plan.Terms.Length == 0 ? null : fit.Model.HasTies ? TestOfTies(plain, terms) : TestOfTerms(plain, terms, sample),
        };
    }

    /// <summary>A test on the reduced values. Its p-value is from a bootstrap that keeps the covariates and refits the model.</summary>
    public TestResult Test(IGofTest test, SimulationOptions simulation)
    {
        var result = new TestResult(test.Id);
        if ((test.IsSigned ? $"{test.Id} is not available with a model. Use ad, cvm or ks." : TestRunner.WhyNotApplicable(Reduced, test)) is { } reason)
        {
            return result with { Reason = reason };
        }

        double statistic = test.Statistic(Reduced);
        var bootstrap = new ModelBootstrap(Fit, data, simulation.Cancellation);
        double Replicate(RandomSource random) =>
            bootstrap.Draw(random) is var rows && bootstrap.Refit(rows) is { } other && Reduce(other, rows, bootstrap.Columns) is var reduced
            && TestRunner.WhyNotApplicable(reduced, test) is null ? test.Statistic(reduced) : double.NaN;
        return double.IsNaN(statistic) ? result with { Reason = $"{test.Id} has no statistic for these data." }
            : Replicates.WithPValue(result with { Statistic = double.IsFinite(statistic) ? statistic : null }, 4 * Reduced.Sample.Count, simulation, Replicate);
    }

    public double? Score(FitResult fit) => RankingScore.Of(Reduced, fit, plan, Fit.Point.Length, () => Fit.LogLikelihood);

    private static TestResult LikelihoodRatio(string id, double? gain, int degrees, string reason)
    {
        var result = new TestResult(id) { Details = new Dictionary<string, double> { ["df"] = degrees } };
        return 2 * gain is double statistic and > -1e-6 and < double.PositiveInfinity
            ? result with
            {
                Statistic = Math.Max(statistic, 0),
                PValue = SpecialFunctions.GammaUpperRegularized(degrees / 2.0, Math.Max(statistic, 0) / 2),
                PMethod = "asymptotic",
            }
            : result with { Reason = reason };
    }

    private TestResult TestOfTerms(FitOutcome plain, Dependence?[] terms, Sample sample)
    {
        // With entry ages the plain fit is only a start.
        double? without = data.Sorted.Entries is null ? plain.Best?.LogLikelihood(sample)
            : data.Fit(candidate, Array.ConvertAll(terms, own => own is null ? null : Dependence.None), plain.Best, options)?.LogLikelihood;
        return LikelihoodRatio(
            "likelihood-ratio", Fit.LogLikelihood - without, terms.Sum(own => own?.Free.Length ?? 0), "Without its terms the family has no maximum to compare with.");
    }

    private TestResult TestOfTies(FitOutcome plain, Dependence?[] terms) => LikelihoodRatio(
        TiesTest,
        data.Fit(candidate, Array.ConvertAll(terms, own => own is null ? null : new Dependence(own.Terms, [])), plain.Best, options)?.LogLikelihood - Fit.LogLikelihood,
        terms.Sum(own => own?.Ties.Length ?? 0),
        "The data do not fix the given coefficients, and so cannot test them.");

    private FittedModel Reduce(ModelFit fit, IReadOnlyList<Observation> rows, double[][] columns)
    {
        IDistribution central = fit.Model.Member(fit.Point)!;
        double[] terms = new double[columns.Length];
        var residuals = new Observation[rows.Count];
        for (int i = 0; i < rows.Count; i++)
        {
            for (int j = 0; j < terms.Length; j++)
            {
                terms[j] = columns[j][i];
            }

            residuals[i] = Residuals.Of(rows[i], fit.Model.Member(fit.Point, terms)!, central.Quantile);
        }

        return new(candidate.Family, candidate.Fitter!, options, new Observations(residuals).ToSeries("").Sample, central);
    }
}
