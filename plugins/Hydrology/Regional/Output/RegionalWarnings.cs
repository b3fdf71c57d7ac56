using static Tailfit.Plugins.Hydrology.RegionalWords;

namespace Tailfit.Plugins.Hydrology;

/// <summary>The reasons not to trust a regional analysis.</summary>
internal static class RegionalWarnings
{
    public static IEnumerable<string> Of(RegionalAnalysis analysis) =>
    [
        .. OfSites(analysis), .. OfHomogeneity(analysis), .. OfChoice(analysis), .. OfDesign(analysis),
        .. analysis.Estimates.SelectMany(estimates => OfEstimates(analysis, estimates)),
    ];

    /// <summary>Whether enough simulated regions had no fit of the family itself to move a bound.</summary>
    public static bool RefitsOftenFail(CurveEstimates estimates) => estimates.StandIns + estimates.Failures > 0.01 * estimates.Replicates;

    /// <summary>What became of the simulated regions that had no fit, or null if there were none.</summary>
    public static string? Refits(CurveEstimates estimates)
    {
        int count = estimates.StandIns + estimates.Failures;
        string standIns = estimates.StandIns == 0 ? "" : $" Its special case {estimates.Curve.Family.StandIn} stood in for {estimates.StandIns}.";
        string failures = estimates.Failures == 0 ? "" : $" The bounds leave out {estimates.Failures}, and may be too narrow.";
        return count == 0 ? null : $"{estimates.Curve.Id} had no fit in {count} of {Text.Count(estimates.Replicates, "simulated region")}."
            + (2 * estimates.Failures < estimates.Replicates ? standIns + failures : " That is too many for error bounds. Choose another --family.");
    }

    private static IEnumerable<string> OfSites(RegionalAnalysis analysis)
    {
        (Region region, Discordancy discordancy) = (analysis.Region, analysis.Discordancy);
        if (region.TooShort.Count > 0)
        {
            yield return $"Left out for having fewer than {Site.ShortestRecord} values, and so no t4: {List(region.TooShort.Select(site => site.Name))}.";
        }

        if (region.Sites.Where(site => site.Smallest < 0).ToArray() is [_, ..] negative)
        {
            yield return $"There are negative values at {List(negative.Select(site => site.Name))}. Scaling by the mean suits quantities "
                + "with a true zero. If they are codes for missing values, name them with --missing.";
        }

        foreach (IGrouping<(int, LMomentRatios), Site> same in region.Sites.GroupBy(site => (site.Length, site.Ratios)).Where(same => same.Count() > 1))
        {
            yield return $"{List(same.Select(site => site.Name))} have the same length, mean and ratios. A record that is given twice counts twice.";
        }

        foreach (IGrouping<string, string> alike in region.Sites.GroupBy(site => site.Name.TrimEnd('.').ToUpperInvariant(), site => site.Name))
        {
            if (alike.Count() > 1)
            {
                yield return $"{List(alike)} were taken as different sites. If they are one, spell its name one way.";
            }
        }

        if (analysis.Options.Correlation is null && region.Sites.Where(site => site.TimeFault is not null).ToArray() is [var first, ..] undated)
        {
            yield return $"The years of {List(undated.Select(site => site.Name))} could not be read, so they say nothing of the correlation "
                + $"between sites. {first.TimeFault}";
        }

        if (analysis.Observed is { IsSubannual: true })
        {
            yield return "The records have several values a year, so return periods count values and not years. For annual maxima give --maxima year.";
        }

        string[] discordant =
            [.. region.Sites.Index().Where(pair => discordancy.IsDiscordant(pair.Index)).Select(pair => $"{pair.Item.Name} ({Score(discordancy.D[pair.Index])})")];
        if (discordant.Length > 0)
        {
            yield return $"Discordant, with D above {Score(discordancy.Critical)}: {List(discordant)}. Check the data there. "
                + "A site stays in the region unless --leave-out names it.";
        }
    }

    private static IEnumerable<string> OfHomogeneity(RegionalAnalysis analysis)
    {
        Homogeneity homogeneity = analysis.Homogeneity;
        (double h1, double error) = (homogeneity.H1, homogeneity.Measures[0].Error);
        if (h1 >= 1)
        {
            string bounds = analysis.Design is null || analysis.Options.LcvRange is not null ? ""
                : $" The bounds do not allow for it: --lcv-range {Text.Number(homogeneity.ImpliedLcvRange, 2)} would match the spread of the sites.";
            yield return $"The region is {homogeneity.Verdict} (H1 = {Score(h1)}), so one growth curve may not suit every site. Consider dividing it.{bounds}";
        }

        if (homogeneity.Replicates < RegionalAnalysis.AdvisedReplicates)
        {
            yield return $"{homogeneity.Replicates} simulated regions are few. Give --replicates {RegionalAnalysis.AdvisedReplicates} or more.";
        }
        else if (Math.Min(Math.Abs(h1 - 1), Math.Abs(h1 - 2)) < 2 * error)
        {
            yield return $"H1 = {Score(h1)} is within twice its simulation error of a limit, so another seed may give another verdict. Raise --replicates.";
        }

        if (homogeneity.ReplicatesWithBadMean > 0)
        {
            yield return $"In {Text.Count(homogeneity.ReplicatesWithBadMean, "simulated region")} a site's mean was not positive. Means near zero "
                + "give wild L-CVs, so H1 and H2 may be far too near 0. Leave out the shortest records.";
        }
    }

