namespace Tailfit.Plugins.Classical;

/// <summary>
/// The exponential by maximum likelihood, with any censoring and fixed parameters. The location usually lies on the edge
/// of its range, at the smallest value, where a general search and the general standard errors do not hold.
/// </summary>
internal sealed class ExponentialLikelihoodFitter()
    : Fitter("exponential", Methods.MaximumLikelihood, FitterAbilities.Censoring | FitterAbilities.FixedParameters), ICovarianceSource
{
    // For r values of n: n(x(1) − location) / scale is exponential, and r·estimate / scale is an independent gamma
    // variable of shape r − 1, or r if the location is known. Epstein and Sobel (1954), "Some theorems relevant to life
    // testing from an exponential distribution". It is exact for complete and type II data.
    public Covariance Covariance(FittedModel model)
    {
        (double location, double scale) = (model.Distribution.Parameters[0], model.Distribution.Parameters[1]);
        Sample sample = model.Sample;
        bool knowsLocation = model.Options.Fixed.ContainsKey("location"), knowsScale = model.Options.Fixed.ContainsKey("scale");
        double atRisk = sample.Values.Length, information = sample.Values.Length;
        foreach (CensoredGroup group in sample.Censored)
        {
            if (double.IsFinite(group.Upper) && !knowsLocation)
            {
                return Abstractions.Covariance.Withheld("With left or interval censoring the likelihood of exponential is not smooth "
                    + "in its location. Fix the location, or use bootstrap intervals.");
            }

            // A unit within a width w = (upper − lower) / scale has the information ((w/2) / sinh(w/2))² of an exact one.
            double half = (group.Upper - Math.Max(group.Lower, location)) / scale / 2;
            information += half < 700 ? group.Count * Math.Pow(half / Math.Sinh(half), 2) : 0;
            atRisk += group.Lower >= location ? group.Count : 0;
        }

        double scaleVariance =
            knowsScale ? 0 : scale * scale * (knowsLocation ? information : information - 1) / (information * information);
        return !knowsScale && !(scaleVariance > 0)
            ? Abstractions.Covariance.Withheld("One observed value cannot show the error of both the location and the scale.")
            : Abstractions.Covariance.Of([[knowsLocation ? 0 : Math.Pow(scale / atRisk, 2), 0], [0, scaleVariance]]);
    }

    protected override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options)
    {
        var request = new Request(family, Method, options);
        var reach = SampleReach.Of(sample);
        double? knownLocation = request.Fixed(0), knownScale = request.Fixed(1);
        double start = knownLocation ?? reach.Least, mean = sample.Values.IsEmpty ? 0 : SampleStatistics.Moments(sample.Values, 1)[0];
        if (start > reach.Least || (start == reach.Least && knownLocation is not null && !sample.Values.Contains(start)))
        {
            return request.NoSolution($"the data reach down to {Text.Number(reach.Least, 7)}, so the location "
                + $"{Text.Number(start, 7)} makes them impossible. Fix it lower.");
        }

        if (knownLocation is { } location && knownScale is { } known)
        {
            return request.Solution(location, known);
        }

        if (double.IsInfinity(reach.Least))
        {
            return request.NoSolution(
                "every unit is right-censored, so the likelihood rises without end. At least one failure is needed.");
        }

        if (knownScale is null && !(reach.Most > start))
        {
            return request.NoSolution(reach.WhyNoSpread() ?? "no value lies above the location, so the scale would be 0.");
        }

        double LocationAt(double scale) =>
            knownLocation ?? reach.Least - SampleReach.FirstRise(gap => LocationScore(sample, reach.Least - gap, scale), scale);

        // The profile likelihood has one maximum, and its slope is the score at the best location.
        double unit = reach.Most - start;
        double scale = knownScale ?? (sample.IsComplete ? mean - start : unit * Math.Exp(Roots.FindIncreasing(
            log => -ScaleScore(sample, mean, LocationAt(unit * Math.Exp(log)), unit * Math.Exp(log)), 0, 1, new(-25, 25), 1e-16)));
        return double.IsNaN(scale) || double.IsNaN(LocationAt(scale))
            ? request.NoSolution(
                "the censored units do not bound the fit, so the likelihood has no maximum. Observed values are needed.")
            : request.Solution(LocationAt(scale), scale);
    }

    // scale·∂ ln L / ∂ location, from below. It falls as the location rises.
    private static double LocationScore(Sample sample, double location, double scale)
    {
        double score = sample.Values.Length;
        foreach (CensoredGroup group in sample.Censored)
        {
            score += group.Lower >= location ? group.Count : -group.Count / Special.Expm1((group.Upper - location) / scale);
        }

        return score;
    }

    // scale·∂ ln L / ∂ scale.
    private static double ScaleScore(Sample sample, double mean, double location, double scale)
    {
        double score = sample.Values.Length * (((mean - location) / scale) - 1);
        foreach (CensoredGroup group in sample.Censored)
        {
            double lower = Math.Max(group.Lower, location), width = (group.Upper - lower) / scale;
            score += group.Count * (((lower - location) / scale) - (width < 700 ? 1 / Special.BoxCox(width, 1) : 0));
        }

        return score;
    }
}
