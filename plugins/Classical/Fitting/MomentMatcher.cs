namespace Tailfit.Plugins.Classical;

/// <summary>
/// A family's <c>moments</c> fitter. A sample's variance has the divisor n − 1, and its skewness is the adjusted
/// n Σ(x − mean)³ / ((n − 1)(n − 2) sd³), as in flood frequency practice.
/// </summary>
/// <param name="familyId">The family.</param>
/// <param name="equations">Its solution, from [mean, sd, skewness].</param>
/// <param name="fixable">The parameters of which one may be held fixed.</param>
internal sealed class MomentMatcher(string familyId, Equations equations, params string[] fixable)
    : MomentFitter(familyId, fixable.Length > 0 ? FitterAbilities.FixedParameters : FitterAbilities.None)
{
    public Objection? Objection { get; init; }

    /// <summary>Whether the moments are those of the base-10 logarithms.</summary>
    public bool OfLogarithms { get; init; }

    protected override string? WhyNotApplicable(IFamily family, Sample sample, FitOptions options) => Objection?.Invoke(sample);

    protected override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options)
    {
        double n = sample.Count;
        double[] moments =
            SampleStatistics.Moments((OfLogarithms ? sample.Map(Math.Log10) : sample).Values, FewestValues(family, options));
        ReadOnlySpan<double> adjustments = [1, n / (n - 1), Math.Sqrt(n * (n - 1)) / (n - 2)];
        for (int i = 0; i < moments.Length; i++)
        {
            moments[i] *= adjustments[i];
        }

        return Match(family, moments, options);
    }

    protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> moments, Sample? sample, FitOptions options)
    {
        var request = new Request(family, Method, options);
        return request.RefuseFixedBeyond(fixable)
            ?? equations(request, moments.Length < 2 ? moments : [moments[0], Math.Sqrt(moments[1]), .. moments[2..]]);
    }
}
