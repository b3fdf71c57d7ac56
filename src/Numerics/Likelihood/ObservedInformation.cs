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

        LocalCoordinates local = CoordinatesAt(surface, estimate);
        if ((WhyOnBound(model) ?? WhyIrregular(surface.Objective, local, estimate, IsHidden)) is { } reason)
        {
            return Withheld(reason);
        }

        // The local coordinates are far better conditioned than the parameters, to which the result is then carried.
        double value = local.Value(local.Origin);
        foreach ((double[] direction, double curvature) in ConjugateAxes(local, surface.Objective))
        {
            if (double.IsNaN(curvature) || Slopes(local, direction, Math.Min(1e-5, 1e-3 / Math.Sqrt(curvature))) is not { } slopes)
            {
                return Withheld("The likelihood does not fall away from the estimates in every direction, so the data do not "
                    + "determine all the parameters. Fix one, or use a family with fewer.");
            }

            if (Fall(local, value, direction, 1 / Math.Sqrt(curvature)) < LeastFall)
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
        && WhyIrregular(surface.Objective, CoordinatesAt(surface, estimate), estimate, IsOutOfSight) is not null;

    /// <summary>The standard error of a quantity by the curvature at a maximum; NaN if the likelihood is not curved in every direction.</summary>
    public static double StandardError(LikelihoodSurface surface, IDistribution top, Func<IDistribution, double> quantity) =>
        Math.Sqrt(NeighboursOf(surface, top).Sum(axis => Math.Pow(axis.Slope(quantity), 2)));

    /// <summary>The members beside a maximum of the surface's objective, along each conjugate axis.</summary>
    public static Neighbours[] NeighboursOf(LikelihoodSurface surface, IDistribution top)
    {
        LocalCoordinates local = CoordinatesAt(surface, top);
        IDistribution? At(double[] direction, double curvature, int sign) =>
            local.Member(Moved(local, direction, sign * Neighbours.Distance / Math.Sqrt(curvature)));
        return [.. ConjugateAxes(local, surface.Objective)
            .Select(axis => new Neighbours(At(axis.Direction, axis.Curvature, -1), At(axis.Direction, axis.Curvature, 1)))];
    }

    // Unit vectors along which the estimates are uncorrelated. Their curvatures are NaN unless all are clearly downwards.
    private static (double[] Direction, double Curvature)[] ConjugateAxes(LocalCoordinates local, Objective objective)
    {
        int size = local.Origin.Length;
        double value = local.Value(local.Origin), least = 1e-5 * objective.Magnitude;
        var differences = new Differences(local.Value, local.Box(), least);
        differences.MeasureAxes(local.Origin, value);
        differences.MeasureAxes(local.Origin, value);
        differences.MeasurePairs(local.Origin, value, secondOrder: true);
        var cholesky = new Cholesky(new double[size * size], size);
        double[] information = Array.ConvertAll(differences.Hessian, entry => -entry);
        bool isPeak = differences.Active.Count == size && cholesky.TryFactor(information, -least) && cholesky.TryFactor(information);
        var axes = new (double[] Direction, double Curvature)[size];
        for (int k = 0; k < size; k++)
        {
            double[] direction = new double[size];
            direction[k] = 1;
            cholesky.SolveUpper(direction);
            double error = isPeak ? Math.Sqrt(direction.Sum(entry => entry * entry)) : double.NaN;
            axes[k] = (Array.ConvertAll(direction, entry => entry / error), 1 / (error * error));
        }

        return axes;
    }

    private static LocalCoordinates CoordinatesAt(LikelihoodSurface surface, IDistribution estimate) =>
        new(surface.Space, surface.Objective, estimate, LocalCoordinates.AnchorsFor(surface.Space, surface.Objective, estimate));

    private static double[] Moved(LocalCoordinates local, ReadOnlySpan<double> direction, double step)
    {
        double[] point = [.. local.Origin];
        for (int i = 0; i < point.Length; i++)
        {
            point[i] += step * direction[i];
        }

        return point;
    }

    private static double Fall(LocalCoordinates local, double top, ReadOnlySpan<double> direction, double step) =>
        top - ((local.Value(Moved(local, direction, step)) + local.Value(Moved(local, direction, -step))) / 2);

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

    private static string? WhyIrregular(Objective objective, LocalCoordinates local, IDistribution estimate, Func<Objective, Side, bool> isHarmless)
    {
        foreach (Side side in Objective.Sides)
        {
            if (double.IsFinite(Objective.End(estimate, side)) && Objective.Exponent(estimate, side) is >= 0.5 and double exponent
                && !isHarmless(objective, side) && IsEstimated(local, side))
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

    private static bool IsEstimated(LocalCoordinates local, Side side)
    {
        double EndAt(int coordinate, double step)
        {
            double[] point = [.. local.Origin];
            point[coordinate] += step;
            return local.Member(point) is { } member ? Objective.End(member, side) : double.NaN;
        }

        return local.Space.CanShift
            || Enumerable.Range(0, local.Origin.Length).Any(i => Math.Abs(EndAt(i, 1e-3) - EndAt(i, -1e-3)) > 1e-12);
    }

    // The derivatives of the parameters, in the data's units, along one direction of the local coordinates.
    private static double[]? Slopes(LocalCoordinates local, ReadOnlySpan<double> direction, double step)
    {
        if (local.Member(Moved(local, direction, step)) is not { } first || local.Member(Moved(local, direction, -step)) is not { } second)
        {
            return null;
        }

        // A parameter's map to the data's units is linear, and its offset drops out of a difference.
        return [.. first.Family.Parameters.Select((parameter, i) => (first.Parameters[i] - second.Parameters[i]) / (2 * step)
            * (parameter.Role is ParameterRole.LogScale or ParameterRole.Log10Scale
            ? 1 : parameter.Rescale(1, 0, local.Space.Units.Unit)))];
    }
}
