namespace Tailfit.Plugins.Gld;

/// <summary>
/// The extended GLD system of Karian and Dudewicz (2003), section 2: by moments, the GLD where it has a fit and the
/// generalized beta otherwise. The system is defined by moments alone, so by any other method it is the GLD.
/// </summary>
internal static class ExtendedSystem
{
    public const string Id = "egld";

    public static IEnumerable<IFitter> Fitters(IFamily gld, IEnumerable<IFitter> gldFitters) =>
        gldFitters.Select(fitter => fitter switch
    {
        IStatisticsMatcher { Method: Methods.Moments } matcher => new ByMoments(gld, matcher),
        IStatisticsMatcher matcher => new AsGldMatcher(gld, matcher),
        _ => (IFitter)new AsGld(gld, fitter),
    });

    private class AsGld(IFamily gld, IFitter fitter) : IFitter
    {
        public string Method => fitter.Method;

        public string Family => Id;

        protected IFamily Gld => gld;

        public FitOutcome Fit(IFamily family, Sample sample, FitOptions options) => fitter.Fit(gld, sample, options);
    }

    private sealed class AsGldMatcher(IFamily gld, IStatisticsMatcher matcher) : AsGld(gld, matcher), IStatisticsMatcher
    {
        public FitOutcome Match(IFamily family, ReadOnlySpan<double> targets, FitOptions options) =>
            matcher.Match(Gld, targets, options);
    }

    private sealed class ByMoments(IFamily gld, IStatisticsMatcher lambda)
        : MatchingFitter(Id, Methods.Moments, "mean", "variance", "skewness", "kurtosis")
    {
        protected override double[] Statistics(Sample sample) => SampleStatistics.Moments(sample.Values, 4);

        protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> statistics, Sample? sample, FitOptions options)
        {
            // With a start the GLD's fitter spends no time on explaining a miss, which the beta usually makes good.
            IDistribution? beta = GeneralizedBetaMomentFitter.Member(statistics);
            FitOptions asked = options.Start is null && beta is not null ? options with { Start = beta } : options;
            FitOutcome outcome = sample is null ? lambda.Match(gld, statistics, asked) : lambda.Fit(gld, sample, asked);
            if (outcome.Status != FitStatus.NoSolution)
            {
                return outcome;
            }

            string shape = $"skewness {Text.Number(statistics[2])} with kurtosis {Text.Number(statistics[3])}";
            return beta is null
                ? FitOutcome.NoSolution($"{Id} has no fit by moments, since no gbd has {shape}, and {outcome.Reason}")
                : FitOutcome.Ok(beta) with
                {
                    Warnings = [$"No gld has {shape}, so the fit is a gbd."],
                };
        }
    }
}
