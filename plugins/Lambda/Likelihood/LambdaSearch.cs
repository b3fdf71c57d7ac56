using System.Diagnostics.CodeAnalysis;

namespace Tailfit.Lambda;

/// <summary>One ascent of the likelihood of standardized data, from a given shape to a maximum or to the foot of a spike.</summary>
internal sealed class LambdaSearch
{
    /// <summary>The largest exponent. Beyond it a term has no effect to speak of.</summary>
    public const double LargestExponent = 1000;

    // With both exponents above the first, or one below the second, the density is a needle on a few values.
    private const double NeedleAbove = 10, NeedleBelow = -8;
    private const int MostSteps = 150;

    private readonly LambdaLikelihoodFitter fitter;
    private readonly double[] sorted, point;
    private readonly TrustRegion region;

    // An end "on" the extreme value leaves it a tail probability of 1e-6, which a change of units cannot round away.
    private readonly double edgeLogit;
    private AnchoredLikelihood surface;
    private Jet here;
    private bool isClosed;

    public LambdaSearch(LambdaLikelihoodFitter fitter, double[] sorted, LambdaCurve shape)
    {
        (this.fitter, this.sorted) = (fitter, sorted);
        edgeLogit = Math.Max(6 * Math.Log(10), Math.Log(sorted.Length) + 8);
        point = [0, 0, .. fitter.Coordinates(shape)];
        region = new TrustRegion(point.Length) { LargestRadius = 1.5 };
        for (int j = 2; j < point.Length; j++)
        {
            bool isShare = j == point.Length - 1 && fitter.HasShare;
            (region.Bounds[j], region.Scales[j]) = isShare
                ? (new Interval(0, 1), 0.25)
                : (new(-4, Math.Asinh(LargestExponent)), 0.6);
            point[j] = Math.Clamp(point[j], region.Bounds[j].Lower, region.Bounds[j].Upper);
        }

        // Quartiles place a start better, but only the extreme values make sure that a bounded one covers the data.
        Place(shape, anchoredAbove: 0.3);
        if (!double.IsFinite(Value))
        {
            Place(shape, anchoredAbove: 0);
        }
    }

    public LambdaCurve Curve { get; private set; }

    public double Value => here.Value;

    /// <summary>Whether the search has run towards an unbounded likelihood.</summary>
    public bool IsSpike { get; private set; }

    /// <summary>Whether an exponent has grown to its limit.</summary>
    public bool IsAtLimit => Curve.Plain.LargestExponent > LargestExponent / 2;

    /// <summary>Whether the support ends on the smallest (0) or largest (1) value.</summary>
    public bool EndsOnData(int side) => surface.IsAtExtreme(side) && Sign(side) * point[side] >= edgeLogit;

    /// <summary>Whether the two have the same ends on the data, and shapes within this many of the search's units.</summary>
    public bool IsBeside(LambdaSearch other, double distance) =>
        EndsOnData(0) == other.EndsOnData(0) && EndsOnData(1) == other.EndsOnData(1)
        && Enumerable.Range(2, point.Length - 2).All(j => Math.Abs(point[j] - other.point[j]) < distance * region.Scales[j]);

    /// <summary>
    /// Ascends, and says whether it has reached a maximum. It gives up on the slope of a rival, or with no hope of coming
    /// near the first and highest of them.
    /// </summary>
    public bool Run(List<LambdaSearch> rivals, CancellationToken cancellation)
    {
        Span<double> next = stackalloc double[point.Length], gradient = stackalloc double[point.Length];
        Span<double> hessian = stackalloc double[point.Length * point.Length];
        double rounding = 1e-13 * sorted.Length;
        region.Radius = 1;
        for (int iteration = 0, leapt = 0; iteration < MostSteps && double.IsFinite(Value); iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            here.CopyDerivatives(gradient, hessian);
            TrustStep step = region.Propose(point, gradient, hessian, next);
            if (double.IsNaN(step.Gain) || IsOutdone(rivals, step))
            {
                return false;
            }

            bool isLast = step.Gain < 1e-10 && step.IsNewton, leaps = Leap(next, ref leapt);
            (Jet there, LambdaCurve curve) = surface.Evaluate(next);
            double rise = there.Value - Value;
            if (rise > -rounding)
            {
                next.CopyTo(point);
                (here, Curve) = (there, curve);
                IsSpike = IsNeedle();
                if (IsSpike || isLast)
                {
                    return !IsSpike;
                }

                Reanchor(mayRelease: iteration < MostSteps / 2);
            }

            if (!leaps)
            {
                region.Adapt(step, rise + rounding);
            }

            if (isLast || region.Radius < 1e-7 || step.Length == 0)
            {
                return step.Gain < 1e-6;
            }
        }

        return false;
    }

