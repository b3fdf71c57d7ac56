namespace Tailfit.Plugins.Materials;

/// <summary>What a Weibull analysis says in words.</summary>
internal static class WeibullStatements
{
    private const int FewFailures = 10;

    public static string Summary(WeibullAnalysis analysis)
    {
        Estimate main = analysis.Main;
        double height = WeibullLine.Height(analysis.Options.Headline.P);
        string life = WeibullResult.LifeName(analysis.Options.Headline), level = Confidence.Percent(main.Confidence.Level);
        Interval limits = main.LimitsAt(height);
        if (analysis.Options.Shape is { } shape)
        {
            string estimate = main.Line is { } line
                ? $"Weibayes gives the scale {Number(line.Scale)} and {life} {Number(line.ValueAt(height))}."
                : "With no failure there is no estimate, only a limit.";
            return $"{estimate} If the shape is {Text.Number(shape, 7)}, the scale is at least {Number(main.ScaleLimits.Lower)} "
                + $"and {life} at least {Number(limits.Lower)}, with {level} confidence (one-sided).";
        }

        WeibullLine fit = main.Line!;
        string unbiased = analysis.Unbiasing is { } factor ? $" (unbiased {Number(factor * fit.Shape)})" : "";
        string range = main.Confidence.IsOneSided ? $"at least {Number(limits.Lower)} with {level} confidence (one-sided)"
            : $"between {Number(limits.Lower)} and {Number(limits.Upper)} with {level} confidence (two-sided)";
        return $"Maximum likelihood gives the shape {Number(fit.Shape)}{unbiased} and the scale {Number(fit.Scale)}. "
            + $"{life} is {Number(fit.ValueAt(height))}, and {range}.";
    }

    public static IEnumerable<string> Conventions(WeibullAnalysis analysis)
    {
        if (analysis.Ranked.Length > 0)
        {
            string positions = analysis.Options.Ranks switch
            {
                RankedFailure.Benard => "Benard's, (r - 0.3)/(n + 0.4)",
                RankedFailure.Hazen => "Hazen's, (r - 0.5)/n",
                _ => "exact median ranks",
            };
            yield return $"Plotting positions are {positions}{(analysis.Sample.IsComplete ? "" : ", from Johnson's adjusted ranks")}. "
                + "Tied failures each have their own. X is the logarithm of the value, and Y is ln(-ln(1 - F)).";
        }

        if (analysis.Likelihood is { Confidence: var confidence })
        {
            string sides = confidence.IsOneSided ? "" : $", so each alone is a one-sided {Confidence.Percent(confidence.OfLower)} limit";
            yield return $"The limits of ml are {confidence.Name}{sides}. {LimitMethod(analysis)}";
        }

        if (analysis.Unbiasing is not null)
        {
            yield return "The unbiased modulus is the ml shape over its simulated mean ratio to the true one, not a standard's table. "
                + "Its scale and limits are those of ml. It assumes one kind of flaw.";
        }

        if (analysis.Weibayes is { } weibayes)
        {
            string ending = weibayes.Freedom == 2 * analysis.Failures ? "2r, for a test that ended at a failure" : "2r + 2, for a test that ended at a set time";
            yield return $"The Weibayes limit is a {analysis.Main.Confidence.Name} lower limit, from chi-square with {weibayes.Freedom} degrees "
                + $"of freedom ({ending}). It takes the shape as exactly known.";
        }
    }

    public static IEnumerable<string> Notes(WeibullAnalysis analysis)
    {
        if (analysis.Series.Sample.Count - analysis.Sample.Count is > 0 and long unused)
        {
            yield return $"Left out {Text.Count(unused, "unit")} suspended at 0, which says nothing of life.";
        }

        if (analysis is { WhyNoLikelihood: { } reason, Failures: > 0 })
        {
            yield return $"There is no fit by maximum likelihood. {reason}";
        }

        if (analysis.HasInexactFailures)
        {
            yield return "Some failures are known only as ranges, so there are no ranks, no rank regression and no points on the paper.";
        }

        if (analysis is { Likelihood: not null, Unbiasing: null })
        {
            yield return "There is no unbiased modulus: it needs a complete sample of three values or more, with one kind of flaw.";
        }

        if (analysis.Ranked.Length > WeibullResult.MostRanks)
        {
            yield return $"The table of ranks is left out above {WeibullResult.MostRanks} failures.";
        }
    }

    public static IEnumerable<string> Warnings(WeibullAnalysis analysis)
    {
        if (analysis.Osl is <= ObservedSignificance.Level and double osl)
        {
            yield return $"The Anderson-Darling test rejects the Weibull distribution (OSL {Text.Number(osl, 2)}). "
                + "Look on the paper for a second kind of flaw or a threshold: the estimates and limits assume neither.";
        }

        if (analysis is { Likelihood.Limits: LikelihoodRatioLimits, Failures: < FewFailures })
        {
            yield return $"With only {analysis.Failures} failures, likelihood-ratio limits cover less often than they state.";
        }

        if (analysis is { Options.Shape: { } shape, Likelihood: { } likelihood })
        {
            Interval allowed = new Confidence(0.95, IsOneSided: false).Limits(likelihood.Limits.Shape);
            if (!allowed.Contains(shape))
            {
                yield return $"The data contradict the shape {Text.Number(shape, 7)}: their two-sided 95% limits for it are "
                    + $"{Text.Number(allowed.Lower)} and {Text.Number(allowed.Upper)}. The Weibayes values rest on it.";
            }
        }

        if (analysis.Options.EndedAtFailure && analysis.Sample.Censored is [.., var last] && last.Lower > analysis.Sample.Values[^1])
        {
            yield return "Some units ran beyond the last failure. Unless the test did end at a failure, --failure-terminated makes the limit too high.";
        }
    }

    private static string LimitMethod(WeibullAnalysis analysis)
    {
        if (analysis.Sample.IsComplete)
        {
            return $"They are exact, from the pivots of {Text.Count(analysis.Configurations, "simulated sample")}.";
        }

        return analysis.Sample.IsTypeII ? "They are exact, by Lawless's conditional method." : "They are by the likelihood ratio, and approximate.";
    }

    private static string Number(double value) => Text.Number(value, 5);
}
