namespace Tailfit.Plugins.Estimators;

/// <summary>
/// Least squares or least absolute deviations of the ordered values from their expected or median positions: Gilchrist (2000),
/// "Statistical Modelling with Quantile Functions".
/// </summary>
internal sealed class OrderStatisticFitter(bool absolute, bool median)
    : Fitter(null, (absolute ? "lad" : "ls") + (median ? "-median" : ""), FitterAbilities.FixedParameters)
{
    private const int LargestScanned = 2000;

    protected override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options)
    {
        var space = new ShapeSpace(family, options, Standardization.For(family, sample));
        Sample standard = space.Units.Apply(sample);
        double[] values = (space.Dimension > 1 ? Standardization.Rounded(standard) : standard).Values.ToArray();
        List<Placement> ends = Search(space, values, options);
        Placement? best = ends.Find(end => end.Trouble is null);
        string criterion = absolute ? "sum of absolute deviations" : "sum of squares";
        if (best is null || InDataUnits(best) is not { } member)
        {
            string remedy = median ? "lmom" : $"{Method}-median, lmom";
            return FitOutcome.NoSolution($"{family.Id} has no fit by {Method}: "
                + (ends.FirstOrDefault()?.Trouble is { } trouble ? $"the {criterion} keeps falling {trouble}"
                : "no member can be laid over the data")
                + $". Use {remedy} or another family.");
        }

        double unit = absolute ? space.Units.Unit : space.Units.Unit * space.Units.Unit;
        return FitOutcome.Ok(member) with
        {
            Diagnostics = new Dictionary<string, double> { [absolute ? "sumOfDeviations" : "sumOfSquares"] = best.Loss * unit },
            Warnings = ends[0].Loss < 0.999 * best.Loss
                ? [$"This is a local minimum. Elsewhere the {criterion} keeps falling {ends[0].Trouble}."]
                : [],
        };
    }

    protected override string? WhyNotApplicable(IFamily family, Sample sample, FitOptions options) =>
        PositiveData.Objection(family, sample, options);

    private static IDistribution? InDataUnits(Placement end) =>
        end.Space.Move(end.Shape, end.Shift, end.Factor) is { } member ? end.Space.ToDataUnits(member) : null;

    // The ends of the descents, lowest first.
    private List<Placement> Search(ShapeSpace space, double[] values, FitOptions options)
    {
        int n = values.Length;
        Func<IDistribution, double[]?> scores = median ? Scores.Median(n) : options.ApproximateScores
            ? Scores.Approximate(n) : Scores.Expected(n);
        var regression = new ShapeRegression(values, scores, options.Cancellation) { IsPlaced = true, IsAbsolute = absolute };
        IDistribution? hint = space.FromDataUnits(options.Start);
        if (hint is null && n > LargestScanned && space.Dimension > 0)
        {
            double[] thinned = [.. Enumerable.Range(1, 500).Select(i => values[(int)((long)i * n / 501)])];
            hint = Search(space, thinned, options with { ApproximateScores = true }).FirstOrDefault()?.Shape;
        }

        if (regression.Place(space, hint) is { } near && regression.Descend(near) is var end
            && (end.Trouble is null || n > LargestScanned))
        {
            return [end];
        }

        List<Placement> Scan(bool wide) =>
            [.. space.Scan(wide).Select(shape => regression.Place(space, shape)).OfType<Placement>()];
        List<Placement> starts = Scan(wide: false) is { Count: > 0 } grid ? grid : Scan(wide: true);
        int descents = space.Dimension switch { <= 1 => 2, 2 => 5, _ => 12 };
        return [.. starts.OrderBy(start => start.Loss).Take(descents).Select(regression.Descend).OrderBy(found => found.Loss)];
    }
}
