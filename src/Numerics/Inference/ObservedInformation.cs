namespace Tailfit.Numerics;

/// <summary>The large-sample covariance of maximum-likelihood estimates, from the curvature of the log-likelihood.</summary>
internal static class ObservedInformation
{
    // One standard error from its top, a log-likelihood that is a parabola has fallen by 0.5.
    private const double LeastFall = 0.25;

    // With this many units in the outermost class, or in all, counts place an end point as they do any other parameter.
    private const int FullClass = 20, ManyUnits = 5000;

    /// <summary>
    /// The inverse of the observed information at the model's estimates, in the data's units, with zero rows for fixed
    /// parameters. It is withheld where the estimates are not asymptotically normal: Smith (1985), "Maximum likelihood
    /// estimation in a class of nonregular cases".
    /// </summary>
    public static Covariance Covariance(FittedModel model)
    {
        int count = model.Distribution.Parameters.Length;
        double[][] matrix = [.. Enumerable.Range(0, count).Select(_ => new double[count])];
        if (model.FreeParameters().Length == 0)
        {
            return Abstractions.Covariance.Of(matrix);
        }

        var surface = new LikelihoodSurface(model);
        if (model.Distribution.CountOutside(model.Sample) > 0 || surface.Estimate is not { } estimate)
        {
            return Withheld("The fit excludes some of the data, so it has no likelihood to take standard errors from.");
        }

        Chart chart = ChartAt(surface, estimate);
        if ((WhyOnBound(model) ?? WhyIrregular(surface.Objective, chart, estimate, IsHidden)) is { } reason)
        {
            return Withheld(reason);
        }

        // The chart's coordinates are far better conditioned than the parameters, to which the result is then carried.
        double value = chart.Value(chart.Origin);
        foreach ((double[] direction, double curvature) in PrincipalAxes(chart, surface.Objective))
        {
            if (double.IsNaN(curvature) || Slopes(chart, direction, Math.Min(1e-5, 1e-3 / Math.Sqrt(curvature))) is not { } slopes)
            {
                return Withheld("The likelihood does not fall away from the estimates in every direction, so the data do not "
                    + "determine all the parameters. Fix one, or use a family with fewer.");
            }

            if (Fall(chart, value, direction, 1 / Math.Sqrt(curvature)) < LeastFall)
            {
                return Withheld("The likelihood is far from a parabola at its top, as when the density has a kink, so its curvature "
                    + "would understate the errors. Use bootstrap intervals.");
            }

            for (int cell = 0; cell < count * count; cell++)
            {
                matrix[cell / count][cell % count] += slopes[cell / count] * slopes[cell % count] / curvature;
            }
        }

        return Abstractions.Covariance.Of(matrix);
    }

    /// <summary>Whether an estimated end point is so abrupt that the usual theory of the likelihood fails.</summary>
    public static bool HasAbruptEnd(FittedModel model) => new LikelihoodSurface(model) is { Estimate: { } estimate } surface
        && WhyIrregular(surface.Objective, ChartAt(surface, estimate), estimate, IsOutOfSight) is not null;

    /// <summary>The standard error of a quantity by the curvature at a maximum; NaN if the likelihood is not curved in every direction.</summary>
    public static double StandardError(LikelihoodSurface surface, IDistribution top, Func<IDistribution, double> quantity) =>
        Math.Sqrt(NeighboursOf(surface, top).Sum(axis => Math.Pow(axis.Slope(quantity), 2)));

    /// <summary>The members beside a maximum of the surface's objective, along each principal axis.</summary>
    public static Neighbours[] NeighboursOf(LikelihoodSurface surface, IDistribution top)
    {
        Chart chart = ChartAt(surface, top);
        IDistribution? At(double[] direction, double curvature, int sign) =>
            chart.Member(Moved(chart, direction, sign * Neighbours.Distance / Math.Sqrt(curvature)));
        return [.. PrincipalAxes(chart, surface.Objective)
            .Select(axis => new Neighbours(At(axis.Direction, axis.Curvature, -1), At(axis.Direction, axis.Curvature, 1)))];
    }

    // The eigenvectors of the Hessian at the chart's origin. The curvature along one is NaN unless it is clearly downwards.
    private static IEnumerable<(double[] Direction, double Curvature)> PrincipalAxes(Chart chart, Objective objective)
    {
        int size = chart.Origin.Length;
        double value = chart.Value(chart.Origin), least = 1e-5 * objective.Magnitude;
        var differences = new Differences(chart.Value, chart.Box(), least);
        differences.MeasureAxes(chart.Origin, value);
        differences.MeasureAxes(chart.Origin, value);
        differences.MeasurePairs(chart.Origin, value, secondOrder: true);
        double[] hessian = differences.Hessian, vectors = new double[size * size];
        SymmetricEigen.Decompose(hessian, vectors, size);
        for (int k = 0; k < size; k++)
        {
            double curvature = -hessian[(k * size) + k];
            yield return (vectors[(k * size)..((k + 1) * size)], differences.Active.Count == size && curvature > least ? curvature : double.NaN);
        }
    }

