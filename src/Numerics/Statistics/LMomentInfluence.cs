namespace Tailfit.Numerics;

/// <summary>
/// The large-sample behaviour of any <see cref="LMomentFitter"/>: an estimate's error is the mean of ψ(F(x)) over the data.
/// For an L-moment ∫ Q·w dp the influence function ψ has the slope w·Q′ and the mean 0: Chernoff, Gastwirth and Johns (1967),
/// "Asymptotic distribution of linear combinations of functions of order statistics". The fitter's own equations carry that
/// over to the parameters.
/// </summary>
public sealed class LMomentInfluence
{
    private readonly double[][] functions;

    private LMomentInfluence(LogitGrid grid, double[][] functions) => (Grid, this.functions) = (grid, functions);

    /// <summary>The probabilities at which the influence functions are given.</summary>
    public LogitGrid Grid { get; }

    /// <summary>The covariance of the estimates for the model's sample size, or the reason why there is none.</summary>
    internal static Covariance Covariance(FittedModel model) => Of(model, out string? reason) is { } influence
        ? Abstractions.Covariance.Of(Array.ConvertAll(
            influence.functions, row =>
                Array.ConvertAll(influence.functions, column => influence.Grid.Product(row, column) / model.Sample.Count)))
        : Abstractions.Covariance.Withheld(reason!);

    /// <summary>The influence functions at the model's distribution; null, with the reason, where the theory fails.</summary>
    public static LMomentInfluence? Of(FittedModel model, out string? reason)
    {
        if (model.Fitter is not LMomentFitter fitter)
        {
            reason = $"The method {model.Fitter.Method} does not say which L-moments it matches.";
            return null;
        }

        Standardization units = Standardization.For(model.Distribution);
        units = fitter.Transform is null ? units : units with { Origin = 0 };
        (units, IDistribution member) = units.Apply(
            model.Distribution) is { } standard ? (units, standard) : (new(0, 1), model.Distribution);
        IDistribution matched = fitter.Transform is { } transform ? new Transformed(member, transform) : member;
        Trim trim = fitter.Trimming(model.Options);
        TailExponents tails = matched.TailExponents;

        // In a tail ψ² dp dies out in logit p at this rate.
        double lowerDecay = 1 + (2 * Math.Min(0, tails.Lower + trim.Lower)), upperDecay = 1
            + (2 * Math.Min(0, tails.Upper + trim.Upper));
        if (!(Math.Min(lowerDecay, upperDecay) > 1e-6))
        {
            reason = $"The fitted tail is so heavy that the estimates by {fitter.Method} have no finite variance.";
            return null;
        }

        int order = fitter.Order(model.Family, model.Options);
        double[] lmoments = matched.LMoments(Math.Max(2, order), trim);
        var grid = new LogitGrid(new(-Reach(matched, -1, lowerDecay), Reach(matched, 1, upperDecay)), lowerDecay, upperDecay);
        double[][] ofTargets = TargetFunctions(grid, matched, lmoments, trim), functions = new double[member.Parameters.Length][];
        double[][]? slopes = new LMomentJacobian(model, fitter, member).Slopes(lmoments, order);
        for (int k = 0; slopes is not null && k < functions.Length; k++)
        {
            Parameter parameter = member.Family.Parameters[k];
            double perUnit = parameter.Role is ParameterRole.Location or ParameterRole.Scale ? units.Unit
                : parameter.Role == ParameterRole.InverseScale ? 1 / units.Unit
                : 1;
            functions[k] = new double[grid.Points.Length];
            for (int r = 0; r < order && !model.Options.Fixed.ContainsKey(parameter.Name); r++)
            {
                AddMultiple(functions[k], perUnit * slopes[r][k], ofTargets[r]);
            }
        }

        bool isSmooth = slopes is not null
            && Array.TrueForAll(functions, function => double.IsFinite(grid.Product(function, function)));
        reason = isSmooth ? null : $"The fit lies at an edge of what {model.Family.Id} can match by {fitter.Method}, "
            + "where the estimates do not vary smoothly with the L-moments.";
        return isSmooth ? new LMomentInfluence(grid, functions) : null;
    }

    /// <summary>ψ of the parameter at this position, at the points of <see cref="Grid"/>: 0 for a fixed parameter.</summary>
    public ReadOnlySpan<double> Function(int parameter) => functions[parameter];

    // A quantile function can overflow, or lose sight of a tail, before the integrand has died out.
    private static double Reach(IDistribution distribution, int side, double decay)
    {
        double reach = Math.Min(300, 36 / decay);
        while (reach > 10 && !double.IsFinite(distribution.QuantileDensity(Probability.FromLogit(side * (reach + 1)))))
        {
            reach *= 0.75;
        }

        return reach;
    }

    // The influence functions of l1, l2, t3, t4, …
    private static double[][] TargetFunctions(LogitGrid grid, IDistribution distribution, double[] lmoments, Trim trim)
    {
        var steps = new LMomentStep[lmoments.Length];
        LMomentStep.Fill(steps, trim, double.PositiveInfinity);
        double logConstant = LogGamma.Of(trim.Lower + trim.Upper + 2) - LogGamma.Of(trim.Lower + 1) - LogGamma.Of(trim.Upper + 1);
        double[] slope = grid.Tabulate(p => Math.Exp(
            logConstant + (trim.Lower * p.LogLower) + (trim.Upper * p.LogUpper)
                + Math.Log(Math.Max(0, distribution.QuantileDensity(p)))));
        double[] previous = new double[slope.Length], ones = grid.Tabulate(_ => 1);
        double[][] functions = new double[lmoments.Length][];
        for (int r = 0; r < functions.Length; r++)
        {
            functions[r] = grid.Integrate(slope);
            AddMultiple(functions[r], -grid.Product(functions[r], ones), ones);
            if (r >= 2)
            {
                AddMultiple(functions[r], -lmoments[r], functions[1]);
                functions[r] = Array.ConvertAll(functions[r], value => value / lmoments[1]);
            }

            for (int i = 0; i < slope.Length; i++)
            {
                (previous[i], slope[i]) = (slope[i], steps[r].Next(grid.Points[i].Lower, slope[i], previous[i]));
            }
        }

        return functions;
    }

    private static void AddMultiple(double[] sum, double factor, double[] term)
    {
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] += factor * term[i];
        }
    }

    private sealed class Transformed(IDistribution inner, Func<double, double> transform) : Distribution(inner.Family, [])
    {
        protected override double QuantileCore(Probability p) => transform(inner.Quantile(p));
    }
}
