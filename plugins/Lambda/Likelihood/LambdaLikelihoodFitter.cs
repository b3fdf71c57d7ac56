namespace Tailfit.Lambda;

/// <summary>
/// A lambda family by maximum likelihood: the highest maximum that is interior or has an end of the support on an extreme
/// value. The likelihood always has spikes too, which do not count. Each kind of maximum gets a start of its own, and a
/// given start is not used, so that a bootstrap repeats the same estimator.
/// </summary>
/// <param name="form">The family.</param>
public abstract class LambdaLikelihoodFitter(LambdaForm form) : Fitter(form.Family.Id, Methods.MaximumLikelihood)
{
    // Maxima that the data can hardly tell from the highest are its alternatives.
    private const double Rivalry = 2;

    /// <summary>Whether the last coordinate is the lower term's share, from 0 to 1. The others are asinh of exponents.</summary>
    protected internal abstract bool HasShare { get; }

    /// <summary>The family.</summary>
    protected internal LambdaForm Form => form;

    /// <summary>For a sample four times this size, the starts are first tried on this many quantiles.</summary>
    protected virtual int Outline => 500;

    /// <summary>A shape for each kind of maximum. Their mirror images are tried too.</summary>
    protected abstract IEnumerable<LambdaCurve> StartingShapes { get; }

    /// <summary>The coordinates of a curve's shape.</summary>
    protected internal abstract double[] Coordinates(LambdaCurve shape);

    /// <summary>The weights and exponents, with their derivatives in the coordinates.</summary>
    protected abstract (Jet LowerWeight, Jet A, Jet UpperWeight, Jet B) Shape(in Jet first, in Jet second, in Jet third);

    /// <summary>The family's equations for TL-moments, whose solutions are starts too.</summary>
    protected abstract LMomentEquations Equations(Trim trim);

    internal (Jet LowerWeight, Jet A, Jet UpperWeight, Jet B) Shape(ReadOnlySpan<double> coordinates) =>
        Shape(Jet.Variable(2, coordinates[0]), Jet.Variable(3, coordinates[1]), coordinates.Length > 2 ? Jet.Variable(4, coordinates[2]) : default);

    /// <inheritdoc/>
    protected override string? WhyNotApplicable(IFamily family, Sample sample, FitOptions options) => IsVaried(sample.Values)
        ? null
        : $"{family.Id} by {Method} needs at least {family.Parameters.Count} different values, and the sample has fewer.";

    /// <inheritdoc/>
    protected override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options)
    {
        var units = Standardization.For(family, sample);
        double[] sorted = Standardization.Rounded(units.Apply(sample)).Values.ToArray();

        // An end may lie on an extreme value, so the way back must undo the rounding of those two.
        double unit = (sample.Values[^1] - sample.Values[0]) / (sorted[^1] - sorted[0]);
        units = new(-sorted[0] < sorted[^1] ? sample.Values[0] - (unit * sorted[0]) : sample.Values[^1] - (unit * sorted[^1]), unit);
        LambdaCurve[] matched = Matched(sorted), starts = [.. matched, .. StartingShapes.SelectMany(shape => new[] { shape, shape.Mirror }).Distinct()];
        (List<LambdaSearch> maxima, bool metSpike) = Maxima(sorted, Screened(sorted, matched, starts, options) ?? [], options);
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

        LambdaSearch best = maxima[0];
        maxima.RemoveAll(search => search.Value < best.Value - Rivalry);
        best.CloseEnds(options.Cancellation);
        LambdaDistribution?[] members = [.. maxima.Select(search => Covering(search.Curve.Plain, units, sample))];
        return members[0] is null
            ? FitOutcome.Failed(
                $"The fit of {family.Id} by {Method} is lost to rounding in the data's units. Subtract a constant from the data.")
            : FitOutcome.Ok([.. members.OfType<IDistribution>()]) with
            {
                SelectedBy = maxima.Count > 1 ? SelectionRule.Likelihood : null,
                Warnings = [.. Warnings(best, sample)],
            };
    }

    private static IEnumerable<string> Warnings(LambdaSearch best, Sample sample)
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
                + $"the search stops at {Text.Number(LambdaSearch.LargestExponent)}.";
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
    private (List<LambdaSearch> Maxima, bool MetSpike) Maxima(double[] sorted, IEnumerable<LambdaCurve> starts, FitOptions options)
    {
        var maxima = new List<LambdaSearch>();
        bool metSpike = false;
        foreach (LambdaCurve shape in starts)
        {
            var search = new LambdaSearch(this, sorted, shape);
            if (search.Run(maxima, options.Cancellation) && !maxima.Exists(known => Math.Abs(known.Value - search.Value) < 1e-5))
            {
                maxima.Insert(maxima.Count(known => known.Value > search.Value), search);
            }

            metSpike |= search.IsSpike;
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
        List<LambdaSearch> maxima = Maxima(outline, starts, options).Maxima;
        return matched.Take(1).Append(starts[matched.Length])
            .Concat(maxima.Where(search => search.Value > maxima[0].Value - 3).Select(search => search.Curve));
    }

    // Trimming keeps the matched shapes sensible when the tails are heavy.
    private LambdaCurve[] Matched(double[] sorted)
    {
        var trim = new Trim(1, 1);
        LMomentEquations equations = Equations(trim);
        return
        [
            .. equations.Solve(SampleStatistics.LMoments(sorted, equations.Order, trim)).Select(member => member.Curve)
                .Where(curve => curve.LowerWeight >= 0 && curve.UpperWeight >= 0 && curve.LargestExponent < 50),
        ];
    }
}