    /// <summary>
    /// Moves each end that lies by an extreme value exactly onto it, and ascends further. With equal weights that gains at most
    /// ln 2 a value, for which the exponent must stay above 1. With other weights the gain has no bound, and so is not taken.
    /// </summary>
    public void CloseEnds(CancellationToken cancellation)
    {
        const double OnEnd = 1e5, LeastExponent = 1.001;
        for (int side = 0; side < 2 && !fitter.HasShare; side++)
        {
            if (EndsOnData(side) && Math.Sinh(point[2 + side]) > LeastExponent)
            {
                point[side] = Sign(side) * OnEnd;
                region.Bounds[side] = new(point[side], point[side]);
                region.Bounds[2 + side] = region.Bounds[2 + side] with { Lower = Math.Asinh(LeastExponent) };
                isClosed = true;
            }
        }

        if (isClosed)
        {
            (here, Curve) = surface.Evaluate(point);
            Run([], cancellation);
        }
    }

    private static int Sign(int side) => (2 * side) - 1;

    // Whether the density stays positive up to this end, so that the likelihood may rise until the end meets the data.
    private static bool HasHardEnd(LambdaCurve curve, int side) => (side == 0 ? curve.Tails.Lower : curve.Tails.Upper) >= 1;

    // Towards a hard end Newton's steps gain ever less, one unit of logit at a time, so the bound is tried once directly.
    private bool Leap(Span<double> next, ref int leapt)
    {
        int before = leapt;
        for (int side = 0; side < 2; side++)
        {
            if ((leapt >> side & 1) == 0 && !EndsOnData(side) && surface.IsAtExtreme(side) && HasHardEnd(Curve, side)
                && Sign(side) * (next[side] - point[side]) > 0.3 && Sign(side) * point[side] > Math.Log(sorted.Length) + 2)
            {
                (next[side], leapt) = (Sign(side) * edgeLogit, leapt | (1 << side));
            }
        }

        return leapt != before;
    }

    private bool IsOutdone(List<LambdaSearch> rivals, TrustStep step) =>
        (step.IsNewton && rivals.Exists(rival => IsBeside(rival, 0.1) && Value + step.Gain < rival.Value + 0.01))
        || (region.Radius >= 1 && rivals.Count > 0 && Value + ((step.IsNewton ? 4 : 10) * step.Gain) + 5 < rivals[0].Value);

    // A single term with an exponent above 1 has a pole at its end, and the curve nears one as its other term vanishes.
    private bool IsNeedle()
    {
        (double a, double b) = (Curve.Plain.LowerExponent, Curve.Plain.UpperExponent);
        return Math.Min(a, b) is > NeedleAbove or < NeedleBelow
            || (a > 1 && (Curve.UpperWeight < 1e-6 * Curve.LowerWeight || b > LargestExponent / 2))
            || (b > 1 && (Curve.LowerWeight < 1e-6 * Curve.UpperWeight || a > LargestExponent / 2));
    }

    // The extreme value anchors its side while the curve is so flat there that it fixes the end better than the bulk does.
    private void Reanchor(bool mayRelease)
    {
        var member = new LambdaDistribution(fitter.Form.Family, [], Curve);
        double flat = 0.75 * member.QuantileDensity(new(0.5, 0.5)) / Math.Sqrt(sorted.Length);
        bool Wants(int side)
        {
            Probability p = surface.IsAtExtreme(side)
                ? Probability.FromLogit(point[side])
                : member.Tails(sorted[side * (sorted.Length - 1)]);
            double slope = p.Lower > 0 && p.Upper > 0 ? member.QuantileDensity(p) * p.Lower * p.Upper : double.NaN;
            return surface.IsAtExtreme(side) ? !mayRelease || EndsOnData(side) || slope < 3 * flat : slope < flat;
        }

        (bool lower, bool upper) = (Wants(0), Wants(1));
        if (!isClosed && (lower != surface.IsAtExtreme(0) || upper != surface.IsAtExtreme(1)))
        {
            AnchoredLikelihood old = surface;
            surface = new(fitter, sorted, lower, upper);
            for (int side = 0; side < 2; side++)
            {
                point[side] = surface.Rank(side) == old.Rank(side) ? point[side] : member.Tails(sorted[surface.Rank(side)]).Logit;
            }

            Settle();
        }
    }

    [MemberNotNull(nameof(surface))]
    private void Place(LambdaCurve shape, double anchoredAbove)
    {
        surface = new(fitter, sorted, shape.Tails.Lower > anchoredAbove, shape.Tails.Upper > anchoredAbove);
        for (int side = 0; side < 2; side++)
        {
            int rank = surface.Rank(side);
            point[side] = HasHardEnd(shape, side) ? Sign(side) * edgeLogit : Math.Log((rank + 0.6) / (sorted.Length - rank - 0.4));
        }

        Settle();
    }

    private void Settle()
    {
        for (int side = 0; side < 2; side++)
        {
            double reach = surface.IsAtExtreme(side) ? edgeLogit : 700;
            (region.Bounds[side], region.Scales[side]) = (new(-reach, reach), surface.IsAtExtreme(side) ? 2.5 : 0.8);
            point[side] = Math.Clamp(point[side], -reach, reach);
        }

        (here, Curve) = surface.Evaluate(point);
    }
}
