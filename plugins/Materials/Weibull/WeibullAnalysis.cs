namespace Tailfit.Plugins.Materials;

/// <summary>Every Weibull estimate that one series allows.</summary>
internal sealed class WeibullAnalysis
{
    /// <exception cref="InputException">It allows none.</exception>
    public WeibullAnalysis(Series series, WeibullOptions options, Catalog catalog, SimulationOptions simulation)
    {
        Scope.RequireWholeHistories(series);
        (Series, Options, Sample) = (series, options, Usable(series.Sample));
        CensoredGroup[] censored = Sample.Censored.ToArray();
        Failures = Sample.Values.Length + censored.Where(group => double.IsFinite(group.Upper)).Sum(group => group.Count);
        Ranked = HasInexactFailures ? [] : RankedFailure.Of(Sample, options.Ranks);
        Regression = RankRegression.Of(Ranked);
        if (options.Shape is { } shape)
        {
            RequireWeibayesScope();
            Weibayes = new(Sample, shape, options.EndedAtFailure || Sample.IsTypeII);
        }

        string reason = $"The shape cannot be estimated without failures at two different values, and there {(Failures == 1 ? "is" : "are")} "
            + $"{Text.Count(Failures, "failure")}{(Failures > 1 ? " at one value" : "")}.";
        if ((Regression is not null || HasInexactFailures) && WeibullLine.Fit(catalog, Sample, out reason) is { } fit)
        {
            WeibullPivots? pivots = Pivots(fit, catalog, simulation);
            Likelihood = new("ml", fit, pivots is null ? new LikelihoodRatioLimits(Sample, fit, simulation) : new PivotalLimits(fit, pivots), options.Confidence);
            if (Sample.IsComplete)
            {
                Configurations = WeibullPivots.Configurations(Sample.Values.Length, simulation);
                Unbiasing = Failures > 2 ? 1 / pivots!.MeanShapeRatio : null;
                Osl = ObservedSignificance.OfWeibull(Sample.Values.ToArray(), fit);
            }
        }

        WhyNoLikelihood = Likelihood is null ? reason : null;
        Main = Weibayes is not null ? new("weibayes", Weibayes.Line, Weibayes, options.Confidence with { IsOneSided = true })
            : Likelihood ?? throw new InputException(reason + (Ranked.Length < Failures || Regression is not null ? "" : " Give a known shape with --shape (Weibayes)."));
    }

    public Series Series { get; }

    public WeibullOptions Options { get; }

    /// <summary>The series' sample without units that were suspended at 0.</summary>
    public Sample Sample { get; }

    public long Failures { get; }

    /// <summary>Whether some failures are known only to lie in a range.</summary>
    public bool HasInexactFailures => Failures > Sample.Values.Length;

    public RankedFailure[] Ranked { get; }

    public RankRegression? Regression { get; }

    public Estimate? Likelihood { get; }

    public string? WhyNoLikelihood { get; }

    /// <summary>The number of simulated samples behind the pivots; 0 if there were none.</summary>
    public int Configurations { get; }

    /// <summary>The factor that takes the bias out of the shape, for a complete sample.</summary>
    public double? Unbiasing { get; }

    /// <summary>The significance of the Anderson-Darling test, for a complete sample.</summary>
    public double? Osl { get; }

    public Weibayes? Weibayes { get; }

    /// <summary>The estimate that gives the quantiles: Weibayes if a shape was given, and else maximum likelihood.</summary>
    public Estimate Main { get; }

    private static Sample Usable(Sample sample)
    {
        CensoredGroup[] censored = sample.Censored.ToArray();
        if (sample.Values is [<= 0, ..] || censored.Any(group => group.Upper <= 0 || (double.IsFinite(group.Lower) && group.Lower < 0)))
        {
            throw new InputException("A Weibull analysis needs failures above 0 and no negative value. Correct those rows, or leave them out.");
        }

        CensoredGroup[] informative = Array.FindAll(censored, group => group.Lower > 0 || double.IsFinite(group.Upper));
        Sample usable = informative.Length == censored.Length ? sample : Sample.Of(sample.Values, informative);
        return usable.Count > 0 ? usable : throw new InputException("A Weibull analysis needs a unit with a value above 0, and there is none.");
    }

    private void RequireWeibayesScope()
    {
        if (HasInexactFailures)
        {
            throw new InputException("Weibayes needs the time of each failure, and some are known only as ranges. "
                + "Leave out --shape, or use `tailfit fit --family weibull` with a fixed shape.");
        }

        if (Options.EndedAtFailure && Failures == 0)
        {
            throw new InputException("A test without a failure cannot have ended at one. Leave out --failure-terminated.");
        }
    }

    // Null where the censoring leaves no exact law.
    private WeibullPivots? Pivots(WeibullLine fit, Catalog catalog, SimulationOptions simulation)
    {
        double reach = Math.Max(Options.Probabilities.Max(wanted => Math.Abs(WeibullLine.Height(wanted.P))), Math.Log(2.0 * Sample.Count));
        if (Sample.IsComplete)
        {
            return WeibullPivots.Unconditional(Sample.Values.Length, reach, catalog, simulation);
        }

        return Sample.IsTypeII ? WeibullPivots.Conditional(Sample, fit, reach) : null;
    }
}
