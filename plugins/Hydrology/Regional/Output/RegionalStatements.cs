using static Tailfit.Plugins.Hydrology.RegionalWords;

namespace Tailfit.Plugins.Hydrology;

/// <summary>The summary, conventions and notes of a regional analysis.</summary>
internal static class RegionalStatements
{
    public static string Summary(RegionalAnalysis analysis)
    {
        CurveEstimates first = analysis.Estimates[0];
        (int point, DesignProbability probability) = analysis.Options.Probabilities.Index().MinBy(pair => Math.Abs(pair.Item.P.Logit - Math.Log(99)));
        BoundedValue growth = first.Growth[point];
        string where = probability.P.Lower < 0.5 ? $"p = {Text.Number(probability.P.Lower, 7)}" : $"a return period of {Text.Number(probability.ReturnPeriod, 7)}";
        string bounds = double.IsNaN(growth.Lower + growth.Upper) ? ""
            : $" ({Percent(analysis.Options.Level)} bounds {Text.Number(growth.Lower)} to {Text.Number(growth.Upper)})";
        return $"The region of {analysis.Region.Sites.Count} sites is {analysis.Homogeneity.Verdict} (H1 = {Score(analysis.Homogeneity.H1)}). "
            + $"By {first.Curve.Id}, {Grounds(analysis.Choice, first.Curve)}, the value at {where} is {Text.Number(growth.Value)} times a site's mean{bounds}.";
    }

    public static IEnumerable<string> Conventions(RegionalAnalysis analysis)
    {
        Homogeneity homogeneity = analysis.Homogeneity;
        yield return "Ratios come from unbiased L-moments, and regional ones are weighted by record length. A site's quantile is its mean "
            + "times the growth factor. A shape k has Hosking's sign: a positive one bounds the upper tail.";
        string parent = homogeneity.Parent.Id == GrowthFamily.Kappa ? "the kappa distribution with the regional ratios"
            : "the generalized logistic distribution, since the regional t4 is too high for a kappa";
        yield return $"H and Z come from {Text.Count(homogeneity.Replicates, "simulated region")} of independent sites that follow {parent}. "
            + $"H1 under 1 is acceptably homogeneous, and from 2 definitely heterogeneous. A family is accepted if |Z| ≤ {Score(Homogeneity.LargestZ)}.";
        if (analysis.Design is not { } design)
        {
            yield break;
        }

        string spread = design.LcvRange == 0 ? "the same L-CV" : $"L-CVs spread evenly over a range of {Text.Number(design.LcvRange)}";
        string dependence = design.Correlation == 0 ? "are independent"
            : $"have a correlation of {Text.Number(design.Correlation, 3)} as normal deviates, in records that start in the same year";
        yield return $"The {Percent(design.Level)} error bounds divide the estimate by percentiles of estimate/truth in simulated regions, whose "
            + $"sites have {spread} and {dependence}. The bounds take the family as right.";
    }

    public static IEnumerable<string> Notes(RegionalAnalysis analysis)
    {
        IReadOnlyList<Site> sites = analysis.Region.Sites;
        if (!analysis.Discordancy.IsDefined)
        {
            yield return sites.Count < Discordancy.FewestSites ? $"D is not given: with fewer than {Discordancy.FewestSites} sites it says nothing."
                : "D is not given: the sites' (t, t3, t4) lie in one plane.";
        }

        if (sites.Where(site => double.IsNaN(site.Ratios.T5)).ToArray() is [_, ..] lacking && lacking.Length < sites.Count)
        {
            yield return $"The regional t5 leaves out the sites that have none: {List(lacking.Select(site => site.Name))}.";
        }

        foreach (string id in GrowthFamily.Candidates.Where(id => analysis.Options.Catalog.FindFamily(id) is null))
        {
            yield return $"No loaded plugin has the family {id}, so it has no Z.";
        }

        foreach (GrowthCurve curve in analysis.Choice.All.Except(analysis.Choice.Unfitted).Where(curve => curve.Member is null))
        {
            yield return curve.Reason!;
        }

        if (analysis.Design is { } design && CorrelationNote(analysis, design) is { } note)
        {
            yield return note;
        }

        if (analysis.Estimates.SelectMany(estimates => estimates.Growth).Any(growth => growth.Value < growth.Lower || growth.Value > growth.Upper))
        {
            yield return "Some growth factors lie outside their own bounds. Sample ratios are biased in short or very skewed records, and many "
                + "sites do not average that away. The bounds allow for the bias, and the estimates do not.";
        }

        foreach (CurveEstimates estimates in analysis.Estimates.Where(estimates => estimates.Replicates < analysis.Design?.Replicates))
        {
            yield return $"{estimates.Curve.Id} is fitted by a search, so its bounds come from "
                + $"{Text.Count(estimates.Replicates, "simulated region")}. --replicates sets the number.";
        }

        foreach (CurveEstimates estimates in analysis.Estimates.Where(estimates => !RegionalWarnings.RefitsOftenFail(estimates)))
        {
            if (RegionalWarnings.Refits(estimates) is { } refits)
            {
                yield return refits;
            }
        }
    }

    private static string Grounds(CurveChoice choice, GrowthCurve curve)
    {
        if (double.IsNaN(curve.Z))
        {
            return choice.IsAutomatic ? "since Z accepts no three-parameter family" : "as asked";
        }

        if (!curve.IsAccepted)
        {
            return $"which Z rejects (Z = {Score(curve.Z)})";
        }

        return $"which {(choice.IsAutomatic ? "fits best" : "Z accepts")} (Z = {Score(curve.Z)})";
    }

    private static string? CorrelationNote(RegionalAnalysis analysis, BoundsDesign design)
    {
        if (analysis.Options.Correlation is not null)
        {
            return null;
        }

        if (analysis.Observed is not { Pairs: > 0 } observed)
        {
            string reason = analysis.Observed is null ? "No years were read (--time names their column in records)"
                : $"No two sites have annual values in {SiteCorrelation.FewestCommonYears} common years";
            return $"{reason}, so the bounds take the sites as independent. If the same storms reach them, give --correlation.";
        }

        string start = observed.FirstMonth == 1 ? "" : $" Years were taken to start in month {observed.FirstMonth}, which best gives each one value.";
        return $"The correlation between sites is estimated as {Text.Number(observed.Mean, 3)}{(design.Correlation == 0 ? ", and taken as 0" : "")}: "
            + $"the mean for the normal scores of {Text.Count(observed.Pairs, "pair")} of sites in their common years.{start} --correlation sets another.";
    }
}
