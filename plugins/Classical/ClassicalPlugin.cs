using static Tailfit.Plugins.Classical.Families;

namespace Tailfit.Plugins.Classical;

/// <summary>The normal, lognormal, logistic, exponential, gamma, Pearson III and uniform families, with their estimators.</summary>
public sealed class ClassicalPlugin : IPlugin
{
    /// <inheritdoc/>
    public string Name => "Classical";

    /// <inheritdoc/>
    public IEnumerable<IFamily> Families =>
        [Normal, Lognormal, Lognormal3, Gno, Logistic, Exponential, Gamma, Pearson3, LogPearson3, Uniform];

    /// <inheritdoc/>
    public IEnumerable<IFitter> Fitters =>
    [
        new LMomentMatcher(Normal.Id, NormalFits.ByLMoments),
        new MomentMatcher(Normal.Id, NormalFits.ByMoments),
        new DirectLikelihoodFitter(Normal.Id, NormalFits.ByLikelihood),

        new LMomentMatcher(Lognormal.Id, LognormalFits.ByLMoments),
        new MomentMatcher(Lognormal.Id, LognormalFits.ByMoments),
        new DirectLikelihoodFitter(Lognormal.Id, LognormalFits.ByLikelihood),

        new LMomentMatcher(Lognormal3.Id, LognormalFits.ByLMoments, "location"),
        new MomentMatcher(Lognormal3.Id, LognormalFits.ByMoments, "location"),
        new ProfileLikelihoodFitter(Lognormal3.Id, (data, upper) => new LognormalProfile(data, upper, asGno: false))
        { IsOneSided = true },
        new MaximumCorrelationFitter(
            Lognormal3.Id, StandardNormal.Quantile, Normal.Id, (bound, meanlog, sdlog) => [bound, meanlog, sdlog]),

        new LMomentMatcher(Gno.Id, LognormalFits.GnoByLMoments, "k"),
        new MomentMatcher(Gno.Id, LognormalFits.GnoByMoments, "k"),
        new ProfileLikelihoodFitter(Gno.Id, (data, upper) => new LognormalProfile(data, upper, asGno: true)),

        new LogisticLMomentFitter(),
        new MomentMatcher(Logistic.Id, LogisticFits.ByMoments),
        new DirectLikelihoodFitter(Logistic.Id, LogisticFits.ByLikelihood),

        new LMomentMatcher(Exponential.Id, ExponentialFits.ByLMoments, "location", "scale"),
        new MomentMatcher(Exponential.Id, ExponentialFits.ByMoments, "location", "scale"),
        new ExponentialLikelihoodFitter(),

        new LMomentMatcher(Gamma.Id, GammaFits.ByLMoments) { Objection = GammaFits.Negatives },
        new MomentMatcher(Gamma.Id, GammaFits.ByMoments) { Objection = GammaFits.Negatives },
        new DirectLikelihoodFitter(Gamma.Id, GammaFits.ByLikelihood, GammaFits.NegativesOrZeros),

        new LMomentMatcher(Pearson3.Id, Pearson3Fits.ByLMoments, "skew"),
        new MomentMatcher(Pearson3.Id, Pearson3Fits.ByMoments, "skew"),
        new ProfileLikelihoodFitter(Pearson3.Id, (data, upper) => new Pearson3Profile(data, upper)),

        new LMomentMatcher(LogPearson3.Id, Pearson3Fits.ByLMoments, "skew") { OfLogarithms = true },
        new MomentMatcher(LogPearson3.Id, Pearson3Fits.ByMoments, "skew") { OfLogarithms = true },
        new ProfileLikelihoodFitter(LogPearson3.Id, (data, upper) => new Pearson3Profile(data, upper)) { OfLogarithms = true },

        new LMomentMatcher(Uniform.Id, UniformFits.ByLMoments, "lower", "upper"),
        new MomentMatcher(Uniform.Id, UniformFits.ByMoments, "lower", "upper"),
        new UniformLikelihoodFitter(),
    ];
}
