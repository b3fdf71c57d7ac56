namespace Tailfit.Numerics;

/// <summary>
/// The search of Nelder and Mead (1965), "A simplex method for function minimization", for where derivatives fail. It is
/// restarted until that brings nothing, since a simplex can collapse along a ridge.
/// </summary>
internal static class Simplex
{
    /// <summary>Moves the point to a maximum in the box. Returns its value, and whether the search came to rest.</summary>
    public static (double Value, bool Settled) Maximize(Func<double[], double> function,
        double[] point, Interval[] box, double tolerance)
    {
        int[] free = [.. Enumerable.Range(0, point.Length).Where(i => box[i].Lower < box[i].Upper)];
        double Defined(double[] at) => function(at) is double height && !double.IsNaN(height) ? height : double.NegativeInfinity;
        double value = Defined(point);
        for (int restart = 0; restart < 5; restart++)
        {
            double before = value;
            value = Run(Defined, point, box, free, (restart % 2 == 0 ? 0.03 : -0.01) / (1 + restart), tolerance / 100);
            if (restart > 0 && value - before < tolerance)
            {
                return (value, true);
            }
        }

        return (value, false);
    }

    private static double Run(Func<double[], double> function, double[] point, Interval[] box,
        int[] free, double size, double tolerance)
    {
        int last = free.Length;
        double[][] corners = [.. Enumerable.Range(0, last + 1).Select(_ => point.ToArray())];
        for (int k = 0; k < last; k++)
        {
            corners[k][free[k]] += box[free[k]].Contains(point[free[k]] + size) ? size : -size;
        }

        double[] losses = Array.ConvertAll(corners, corner => -function(corner)), centre = [.. point], trial = [.. point];
        bool TryReplaceWorst(double reach)
        {
            foreach (int i in free)
            {
                trial[i] = Math.Clamp(centre[i] + (reach * (corners[last][i] - centre[i])), box[i].Lower, box[i].Upper);
            }

            double loss = -function(trial);
            if (!(loss < losses[last]))
            {
                return false;
            }

            (losses[last], corners[last], trial) = (loss, trial, corners[last]);
            return true;
        }

        Array.Sort(losses, corners);
        for (int iteration = 0; iteration < 120 * last && !(losses[last] - losses[0] < tolerance); iteration++)
        {
            foreach (int i in free)
            {
                centre[i] = 0;
                for (int k = 0; k < last; k++)
                {
                    centre[i] += corners[k][i] / last;
                }
            }

            bool reflected = TryReplaceWorst(-1);
            if (losses[last] < losses[0])
            {
                TryReplaceWorst(2);
            }
            else if (!(losses[last] < losses[last - 1]) && !TryReplaceWorst(0.5) && !reflected)
            {
                for (int k = 1; k <= last; k++)
                {
                    ShortVector.MultiplyAdd(corners[0], 1, corners[k], corners[k]);
                    ShortVector.Divide(corners[k], 2, corners[k]);
                    losses[k] = -function(corners[k]);
                }
            }

            Array.Sort(losses, corners);
        }

        corners[0].CopyTo(point, 0);
        return -losses[0];
    }
}
