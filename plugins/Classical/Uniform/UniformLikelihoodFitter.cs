namespace Tailfit.Plugins.Classical;

/// <summary>
/// The uniform by maximum likelihood, with any censoring and fixed ends. The ends usually lie on the extreme values,
/// where a general search and the general standard errors do not hold.
/// </summary>
internal sealed class UniformLikelihoodFitter()
    : Fitter("uniform", Methods.MaximumLikelihood, FitterAbilities.Censoring | FitterAbilities.FixedParameters), ICovarianceSource
{
    // Uniform order statistics i ≤ j of n have the covariance width²·i(n + 1 − j) / ((n + 1)²(n + 2)): David and
    // Nagaraja (2003), Order Statistics, 3.1.
    public Covariance Covariance(FittedModel model)
    {
        if (!model.Sample.IsComplete)
        {
            return Abstractions.Covariance.Withheld(
                "The ends of uniform have no standard errors in closed form for censored data. Use bootstrap intervals.");
        }

        double n = model.Sample.Count, width = model.Distribution.Parameters[1] - model.Distribution.Parameters[0];
        double unit = Math.Pow(width / (n + 1), 2) / (n + 2);
        int lower = model.Options.Fixed.ContainsKey("lower") ? 0 : 1, upper = model.Options.Fixed.ContainsKey("upper") ? 0 : 1;
        return Abstractions.Covariance.Of([[lower * n * unit, lower * upper * unit], [lower * upper * unit, upper * n * unit]]);
    }

    protected override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options)
    {
        var request = new Request(family, Method, options);
        var reach = SampleReach.Of(sample);
        double? knownLower = request.Fixed(0), knownUpper = request.Fixed(1);
        double least = knownLower ?? reach.Least, most = knownUpper ?? reach.Most;
        if (least > reach.Least || most < reach.Most)
        {
            return request.NoSolution($"the data reach {Text.Number(least > reach.Least ? reach.Least : reach.Most, 7)}, "
                + $"beyond the fixed end {Text.Number(least > reach.Least ? least : most, 7)}. Fix it further out.");
        }

        if (!(least < most))
        {
            return request.NoSolution(reach.WhyNoSpread() ?? "the lower end must lie below the upper.");
        }

        // The likelihood has one maximum along each end, and the profile's slope is the score at the best other end.
        double UpperAt(double lower) =>
            knownUpper ?? most + SampleReach.FirstRise(gap => -Score(sample, lower, most + gap, upwards: true), most - least);
        double lower = knownLower
            ?? least - SampleReach.FirstRise(gap => -Score(sample, least - gap, UpperAt(least - gap), upwards: false), most - least);
        double upper = UpperAt(lower);
        return upper - lower < 1e12 * (most - least)
            ? request.Solution(lower, upper)
            : request.NoSolution(
                "the censored units do not bound the fit, so the likelihood has no maximum. Observed values are needed.");
    }

    // width·∂ ln L as one end moves outwards: every unit loses, and a censored unit that reaches past that end gains.
    private static double Score(Sample sample, double lower, double upper, bool upwards)
    {
        double score = -sample.Count;
        foreach (CensoredGroup group in sample.Censored)
        {
            if (upwards ? group.Upper > upper : group.Lower < lower)
            {
                score += group.Count * (upper - lower) / (Math.Min(group.Upper, upper) - Math.Max(group.Lower, lower));
            }
        }

        return score;
    }
}
