namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>
/// What estimation takes from the covariance of the empirical process: Σ g(s)·e(t) + e(s)·g(t), over pairs of functions.
/// With g = ∂F/∂θ, an estimator's influence ψ, h = ∫ψ and Σ = ∫ψψ′, the partner is e = h − Σg/2: Durbin (1973), "Weak
/// convergence of the sample distribution function when parameters are estimated".
/// </summary>
internal static class EstimationEffect
{
    private const double Reach = 48;

    /// <summary>
    /// The pairs at these points for an efficient estimator that sees the lowest share of the units; null if they are
    /// singular.
    /// </summary>
    public static (double[] G, double[] E)[]? OfLikelihood(IDistribution member, int[] free, double share, Probability[] points)
    {
        // Towards an end point that moves, the squared score dies out in logit p at the rate 1 − 2λ.
        TailExponents moving = MovingEnds(member, free);
        Probability last = Probability.FromLower(share);
        var grid = share < 1
            ? new LogitGrid(new(Math.Min(0, last.Logit) - Reach, last.Logit), 1 - (2 * moving.Lower))
            : new LogitGrid(new(-Reach, Reach), 1 - (2 * moving.Lower), 1 - (2 * moving.Upper));

        // Sensitivities that are orthonormal in the information turn g′I⁻¹g into a plain sum, with no ill-conditioned inverse.
        List<(double[] Values, double[] Score)> basis = [];
        double Information((double[] Values, double[] Score) a, (double[] Values, double[] Score) b) => grid.Product(a.Score, b.Score)
            + (share < 1 ? grid.Interpolate(a.Values, last) * grid.Interpolate(b.Values, last) * share * share * (1 - share) : 0);
        foreach (double[] values in Sensitivities(member, free, grid.Points.ToArray()))
        {
            (double[] Values, double[] Score) next = (values, grid.DeriveWithFactor(values));
            double whole = Information(next, next);
            foreach ((double[] Values, double[] Score) earlier in basis)
            {
                double overlap = Information(next, earlier);
                next = (Combine(1, next.Values, -overlap, earlier.Values), Combine(1, next.Score, -overlap, earlier.Score));
            }

            double own = Information(next, next);
            if (!(own > 1e-12 * whole))
            {
                return null;
            }

            basis.Add((Combine(1 / Math.Sqrt(own), next.Values, 0, next.Values),
                Combine(1 / Math.Sqrt(own), next.Score, 0, next.Score)));
        }

        return [.. basis.ConvertAll(entry => Array.ConvertAll(points, p => grid.Interpolate(entry.Values, p) * p.Lower * p.Upper))
            .Select(g => (g, Combine(0.5, g, 0, g)))];
    }

    /// <summary>The pairs at these points for an L-moment fit; null if it has no influence functions.</summary>
    public static (double[] G, double[] E)[]? OfLMoments(FittedModel model, int[] free, Probability[] points)
    {
        if (LMomentInfluence.Of(model, out _) is not { } influence)
        {
            return null;
        }

        LogitGrid grid = influence.Grid;
        double[][] g = Array.ConvertAll(
            Sensitivities(model.Distribution, free, points), values =>
                values.Select((value, i) => value * points[i].Lower * points[i].Upper).ToArray());
        var pairs = new (double[] G, double[] E)[free.Length];
        for (int k = 0; k < free.Length; k++)
        {
            double[] integral = grid.Integrate(influence.Function(free[k]));
            double[] partner = Array.ConvertAll(points, p => grid.Interpolate(integral, p) - integral[0]);
            for (int j = 0; j < free.Length; j++)
            {
                partner = Combine(1, partner, -grid.Product(influence.Function(free[k]), influence.Function(free[j])) / 2, g[j]);
            }

            pairs[k] = (g[k], partner);
        }

        return pairs;
    }

    /// <summary>The tail exponent of each finite end that moves with an estimated parameter, and 0 for any other end.</summary>
    public static TailExponents MovingEnds(IDistribution member, int[] free)
    {
        Interval support = member.Support;
        bool lowerMoves = false, upperMoves = false;
        foreach (int parameter in double.IsFinite(support.Lower) || double.IsFinite(support.Upper) ? free : [])
        {
            Interval moved = Neighbours(member, parameter)?.Above.Support ?? Interval.All;
            lowerMoves |= double.IsFinite(support.Lower) && moved.Lower != support.Lower;
            upperMoves |= double.IsFinite(support.Upper) && moved.Upper != support.Upper;
        }

        TailExponents tails = lowerMoves || upperMoves ? member.TailExponents : default;
        return new(lowerMoves ? tails.Lower : 0, upperMoves ? tails.Upper : 0);
    }

    // g / (p (1 − p)), which is −(∂Q/∂θ) / (dQ/dz): no evaluation leaves the support. NaN at an edge of the family.
    private static double[][] Sensitivities(IDistribution member, int[] free, Probability[] points)
    {
        double[] slopes = Array.ConvertAll(points, p => member.QuantileDensity(p) * p.Lower * p.Upper);
        return Array.ConvertAll(free, parameter =>
        {
            double[] values = new double[points.Length];
            if (Neighbours(member, parameter) is not { } near)
            {
                Array.Fill(values, double.NaN);
                return values;
            }

            for (int i = 0; i < values.Length; i++)
            {
                // Far out a quantile function can overflow or stand still, where its share of any integral is nil.
                double value = (near.Below.Quantile(points[i]) - near.Above.Quantile(points[i])) / (near.Gap * slopes[i]);
                values[i] = double.IsFinite(value) || Math.Abs(points[i].Logit) < 15 ? value : 0;
            }

            return values;
        });
    }

    private static (IDistribution Below, IDistribution Above, double Gap)? Neighbours(IDistribution member, int parameter)
    {
        double value = member.Parameters[parameter];
        for (double step = 2e-5 * Math.Max(0.2, Math.Abs(value)); step > 1e-9; step /= 30)
        {
            if (member.With(parameter, value - step) is { } below && member.With(parameter, value + step) is { } above)
            {
                return (below, above, 2 * step);
            }
        }

        return null;
    }

    private static double[] Combine(double a, double[] x, double b, double[] y)
    {
        double[] sum = new double[x.Length];
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] = (a * x[i]) + (b * y[i]);
        }

        return sum;
    }
}
