namespace Tailfit.Plugins.Classical;

/// <summary>
/// A family's <c>moments</c> fitter. A sample's variance has the divisor n − 1, and its skewness is the adjusted
/// n Σ(x − mean)³ / ((n − 1)(n − 2) sd³), as in flood frequency practice.
/// </summary>
/// <param name="familyId">The family.</param>
/// <param name="equations">Its solution, from [mean, sd, skewness].</param>
/// <param name="fixable">The parameters of which one may be held fixed.</param>
internal sealed class MomentMatcher(string familyId, Equations equations, params string[] fixable)
    : Fitter(familyId, Methods.Moments, fixable.Length > 0 ? FitterAbilities.FixedParameters : FitterAbilities.None), IStatisticsMatcher
{
    public DataRange Range { get; init; }

    /// <summary>Whether the moments are those of the base-10 logarithms.</summary>
    public bool OfLogarithms { get; init; }

    public FitOutcome Match(IFamily family, ReadOnlySpan<double> targets, FitOptions options)
    {
        int order = FewestValues(family, options);
        if (WhyNotFixed(family, options) is { } reason)
        {
            return FitOutcome.NotApplicable(reason);
        }

        if (targets.Length < order || !targets[..order].ToArray().All(double.IsFinite))
        {
            return FitOutcome.NotApplicable($"{family.Id} by moments needs {Text.Count(order, "finite target")} "
                + $"(mean, variance, skewness), and was given [{string.Join(", ", targets.ToArray().Select(value => Text.Number(value)))}].");
        }

        return Solve(new Request(family, Method, options), targets[..order].ToArray());
    }

    protected override string? WhyNotApplicable(IFamily family, Sample sample, FitOptions options) => Range.WhyOutside(family, sample);

    protected override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options)
    {
        double n = sample.Count;
        double[] moments = SampleStatistics.Moments((OfLogarithms ? sample.Map(Math.Log10) : sample).Values, FewestValues(family, options));
        ReadOnlySpan<double> adjustments = [1, n / (n - 1), Math.Sqrt(n * (n - 1)) / (n - 2)];
        for (int i = 0; i < moments.Length; i++)
        {
            moments[i] *= adjustments[i];
        }

        return Solve(new Request(family, Method, options), moments);
    }

    private FitOutcome Solve(Request request, double[] moments)
    {
        if (moments.Length > 1)
        {
            if (!(moments[1] > 0))
            {
                return request.NoSolution($"the variance is {Text.Number(moments[1])}, and it must be positive.");
            }

            moments[1] = Math.Sqrt(moments[1]);
        }

        return request.RefuseFixedBeyond(fixable) ?? equations(request, moments);
    }
}
