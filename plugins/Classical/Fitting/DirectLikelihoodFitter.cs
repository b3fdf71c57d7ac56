namespace Tailfit.Plugins.Classical;

/// <summary>A family's <c>ml</c> fitter for complete data, where the maximum is unique and always exists.</summary>
/// <param name="familyId">The family.</param>
/// <param name="estimate">The parameters, from values in ascending order that are not all equal.</param>
/// <param name="objection">Turns away data that the family cannot take.</param>
internal sealed class DirectLikelihoodFitter(
    string familyId, Func<ReadOnlySpan<double>, (double First, double Second)> estimate, Objection? objection = null)
    : Fitter(familyId, Methods.MaximumLikelihood)
{
    protected override string? WhyNotApplicable(IFamily family, Sample sample, FitOptions options) => objection?.Invoke(sample);

    protected override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options)
    {
        (double first, double second) = estimate(sample.Values);
        return new Request(family, Method, options).Solution(first, second);
    }
}
