using Tailfit.Data;
using Tailfit.Host;

namespace Tailfit.Compare;

/// <summary>The posterior of a GEV. The time is that of 1,000 effective draws of the least well mixed parameter, warm-up included.</summary>
internal sealed class PosteriorJobs(Catalog catalog)
{
    public Job EffectiveDraws()
    {
        Series llano = SeriesReader.Read(Jobs.Llano).Single() with { Observations = null };
        var options = new AnalysisOptions { Families = ["gev"], Methods = ["bayes"], ReturnPeriods = [100], Tests = [], Threads = 1 };
        Measurement Ours()
        {
            FitResult Fit() => new Analyzer(catalog).Analyze(llano, options).Fits[0];
            return Timing.Of(Fit, fit => [fit.Quantiles[0].Value]).Times(1000 / Fit().Diagnostics["bulkEss"]);
        }

        return new("1,000 effective draws of a GEV's posterior, `llano`", 20, 0.02, new("Tailfit", Ours), Peers.Python("emcee", "gev-posterior", llano.Sample.Values.ToArray()));
    }
}
