namespace Tailfit.Numerics;

/// <summary>
/// Confidence intervals that hold every value which a likelihood-ratio test would accept, for any family, censoring and fixed
/// parameters. They are taken about the likelihood's maximum nearest the model's estimates. An end that the profile never
/// reaches is the end of the quantity's range, often infinite. An end that could not be computed is NaN.
/// </summary>
internal static class ProfileLikelihood
{
    /// <summary>The interval for a quantile.</summary>
    /// <param name="model">The fit.</param>
    /// <param name="p">The quantile's probability.</param>
    /// <param name="level">The confidence level, strictly between 0 and 1.</param>
    public static Interval QuantileInterval(FittedModel model, Probability p, double level) => QuantileInterval(model, p, level, isModified: false);

    /// <summary>The interval for a quantile, if asked by the <see cref="ModifiedRoot"/>.</summary>
    public static Interval QuantileInterval(FittedModel model, Probability p, double level, bool isModified)
    {
        RequireLevel(level);
        double estimate = model.Distribution.Quantile(p);
        if (model.FreeParameters().Length == 0)
        {
            return new(estimate, estimate);
        }

        var surface = new LikelihoodSurface(model);
        Standardization units = surface.Space.Units;
        double spread = surface.Objective.Outline.Spread + (Math.Abs(estimate - model.Distribution.Quantile(0.5)) / units.Unit);

        // A quantile that is confined to one side of the origin is followed in logarithms.
        Interval support = surface.Estimate?.Support ?? Interval.All;
        if (!surface.Space.CanShift && support.Lower == 0 && estimate > units.Origin)
        {
            double size = estimate - units.Origin;
            Interval ratios =
                Ends(surface, member => Math.Sinh(Math.Log(member.Quantile(p) * units.Unit / size)), 1, level, isShape: false, isModified);
            return new(units.Origin + (size * Math.Exp(Math.Asinh(ratios.Lower))),
                units.Origin + (size * Math.Exp(Math.Asinh(ratios.Upper))));
        }

        Interval ends = Ends(surface, member => member.Quantile(p), spread, level, isShape: false, isModified);
        return new(units.Origin + (units.Unit * ends.Lower), units.Origin + (units.Unit * ends.Upper));
    }

    /// <summary>The interval for a parameter. That of a fixed parameter is its value alone.</summary>
    /// <param name="model">The fit.</param>
    /// <param name="index">The parameter's position in its family.</param>
    /// <param name="level">The confidence level, strictly between 0 and 1.</param>
    public static Interval ParameterInterval(FittedModel model, int index, double level) => ParameterInterval(model, index, level, isModified: false);

    /// <summary>The interval for a parameter, if asked by the <see cref="ModifiedRoot"/>.</summary>
    public static Interval ParameterInterval(FittedModel model, int index, double level, bool isModified)
    {
        RequireLevel(level);
        Parameter parameter = model.Distribution.Family.Parameters[index];
        if (model.Options.Fixed.TryGetValue(parameter.Name, out double known))
        {
            return new(known, known);
        }

        var surface = new LikelihoodSurface(model);
        var axis = new Axis(parameter, index);
        bool isLogarithm = parameter.Role is ParameterRole.LogScale or ParameterRole.Log10Scale;
        double Coordinate(double value) => isLogarithm ? value : axis.ToCoordinate(value);
        double centre = Coordinate(surface.Space.Units.Apply(parameter, model.Distribution.Parameters[index]));

        // The walk takes logarithms far out, which an axis has already done.
        double Quantity(IDistribution member) => Math.Sinh(Coordinate(member.Parameters[index]) - centre);
        double Value(double quantity) => surface.Space.Units.Undo(
            parameter, isLogarithm ? centre + Math.Asinh(quantity) : axis.ToValue(centre + Math.Asinh(quantity)));

        Interval ends = Ends(surface, Quantity, 1, level, parameter.Role == ParameterRole.Shape, isModified);
        return new(Value(ends.Lower), Value(ends.Upper));
    }

    private static void RequireLevel(double level)
    {
        if (!(level > 0 && level < 1))
        {
            throw new ArgumentOutOfRangeException(nameof(level), level, "A confidence level must lie strictly between 0 and 1.");
        }
    }

    private static Interval Ends(LikelihoodSurface surface, Func<IDistribution, double> quantity,
        double spread, double level, bool isShape, bool isModified)
    {
        if (surface.SearchFrom(surface.Estimate) is not { Termination: Termination.Maximum } top)
        {
            return new(double.NaN, double.NaN);
        }

        double target = StandardNormal.Quantile(Probability.FromUpper((1 - level) / 2)), error = spread / Math.Sqrt(surface.Objective.Terms);

        // That guess is far too large for tight data or large groups, and the walk would then leap past the end of the interval.
        if (ObservedInformation.StandardError(surface, top.Member, quantity) is > 0 and double local && local < error / 3)
        {
            error = 2 * local;
        }

        ModifiedRoot? modified = isModified ? new(surface, top.Member) : null;
        double End(int direction) =>
            direction * new ProfileWalk(surface, top, member => direction * quantity(member), error).To(target, isShape, modified);
        return new(End(-1), End(1));
    }
}
