namespace Tailfit.Numerics;

/// <summary>
/// A lambda family by maximum likelihood: the highest maximum that is interior or has an end of the support on an extreme
/// value. The likelihood always has spikes too, which do not count. Each kind of maximum gets a start of its own, and a
/// given start is not used, so that a bootstrap repeats the same estimator.
/// </summary>
internal sealed class LambdaLikelihoodFitter(LambdaForm form) : Fitter(form.Family.Id, Methods.MaximumLikelihood)
{
    // Maxima that the data can hardly tell from the highest are its alternatives.
    private const double Rivalry = 2;

    // For a sample four times this size, the starts are first tried on this many quantiles. Few suffice for equal weights,
    // whose maxima lie far apart.
    private int Outline => form.Weights == LambdaWeights.Equal ? 50 : 500;

    protected override string? WhyNotApplicable(IFamily family, Sample sample, FitOptions options) => IsVaried(sample.Values)
        ? null
        : $"{family.Id} by {Method} needs at least {family.Parameters.Count} different values, and the sample has fewer.";

    protected override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options)
    {
        var units = Standardization.For(family, sample);
        double[] sorted = units.Apply(sample).Values.ToArray();
        LambdaCurve[] matched = Matched(sorted), starts = [.. matched, .. Kinds()];
        (List<LambdaClimb> maxima, bool metSpike) = Maxima(sorted, Screened(sorted, matched, starts, options) ?? [], options);
        if (maxima.Count == 0)
        {
            (maxima, metSpike) = Maxima(sorted, starts, options);
        }

        if (maxima.Count == 0)
        {
            return metSpike
                ? FitOutcome.NoSolution(
                    $"{family.Id} has no fit by {Method}: the likelihood grows without bound as the density narrows "
                    + "onto a few values, and has no maximum short of that. Use mps or lmom, or a family with fewer parameters.")
                : FitOutcome.Failed($"The search for {family.Id} by {Method} did not settle. Use mps or lmom.");
        }

        LambdaClimb best = maxima[0];
        maxima.RemoveAll(climb => climb.Value < best.Value - Rivalry);
        best.CloseEnds(options.Cancellation);
        LambdaDistribution?[] members = [.. maxima.Select(climb => Covering(climb.Curve.Plain, units, sample))];
        return members[0] is null
            ? FitOutcome.Failed(
                $"The fit of {family.Id} by {Method} is lost to rounding in the data's units. Subtract a constant from the data.")
            : FitOutcome.Ok([.. members.OfType<IDistribution>()]) with
            {
                SelectedBy = maxima.Count > 1 ? SelectionRule.Likelihood : null,
                Warnings = [.. Warnings(best, sample)],
            };
    }

    private static IEnumerable<string> Warnings(LambdaClimb best, Sample sample)
    {
        for (int side = 0; side < 2; side++)
        {
            if (best.EndsOnData(side))
            {
                yield return $"The likelihood is highest with the support ending on the {(side == 0 ? "smallest" : "largest")} value, "
                    + $"{Text.Number(sample.Values[side == 0 ? 0 : ^1], 7)}, so the fit allows nothing beyond it. "
                    + "mps leaves room there.";
            }
        }

        if (best.IsAtLimit)
        {
            yield return "The likelihood levels off as one exponent grows, so the data do not determine it; "
                + $"the search stops at {Text.Number(LambdaClimb.LargestExponent)}.";
        }
    }

    // Far from zero, rounding can move an end past the value that it lies on; the least widening undoes that.
    private LambdaDistribution? Covering(LambdaCurve curve, Standardization units, Sample sample)
    {
        for (double widening = 0; widening < 1e-3; widening = Math.Max(1e-15, 2 * widening))
        {
            if (form.Member(curve.Rescale(units.Origin, units.Unit * (1 + widening))) is { } member
                && member.Support.Lower < sample.Values[0] && member.Support.Upper > sample.Values[^1])
            {
                return member;
            }
        }

        return null;
    }

    private bool IsVaried(ReadOnlySpan<double> sorted)
    {
        int distinct = 1, needed = form.Family.Parameters.Count;
        for (int i = 1; i < sorted.Length && distinct < needed; i++)
        {
            distinct += sorted[i] - sorted[i - 1] > 1e-11 * (sorted[^1] - sorted[0]) ? 1 : 0;
        }

        return distinct == needed;
    }

    // The different maxima that these starts lead to, highest first.
    private (List<LambdaClimb> Maxima, bool MetSpike) Maxima(double[] sorted, IEnumerable<LambdaCurve> starts, FitOptions options)
    {
        var maxima = new List<LambdaClimb>();
        bool metSpike = false;
        foreach (LambdaCurve shape in starts)
        {
            var climb = new LambdaClimb(form, sorted, shape);
            if (climb.Run(maxima, options.Cancellation) && !maxima.Exists(known => Math.Abs(known.Value - climb.Value) < 1e-5))
            {
                maxima.Insert(maxima.Count(known => known.Value > climb.Value), climb);
            }

            metSpike |= climb.IsSpike;
        }

        return (maxima, metSpike);
    }

    private IEnumerable<LambdaCurve>? Screened(double[] sorted, LambdaCurve[] matched, LambdaCurve[] starts, FitOptions options)
    {
        double[] outline = [.. Enumerable.Range(0, Outline).Select(i => sorted[(int)((i + 0.5) * sorted.Length / Outline)])];
        if (sorted.Length <= 4 * Outline || !IsVaried(outline))
        {
            return null;
        }

        // The outline has no far tails, and so may have no interior maximum where the sample has one.
        List<LambdaClimb> maxima = Maxima(outline, starts, options).Maxima;
        return matched.Take(1).Append(starts[matched.Length])
            .Concat(maxima.Where(climb => climb.Value > maxima[0].Value - 3).Select(climb => climb.Curve));
    }

    // Trimming keeps the matched shapes sensible when the tails are heavy.
    private LambdaCurve[] Matched(double[] sorted)
    {
        var trim = new Trim(1, 1);
        var equations = new LMomentEquations(form, trim);
        return
        [
            .. equations.Solve(SampleStatistics.LMoments(sorted, equations.Order, trim)).Select(member => member.Curve)
                .Where(curve => curve.LowerWeight >= 0 && curve.UpperWeight >= 0 && curve.LargestExponent < 50),
        ];
    }

    // Two tails; a hard end on either side or on both; a cut-off bell; a short rise beside a tail; and a single term.
    private IEnumerable<LambdaCurve> Kinds()
    {
        (double A, double B)[] pairs = form.Weights switch
        {
            LambdaWeights.AsExponents =>
                [(0.15, 0.15), (-0.15, -0.15), (0.5, 0.02), (1.3, 0.12), (1.3, 1.3), (4, 4), (8, 0.2), (50, 0.2), (20, 1.3)],
            LambdaWeights.Equal => [(0.1, 0.1), (1.3, -0.05), (1.3, 1.3), (4, 4), (8, -0.05)],
            _ => [(0.1, 0.1), (1.3, -0.05), (1.3, 1.3), (4, 4), (8, -0.05), (50, 0.3)],
        };
        double Weight(double exponent) => form.Weights switch
        {
            LambdaWeights.AsExponents => Math.Abs(exponent),
            LambdaWeights.Equal => 1,
            _ => Math.Max(1, exponent),
        };
        IEnumerable<LambdaCurve> shapes = pairs.Select(pair => new LambdaCurve(0, Weight(pair.A), pair.A, Weight(pair.B), pair.B));
        return (form.Weights == LambdaWeights.Free ? shapes.Append(new(0, 1, 0.3, 0, 0.3)) : shapes)
            .SelectMany(shape => new[] { shape, shape.Mirror }).Distinct();
    }
}
