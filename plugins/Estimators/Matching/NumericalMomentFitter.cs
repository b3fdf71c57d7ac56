namespace Tailfit.Plugins.Estimators;

/// <summary>Matches moments for a family that has no formulas of its own.</summary>
internal sealed class NumericalMomentFitter() : MomentFitter(null, FitterAbilities.FixedParameters)
{
    private readonly EquationCache equations = new((count, _) => new ShapeStatistics.Moments(count));

    protected override int FewestValues(IFamily family, FitOptions options) => equations.For(family, options).Order;

    protected override string? WhyNotApplicable(IFamily family, Sample sample, FitOptions options) =>
        PositiveData.Objection(family, sample, options);

    protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> moments, Sample? sample, FitOptions options)
    {
        FitOutcome outcome = equations.For(family, options).Solve(Method, moments.Length > 1
            ? [moments[0], Math.Sqrt(moments[1]), .. moments[2..]] : moments, options);
        return sample is not null && outcome.Solutions.Count > 1 ? Solutions.Rank(outcome.Solutions, sample, options, SelectionRule.Coverage) : outcome;
    }
}
