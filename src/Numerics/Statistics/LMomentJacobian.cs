namespace Tailfit.Numerics;

/// <summary>Differentiates a fitter's solution by the L-moments that it matches, along the branch of one member.</summary>
internal sealed class LMomentJacobian(FittedModel model, LMomentFitter fitter, IDistribution member)
{
    private readonly double[] centre = member.Parameters.ToArray();
    private readonly FitOptions options = model.Options with
    {
        Fixed = member.NamedParameters().Where(pair => model.Options.Fixed.ContainsKey(pair.Key)).ToDictionary(),
        Select = null,
        Start = member,
    };

    /// <summary>Row r holds each parameter's slope in target r; null if the branch ends or breaks here.</summary>
    public double[][]? Slopes(double[] lmoments, int order)
    {
        double[][] slopes = new double[order][];
        for (int r = 0; r < order; r++)
        {
            double unit = r < 2 ? lmoments[1] : 1;
            if ((Slope(lmoments, r, 2e-5 * unit) ?? Slope(lmoments, r, 1e-7 * unit)) is not { } slope)
            {
                return null;
            }

            slopes[r] = slope;
        }

        return slopes;
    }

    private double[]? Slope(double[] lmoments, int target, double step)
    {
        if (Solve(lmoments, target, step) is not { } above || Solve(lmoments, target, -step) is not { } below)
        {
            return null;
        }

        // On a smooth branch the member lies midway between its neighbours.
        double[] slope = new double[centre.Length], middle = new double[centre.Length];
        for (int k = 0; k < centre.Length; k++)
        {
            (slope[k], middle[k]) = ((above[k] - below[k]) / (2 * step), (above[k] + below[k]) / 2);
        }

        return Distance(middle) <= (0.02 * Distance(above)) + 1e-10 ? slope : null;
    }

    private double[]? Solve(double[] lmoments, int target, double step)
    {
        double[] moved = [.. lmoments];
        moved[target] += step;
        return fitter.Match(model.Family, moved, options).Solutions
            .Where(solution => solution.Family.Id == member.Family.Id)
            .Select(solution => solution.Parameters.ToArray())
            .MinBy(Distance);
    }

    private double Distance(double[] parameters)
    {
        double sum = 0;
        for (int k = 0; k < centre.Length; k++)
        {
            sum += Math.Abs(parameters[k] - centre[k]) / (1 + Math.Abs(centre[k]));
        }

        return sum;
    }
}
