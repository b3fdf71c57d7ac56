namespace Tailfit.Numerics;

/// <summary>
/// Follows the profile likelihood of any quantity upwards from the maximum. The quantity is not held but pulled: whatever
/// maximizes ℓ − w(v − t)²/2, with v the scaled quantity, lies exactly on the profile, whose slope there is −w(t − v). So no
/// family has to be rewritten in terms of the quantity, and the secant method finds the pull t that gives the wanted fall.
/// </summary>
/// <param name="surface">The likelihood.</param>
/// <param name="top">Its maximum.</param>
/// <param name="quantity">The quantity.</param>
/// <param name="error">A rough standard error of the quantity.</param>
internal sealed class ProfileWalk(LikelihoodSurface surface, SearchResult top, Func<IDistribution, double> quantity, double error)
{
    private const int MostPulls = 40;

    // A search that runs out of steps costs a hundred others, and a walk that has met this many is lost.
    private const int MostUnfinished = 8;

    // r* − r changes slowly along the profile, so it is taken only when the root comes within these shares of its target.
    private static readonly double[] Nearness = [0.2, 0.03];

    private readonly double estimate = quantity(top.Member);
    private IDistribution inside = top.Member;
    private double stiffness = 4;
    private int unfinished;
    private Side? wall;

    /// <summary>The quantity's value where the root of twice the fall in log-likelihood reaches the deviate.</summary>
    /// <param name="deviate">The normal deviate of the confidence level.</param>
    /// <param name="isShape">Whether the quantity is a shape, and so goes on where the likelihood has become unbounded.</param>
    /// <param name="modified">If given, it is the modified root r* that has to reach the deviate.</param>
    public double To(double deviate, bool isShape, ModifiedRoot? modified)
    {
        double target = deviate;
        int shifts = modified is null ? Nearness.Length : 0;
        double pull = Math.Min(1, target), weak = 0, strong = double.PositiveInfinity, reached = double.NaN;
        (double Pull, double Root) last = default;
        for (int attempt = 0; attempt < MostPulls && unfinished < MostUnfinished; attempt++)
        {
            if (Pull(pull) is not { } result)
            {
                (strong, pull) = (pull, (weak + pull) / 2);
                continue;
            }

            double v = Scaled(result.Member), slope = stiffness * (pull - v);
            double fall = top.Value - result.Value - (slope * (pull - v) / 2), root = Math.Sqrt(2 * Math.Max(0, fall));
            if (shifts < Nearness.Length && Math.Abs(root - target) < Nearness[shifts] * target)
            {
                SetPull(pull);
                double shifted = Math.Max(deviate / 2, deviate - modified!.Shift(result.Member, Scaled, root));
                surface.Objective.Penalty = null;
                shifts++;

                // The pulls that were too strong or too weak for the old target need not be so for the new.
                if (shifted > target)
                {
                    strong = double.PositiveInfinity;
                }
                else
                {
                    (inside, weak, reached) = (top.Member, 0, double.NaN);
                }

                target = shifted;
            }

            double next = v + ((target - root) * root / slope);
            bool isThere = Math.Abs(root - target) < 3e-4 * target && slope > 0;
            bool isStuck = root < target && Math.Abs(v - reached) < 1e-5 && pull > 1.5 * weak
                && slope > 30 * Math.Sqrt(surface.Objective.Terms);
            if ((isThere || isStuck) && HigherBranch(pull, result) is { } higher)
            {
                (inside, weak, strong, reached, last) = (higher, 0, double.PositiveInfinity, double.NaN, default);
                continue;
            }

            if (isThere || isStuck)
            {
                return isThere ? Unscaled(next)
                    : wall is { } side && isShape && Objective.Exponent(result.Member, side) > 0.999 ? double.PositiveInfinity
                    : IsConfined(result) ? quantity(result.Member) : double.NaN;
            }

            if (root < target)
            {
                if (v > 25 || (v > 2 && Math.Abs(slope) < 1e-3 * ((target * target / 2) - fall)))
                {
                    return double.PositiveInfinity;
                }

                (weak, reached, inside) = (pull, v, result.Member);
            }
            else
            {
                strong = pull;
            }

            double farthest = Math.Max(v, weak) + 1.5 + (4 * Math.Max(0, pull - v));
            double secant = pull + ((target - root) * (pull - last.Pull) / (root - last.Root));
            bool isSlow = double.IsFinite(strong) && attempt > 3 && Math.Abs(root - target) > Math.Abs(last.Root - target) / 2;
            last = (pull, root);
            pull = isSlow ? double.NaN : attempt == 0 ? next + (target * slope / (root * stiffness)) : secant;
            if (strong - weak < 1e-3 && stiffness < 1e5)
            {
                // The pull jumps across the target, over a stretch where the profile bends upwards.
                (weak, strong, pull, stiffness) = (Scaled(inside), double.PositiveInfinity, Scaled(inside) + 0.1, 20 * stiffness);
            }
            else if (!(pull > weak && pull < Math.Min(strong, farthest)))
            {
                pull = Math.Min(farthest, (weak + strong) / 2);
            }
        }

        return double.NaN;
    }

    // Far out, where the profile of a high quantile flattens, this becomes a logarithm.
    private double Scaled(IDistribution member) => Math.Asinh((quantity(member) - estimate) / error);

    private double Unscaled(double v) => estimate + (error * Math.Sinh(v));

    // Whether the data or a bound keep the quantity from going further, and not a fault of the search.
    private bool IsConfined(SearchResult result) => result.Termination == Termination.Edge
        || Objective.Sides.Any(side => surface.Objective.Gap(result.Member, side) < 1e-3 * surface.Objective.Outline.Spread)
        || result.Member.Family.Parameters.Zip(result.Member.Parameters.ToArray())
            .Any(pair => pair.Second == pair.First.Domain.Lower || pair.Second == pair.First.Domain.Upper);

    // The walk follows one ridge, and the likelihood may have another that is higher here.
    private IDistribution? HigherBranch(double pull, SearchResult result)
    {
        if (surface.Space.Dimension == 0)
        {
            return null;
        }

        SetPull(pull);
        SearchResult? best = LikelihoodSearch.Search(surface.Space, surface.Objective, FitOptions.Default, null, 3).FirstOrDefault();
        surface.Objective.Penalty = null;
        return best?.Termination == Termination.Maximum && best.Value > result.Value + 1e-3 ? best.Member : null;
    }

    private void SetPull(double pull) => surface.Objective.Penalty = member =>
        wall is { } side && Objective.Exponent(member, side) > 1
        ? double.PositiveInfinity
        : stiffness / 2 * Math.Pow(Scaled(member) - pull, 2);

    private SearchResult? Pull(double pull)
    {
        SetPull(pull);
        SearchResult? result = surface.SearchFrom(inside);

        // Members of infinite density are no candidates for the estimate, and so none for the interval.
        if (result?.Termination == Termination.Spike && wall is null)
        {
            wall = result.Side;
            result = surface.SearchFrom(inside);
        }

        surface.Objective.Penalty = null;
        unfinished += result?.Termination == Termination.Unfinished ? 1 : 0;
        return result?.Termination is Termination.Spike or Termination.Degenerate or Termination.Unfinished ? null : result;
    }
}
