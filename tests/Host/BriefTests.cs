namespace Tailfit.Host.Tests;

public class BriefTests
{
    // In the second case too few simple families pass, so the intervals of flexible ones must be made up afterwards.
    [Theory]
    [InlineData("llano", "gev,weibull,gamma,pearson3,uniform,kappa,fpld", false)]
    [InlineData("wind", "gev,gumbel,gamma,normal,uniform,kappa,gld-fkml", true)]
    public void A_brief_comparison_has_the_same_verdicts_ranks_and_design(string example, string families, bool poolsFlexible)
    {
        Analyzer analyzer = Bundled.Analyzer;
        var options = new AnalysisOptions { Families = families.Split(','), Replicates = 99 };
        SeriesResult full = analyzer.Analyze(Examples.Values(example), options), brief = analyzer.Analyze(Examples.Values(example), options with { IsBrief = true });

        Assert.Equal(poolsFlexible, full.Fits.Any(fit => fit is { Pooled: true, Parameters.Count: > 3 }));
        Assert.Equal(full.Summary, brief.Summary);
        Assert.Equal(full.Design.Quantiles, brief.Design.Quantiles);
        Assert.Equal(
            full.Fits.Select(fit => (fit.Family, fit.Acceptable, fit.LeftOut, fit.Score)),
            brief.Fits.Select(fit => (fit.Family, fit.Acceptable, fit.LeftOut, fit.Score)));
        Assert.All(brief.Fits, fit => Assert.Equal(fit.Pooled, fit.IntervalMethod is not null));
    }
}