    private static IEnumerable<string> OfChoice(RegionalAnalysis analysis)
    {
        CurveChoice choice = analysis.Choice;
        foreach (GrowthCurve curve in choice.Unfitted)
        {
            yield return $"There is no growth curve by {curve.Id}. {curve.Reason}";
        }

        foreach (GrowthCurve curve in choice.Chosen)
        {
            if (choice.IsAutomatic && !curve.IsAccepted)
            {
                yield return "Z accepts none of the three-parameter families" + (double.IsNaN(curve.Z) ? $", so the growth curve is the {curve.Id}."
                    : $", and neither the kappa nor the Wakeby has a fit. The growth curve is the nearest, {curve.Id}.");
            }
            else if (Math.Abs(curve.Z) > Homogeneity.LargestZ)
            {
                yield return $"Z rejects {curve.Id} (Z = {Score(curve.Z)}): its L-kurtosis is too {(curve.Z < 0 ? "low" : "high")} for the region.";
            }
            else if (curve.Family.Order == 2 && Math.Abs(analysis.Homogeneity.SkewnessZ(curve.Tau3)) > Homogeneity.LargestZ)
            {
                yield return $"{curve.Id} has an L-skewness of {Text.Number(curve.Tau3, 3)}, which is further from the region's "
                    + $"{Text.Number(analysis.Region.Ratios.T3, 3)} than sampling explains. Choose a family with three parameters.";
            }

            foreach (string warning in curve.Warnings)
            {
                yield return $"{curve.Id}: {warning}";
            }
        }
    }

    private static IEnumerable<string> OfDesign(RegionalAnalysis analysis)
    {
        double observed = analysis.Observed?.Mean ?? double.NaN;
        (int index, Homogeneity.Measure lowest) = analysis.Homogeneity.Measures.Index().MinBy(pair => pair.Item.H);
        if (lowest.H < -2 && double.IsNaN(observed) && !(analysis.Options.Correlation > 0))
        {
            yield return $"H{index + 1} = {Score(lowest.H)}: the sites are more alike than independent ones would be, which hints at correlation."
                + (analysis.Design is null ? "" : " Bounds that ignore it are much too narrow. Give --correlation.");
        }

        if (analysis.Options.Correlation is { } given && observed > given + 0.1)
        {
            yield return $"The records show a correlation of {Score(observed)} between sites, so bounds with --correlation {Text.Number(given)} are too narrow.";
        }

        if (analysis.Design is { } design && analysis.Estimates.Min(estimates => estimates.Replicates) * (1 - design.Level) / 2 < 10)
        {
            yield return $"Fewer than 10 simulated regions lie beyond each {Percent(design.Level)} bound, so the bounds are rough. Raise --replicates.";
        }
    }

    private static IEnumerable<string> OfEstimates(RegionalAnalysis analysis, CurveEstimates estimates)
    {
        string Where(Func<int, bool> test) =>
            List(analysis.Options.Probabilities.Where((_, point) => test(point)).Select(probability => Text.Number(probability.P.Lower, 7)));
        bool LacksBound(int point) => estimates.Sites.Append(estimates.Growth).Any(values => double.IsNaN(values[point].Lower + values[point].Upper));

        string id = estimates.Curve.Id;
        if (Where(point => estimates.Growth[point].Value <= 0) is [_, ..] negative)
        {
            yield return $"The growth curve by {id} is not positive at p = {negative}. For that tail choose a family that is bounded below.";
        }

        if (2 * estimates.Failures < estimates.Replicates && Where(LacksBound) is [_, ..] lacking)
        {
            yield return $"Some bounds by {id} are not given at p = {lacking}: they are ratios, and the simulated values there reach zero.";
        }

        if (RefitsOftenFail(estimates))
        {
            yield return Refits(estimates)!;
        }

        double limit = estimates.Curve.Member!.Support.Upper;
        if (analysis.Region.Sites.Where(site => site.Largest > limit * site.Ratios.Mean).ToArray() is [_, ..] beyond)
        {
            yield return $"The growth curve by {id} ends at {Text.Number(limit)} times the mean, and larger values were recorded at "
                + $"{List(beyond.Select(site => site.Name))}.";
        }
    }
}
