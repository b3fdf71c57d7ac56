namespace Tailfit.Plugins.Materials;

/// <summary>What a basis analysis says in words.</summary>
internal static class BasisStatements
{
    private const int FewestAnovaBatches = 5, MostOutliersNamed = 5;

    public static string Summary(BasisAnalysis analysis)
    {
        if (analysis.Chosen is not { } chosen)
        {
            return "No method applies to these data, so there is no basis value to use. The table gives each method's reason.";
        }

        string a = chosen.A is { } value ? $"A-basis {Text.Number(value, 5)}" : "no A-basis";
        string answer = $"Use the {chosen.Method} method: B-basis {Text.Number(chosen.B!.Value, 5)}, {a}.";
        if (analysis.BatchesDiffer == true)
        {
            return $"The batches differ, so they may not be pooled and only anova applies. {answer}";
        }

        string batches = analysis.BatchesDiffer is null ? "Batches were not compared." : "The batches can be pooled.";
        string[] applying = [.. analysis.Rows.Where(row => row.Applies).Select(row => row.Method)];
        return chosen.Method == BasisRow.Free
            ? $"{batches} No family passes a test of fit. {answer}"
            : $"{batches} Methods that apply: {string.Join(", ", applying)}. {answer}";
    }

    public static IEnumerable<string> Conventions(BasisAnalysis analysis, SimulationOptions simulation)
    {
        int n = analysis.Specimens.Values.Length;
        yield return "A basis value is a one-sided 95% lower confidence limit on the value that 99% (A) or 90% (B) of the population exceed.";
        yield return $"Unless the batches differ, the first method that applies is used, in the order {string.Join(", ", analysis.Order)}. "
            + "A family applies if its Anderson-Darling OSL is above 0.05.";
        if (analysis.Weibull is not null)
        {
            string source = n >= WeibullTolerance.FewestForFormula ? "the handbook's formula"
                : Text.Count(WeibullPivots.Configurations(n, simulation), "simulated sample");
            yield return analysis.WeibullMethod == WeibullTolerance.Pivotal
                ? $"Weibull values are by the pivotal method of CMH-17, with V from {source}."
                : "Weibull values are by Lawless's conditional method.";
        }

        string Rule(Content content) => DistributionFree.For(n, content) switch
        {
            { IsHansonKoopmans: true } rule => $"{content.Name} is by Hanson-Koopmans from the ranks 1 and {rule.Rank}, which assumes a log-concave CDF",
            var rule => $"{content.Name} is the value of rank {rule.Rank}",
        };
        yield return $"Distribution-free: {Rule(Content.B)}; {Rule(Content.A)}.";
        yield return "Outliers are flagged by the maximum normed residual (MNR) at the 5% level, and kept."
            + (analysis.Comparison is null ? "" : " Batches are compared by the k-sample Anderson-Darling test (ADK) at the 2.5% level.");
    }

    public static IEnumerable<string> Warnings(BasisAnalysis analysis)
    {
        Specimens specimens = analysis.Specimens;
        if (specimens.WhyBatchesCannotBeCompared is { } reason)
        {
            yield return $"Batches were not compared, since {reason}. If the material varies between batches, these values are too high.";
        }

        if (specimens.BatchNames.GroupBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(alike => alike.Count() > 1) is { } spellings)
        {
            yield return $"{string.Join(" and ", spellings)} were taken as different batches. If they are one, spell it alike in every row.";
        }

        if (analysis.Outliers.Count > 0)
        {
            yield return OutlierWarning(analysis);
        }

        if (analysis.BatchesDiffer == true && specimens.Batches.Length < FewestAnovaBatches)
        {
            yield return $"The anova values rest on {specimens.Batches.Length} batches. With fewer than five they are very low: test more batches.";
        }

        if (analysis is { BatchesDiffer: true, Levene: < 0.05 and double p })
        {
            yield return $"The anova method assumes equal scatter within the batches, which Levene's test rejects (p = {Text.Number(p, 2)}).";
        }

        if (specimens.Values.Length < ObservedSignificance.FewestValues)
        {
            yield return "With under four specimens no family can be tested. Test more.";
        }

        if (specimens.Values[0] > 0 && analysis.Chosen is { A: <= 0 } chosen)
        {
            yield return $"The {(chosen.B <= 0 ? "A- and B-basis values are" : "A-basis value is")} not positive, though every specimen is. "
                + "The scatter is too large, or the data too few, for a useful value.";
        }
    }

    private static string OutlierWarning(BasisAnalysis analysis)
    {
        double[] values = [.. analysis.Outliers.Select(outlier => outlier.Test.Value).Distinct()];
        string named = string.Join(", ", values.Take(MostOutliersNamed).Select(value => Text.Number(value, 7))) + (values.Length > MostOutliersNamed ? " and more" : "");
        bool stopped = analysis.Outliers.GroupBy(outlier => outlier.Batch).Any(found => found.Count() == NormedResidual.MostOutliers);
        return $"Flagged as outlying, and kept: {named}. Remove a value only for a cause found in the specimen or its test."
            + (stopped ? $" The screening stopped at {NormedResidual.MostOutliers} outliers." : "");
    }
}
