namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// Matches a mean, a spread and a skewness, which are moments or L-moments. The shape is known, or follows from a known
/// bound or from the skewness; scale and location then follow from the spread and the mean.
/// </summary>
internal static class StatisticsMatching
{
    /// <summary>A sample whose values are all equal but one has |t3| = 1, give or take rounding.</summary>
    public const double LargestT3 = 1 - 1e-12;

    public static string WhyT3IsImpossible(IFamily family, double t3) =>
        $"{family.Id} has no L-moment fit: t3 = {Text.Number(t3)}, and every distribution has t3 strictly between -1 and 1. "
        + "A sample reaches that limit when all its values but one are equal.";

    /// <summary>The first three statistics, with NaN for those that are not given.</summary>
    public static (double, double, double) FirstThree(ReadOnlySpan<double> values) => (
        values.Length > 0 ? values[0] : double.NaN, values.Length > 1 ? values[1] : double.NaN,
        values.Length > 2 ? values[2] : double.NaN);

    /// <summary>Solves for the statistics that the free parameters need; the others are not read.</summary>
    public static FitOutcome Solve(
        IFamily family, HoskingForm form, bool byLMoments, (double Mean, double Spread, double Skewness) target, FitOptions options)
    {
        ShapeRelations relations = byLMoments ? form.Law.ByLMoments : form.Law.ByMoments;
        FixedValues known = form.Fixed(options);
        bool isBoundKnown = !double.IsNaN(known.Location);
        if (!double.IsNaN(known.Scale) || (isBoundKnown && !form.LocationIsBound))
        {
            return FitOutcome.NotApplicable(WhyNotFixed(family, form, byLMoments));
        }

        double mean = form.Sign * target.Mean, k = known.K;
        if (isBoundKnown && !(form.BoundSide * (mean - known.Location) > 0))
        {
            return None(family, byLMoments, $"the mean, {Text.Number(target.Mean, 7)}, must lie "
                + $"{(form.Sign * form.BoundSide > 0 ? "above" : "below")} the bound, {Text.Number(form.Sign * known.Location, 7)}.");
        }

        if (double.IsNaN(k))
        {
            if (byLMoments && !isBoundKnown && Math.Abs(target.Skewness) > LargestT3)
            {
                return FitOutcome.NoSolution(WhyT3IsImpossible(family, target.Skewness));
            }

            k = isBoundKnown
                ? relations.FromVariation!(target.Spread / (mean - known.Location))
                : relations.FromSkewness(form.Sign * target.Skewness);
            if (double.IsNaN(k) || (form.IsPower && !isBoundKnown && -form.BoundSide * k < HoskingForm.SmallestShape))
            {
                return None(family, byLMoments, isBoundKnown
                    ? $"the {(byLMoments ? "L-scale" : "standard deviation")}, {Text.Number(target.Spread)}, is too large for "
                        + $"a mean that lies {Text.Number(Math.Abs(mean - known.Location))} from the bound. Let the bound be estimated, or use ml."
                    : WhySkewnessIsOutside(form, byLMoments, target.Skewness, k));
            }
        }

        if (!(k > relations.Shapes.Lower && k < relations.Shapes.Upper))
        {
            return None(family, byLMoments, $"with {form.DescribeShape(k)} it has no {(byLMoments ? "mean" : "variance")}. Use ml.");
        }

        (double standardMean, double standardSpread) = relations.Standard(k);
        if (form.IsPower)
        {
            // The same law, measured from its end point.
            (standardMean, standardSpread) = (form.BoundSide * (1 - (k * standardMean)), Math.Abs(k) * standardSpread);
        }

        double scale = isBoundKnown ? (mean - known.Location) / standardMean : target.Spread / standardSpread;
        return form.Create(family, isBoundKnown ? known.Location : mean - (scale * standardMean), scale, k, options) is { } member
            ? FitOutcome.Ok(member)
            : None(family, byLMoments, $"with {form.DescribeShape(k)} its parameters are too large or too small to compute with.");
    }

    private static FitOutcome None(IFamily family, bool byLMoments, string why) =>
        FitOutcome.NoSolution($"{family.Id} has no {(byLMoments ? "L-moment" : "moment")} fit: {why}");

    private static string WhyNotFixed(IFamily family, HoskingForm form, bool byLMoments) =>
        $"{family.Id} by {(byLMoments ? Methods.LMoments : Methods.Moments)} can hold only a shape or a bound fixed, and its "
        + $"{(form.LocationIsBound ? "scale is" : "location and scale are")} neither. Use ml or mps.";

    private static string WhySkewnessIsOutside(HoskingForm form, bool byLMoments, double skewness, double k)
    {
        string given = $"{(byLMoments ? "t3" : "the skewness")} = {Text.Number(skewness)}";
        double limit = form.Sign * (byLMoments ? GevFormulas.LMoments(0).T3 : GammaMoments.OfGev(0).Skewness);
        return double.IsNaN(k)
            ? $"{given} is beyond its reach. Use lmom or ml."
            : $"{given} must be {(form.Sign * form.BoundSide > 0 ? "above" : "below")} {Text.Number(limit)}, that of its limit "
                + $"{form.Limit}. Use {form.Limit} or {form.Whole}.";
    }
}
