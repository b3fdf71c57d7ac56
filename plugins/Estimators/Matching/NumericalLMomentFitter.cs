namespace Tailfit.Plugins.Estimators;

/// <summary>Matches L-moments or TL-moments for a family that has no formulas of its own.</summary>
internal sealed class NumericalLMomentFitter(bool trimmed) : LMomentFitter(null, trimmed, FitterAbilities.FixedParameters)
{
    private readonly EquationCache equations = new((count, trim) => new ShapeStatistics.LMoments(count, trim));

    public override int Order(IFamily family, FitOptions options) => equations.For(family, options, Trimming(options)).Order;

    protected override string? WhyNotApplicable(IFamily family, Sample sample, FitOptions options) =>
        PositiveData.Objection(family, sample, options);

    protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> lmoments, Sample? sample, FitOptions options)
    {
        Trim trim = Trimming(options);
        FitOutcome outcome = equations.For(family, options, trim).Solve(Method, lmoments, options);
        if (outcome.Solutions.Count < 2)
        {
            return outcome;
        }

        if (sample is not null && options.Select is not (null or SelectionRule.NextMoment))
        {
            return Solutions.Rank(outcome.Solutions, sample, options, SelectionRule.NextMoment, trim);
        }

        // The next ratio is 0 for all members of a symmetric family, and then the one after it decides.
        int order = Order(family, options);
        double[] known = sample is null ? lmoments.ToArray() : SampleStatistics.LMoments(sample.Values, order + 2, trim);
        double[][] own = [.. outcome.Solutions.Select(member => member.LMoments(order + 2, trim))];
        for (int next = order; next < Math.Min(order + 2, known.Length) && double.IsFinite(known[next]); next++)
        {
            if (own.Any(ratios => Math.Abs(ratios[next] - own[0][next]) > 1e-7))
            {
                IEnumerable<int> ranks = Enumerable.Range(0, own.Length).OrderBy(i => Math.Abs(own[i][next] - known[next]));
                return FitOutcome.Ok([.. ranks.Select(i => outcome.Solutions[i])]) with { SelectedBy = SelectionRule.NextMoment };
            }
        }

        return sample is null
            ? outcome : Solutions.Rank(outcome.Solutions, sample, options with { Select = null }, SelectionRule.Coverage);
    }
}