    private static Chart ChartAt(LikelihoodSurface surface, IDistribution estimate) =>
        new(surface.Space, surface.Objective, estimate, Chart.AnchorsFor(surface.Space, surface.Objective, estimate));

    private static double[] Moved(Chart chart, ReadOnlySpan<double> direction, double step)
    {
        double[] point = [.. chart.Origin];
        for (int i = 0; i < point.Length; i++)
        {
            point[i] += step * direction[i];
        }

        return point;
    }

    private static double Fall(Chart chart, double top, ReadOnlySpan<double> direction, double step) =>
        top - ((chart.Value(Moved(chart, direction, step)) + chart.Value(Moved(chart, direction, -step))) / 2);

    private static Covariance Withheld(string reason) => Abstractions.Covariance.Withheld(reason);

    private static string? WhyOnBound(FittedModel model)
    {
        foreach (int i in model.FreeParameters())
        {
            (Parameter parameter, double value) = (model.Distribution.Family.Parameters[i], model.Distribution.Parameters[i]);
            if (value == parameter.Domain.Lower || value == parameter.Domain.Upper)
            {
                return $"The estimate of {parameter.Name} lies on its bound, {Text.Number(value)}, where standard errors do not "
                    + "describe its uncertainty. Use bootstrap intervals.";
            }
        }

        return null;
    }

    private static string? WhyIrregular(Objective objective, Chart chart, IDistribution estimate, Func<Objective, Side, bool> isHarmless)
    {
        foreach (Side side in Objective.Sides)
        {
            if (double.IsFinite(Objective.End(estimate, side)) && Objective.Exponent(estimate, side) is >= 0.5 and double exponent
                && !isHarmless(objective, side) && IsEstimated(chart, side))
            {
                return $"The fit's {(side == Side.Lower ? "lower" : "upper")} end point is estimated, and its tail ends too abruptly "
                    + $"for standard errors to hold (tail exponent {Text.Number(exponent, 3)}; they need less than 0.5). "
                    + "Use bootstrap intervals.";
            }
        }

        return null;
    }

    // No value can be seen close to an end point that lies beyond the censoring limit.
    private static bool IsHidden(Objective objective, Side side)
    {
        ReadOnlySpan<double> values = objective.Sample.Values;
        foreach (CensoredGroup group in objective.Sample.Censored)
        {
            if (values.IsEmpty || (side == Side.Lower ? group.Upper <= values[0] : group.Lower >= values[^1]))
            {
                return true;
            }
        }

        return false;
    }

    // A few units in narrow classes show an end point much as exact values do, and mislead the likelihood ratio as much.
    private static bool IsOutOfSight(Objective objective, Side side)
    {
        if (objective.Sample is not { Values.IsEmpty: true, Count: < ManyUnits })
        {
            return IsHidden(objective, side);
        }

        CensoredGroup[] groups = objective.Sample.Censored.ToArray();
        CensoredGroup outermost = side == Side.Lower ? groups.MinBy(group => group.Upper) : groups.MaxBy(group => group.Lower);
        return double.IsInfinity(side == Side.Lower ? outermost.Lower : outermost.Upper) || outermost.Count >= FullClass;
    }

    private static bool IsEstimated(Chart chart, Side side)
    {
        double EndAt(int coordinate, double step)
        {
            double[] point = [.. chart.Origin];
            point[coordinate] += step;
            return chart.Member(point) is { } member ? Objective.End(member, side) : double.NaN;
        }

        return chart.Space.CanShift
            || Enumerable.Range(0, chart.Origin.Length).Any(i => Math.Abs(EndAt(i, 1e-3) - EndAt(i, -1e-3)) > 1e-12);
    }

    // The derivatives of the parameters, in the data's units, along one direction of the chart.
    private static double[]? Slopes(Chart chart, ReadOnlySpan<double> direction, double step)
    {
        if (chart.Member(Moved(chart, direction, step)) is not { } first || chart.Member(Moved(chart, direction, -step)) is not { } second)
        {
            return null;
        }

        // A parameter's map to the data's units is linear, and its offset drops out of a difference.
        return [.. first.Family.Parameters.Select((parameter, i) => (first.Parameters[i] - second.Parameters[i]) / (2 * step)
            * (parameter.Role is ParameterRole.LogScale or ParameterRole.Log10Scale
            ? 1 : parameter.Rescale(1, 0, chart.Space.Units.Unit)))];
    }
}
