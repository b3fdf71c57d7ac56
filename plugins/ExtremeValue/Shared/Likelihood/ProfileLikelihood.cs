namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// The greatest likelihood at each curvature, that is, for each end point. Each known parameter ties the steepness or the
/// centre to the curvature; what stays free is maximized. Not safe for use from several threads.
/// </summary>
/// <param name="sample">The data, times the form's sign.</param>
/// <param name="origin">The extreme value on the end point's side.</param>
/// <param name="unit">The unit of z.</param>
/// <param name="reach">How far from 0 the data go in z, with the sign of the curvatures.</param>
/// <param name="constraints">What is known.</param>
internal sealed class ProfileLikelihood<TLaw>(Sample sample, double origin, double unit, double reach, Constraints constraints)
    where TLaw : struct, ILogConcaveLaw
{
    private readonly TransformedSample<TLaw> transformed = new(sample, origin, unit);

    // y at both ends of the data changes slowly with the curvature, and so starts the next maximization.
    private Ends latest = new(double.NaN, double.NaN, double.NaN), before = new(double.NaN, double.NaN, double.NaN);
    private double curvature, steepness, centre, farU;

    /// <summary>The maximum that <see cref="At"/> found last.</summary>
    public Estimate Estimate => new(origin, unit, curvature, steepness, centre);

    private static bool HasLowerEnd => double.IsFinite(default(TLaw).LowerEnd);

    private bool IsSteepnessFree => double.IsNaN(constraints.K) && double.IsNaN(constraints.Scale);

    /// <summary>A value of <see cref="At"/> as the log-likelihood of the data in their own units.</summary>
    public double InDataUnits(double value) => value - (sample.Values.Length * Math.Log(unit));

    /// <summary>The profile log-likelihood of z and its derivative; NaN if it has no maximum at this curvature.</summary>
    public (double Value, double Slope) At(double c) => Maximize(c, isScan: false);

    /// <summary>The same for a search over curvatures: a slope that is far from 0 has only three digits, and the value about six.</summary>
    public (double Value, double Slope) Scan(double c) => Maximize(c, isScan: c != 0);

    private (double Value, double Slope) Maximize(double c, bool isScan)
    {
        if (c == 0 && !(double.IsNaN(constraints.K) && double.IsNaN(constraints.PowerScale)))
        {
            return (double.NegativeInfinity, reach * double.PositiveInfinity);
        }

        (curvature, farU) = (c, Special.InverseBoxCox(c, reach));
        transformed.SetCurvature(c);
        (double tied, double centreRate) = !double.IsNaN(constraints.Location) ? transformed.Transform(c, constraints.Location)
            : Math.Log(Math.Abs(c) * constraints.PowerScale / unit) / c is var logGap ? (logGap, ((1 / c) - logGap) / c) : default;
        bool isNewton = double.IsNaN(tied) && IsSteepnessFree && !HasLowerEnd;
        if (double.IsNaN(tied))
        {
            // Where the location rests on a value or a limit, it must stay there as the curvature changes.
            tied = isNewton ? tied : FindCentre();
            centreRate = HasLowerEnd ? transformed.Transform(c, origin + (unit * Special.BoxCox(c, tied))).Rate : 0;
        }

        if ((double.IsNaN(tied) && !isNewton) || !TryMaximize(tied, isScan, out Expansion at))
        {
            return (double.NaN, double.NaN);
        }

        double logSteepnessRate = IsSteepnessFree ? 0 : double.IsNaN(constraints.K) ? centre : 1 / c;
        return (at.Value, at.ByCurvature + (at.ByStretch * logSteepnessRate) + (ByCentre(at) * centreRate));
    }

    private double ByCentre(in Expansion at) => (double.IsNaN(constraints.Scale) ? 0 : curvature * at.ByStretch) - (steepness * at.ByShift);

    // With a NaN centre, both are free.
    private bool TryMaximize(double givenCentre, bool isScan, out Expansion at)
    {
        if (!IsSteepnessFree)
        {
            centre = givenCentre;
            steepness = double.IsNaN(constraints.K) ? Math.Exp(curvature * centre) * unit / constraints.Scale : -curvature / constraints.K;
            at = transformed.Expand(steepness, centre);
            return true;
        }

        bool isCentreFree = double.IsNaN(givenCentre);
        double position = Math.Log(1 + Math.Abs(curvature));
        (double nearY, double farY) = isCentreFree ? Extrapolated(position) : (latest.NearY, latest.FarY);
        steepness = (farY - nearY) / farU;
        centre = isCentreFree ? -nearY / steepness : givenCentre;
        if (double.IsNaN(steepness) || !transformed.TryMaximize(ref steepness, ref centre, isCentreFree, isScan, out at))
        {
            centre = isCentreFree ? farU / 2 : givenCentre;
            steepness = 2 / Math.Max(Math.Abs(centre), Math.Abs(farU - centre));
            if (!transformed.TryMaximize(ref steepness, ref centre, isCentreFree, isScan, out at))
            {
                return false;
            }
        }

        (before, latest) = (latest, new(position, -steepness * centre, steepness * (farU - centre)));
        return true;
    }

    // The line through the last two maxima saves a Newton step, if it need not be carried far.
    private (double NearY, double FarY) Extrapolated(double position)
    {
        double share = (position - latest.Position) / (latest.Position - before.Position);
        return Math.Abs(share) < 1.5
            ? (latest.NearY + (share * (latest.NearY - before.NearY)), latest.FarY + (share * (latest.FarY - before.FarY)))
            : (latest.NearY, latest.FarY);
    }

    // A bracket needs neither concavity, which a known scale spoils, nor smoothness, which a law with a lower end lacks.
    private double FindCentre()
    {
        double highest = HasLowerEnd ? transformed.Transform(curvature, new ThresholdProfile(sample).Origin).Value : double.PositiveInfinity;
        double Fall(double trial) =>
            TryMaximize(trial, isScan: false, out Expansion at) && ByCentre(at) is var slope && !double.IsNaN(slope) ? -slope
            : trial == highest ? double.PositiveInfinity
            : double.NaN;
        if (HasLowerEnd && Fall(highest) <= 0)
        {
            return highest;
        }

        ReadOnlySpan<double> values = sample.Values;
        double guess = HasLowerEnd ? highest : values.IsEmpty ? farU / 2 : transformed.Transform(curvature, values[values.Length / 2]).Value;
        return Roots.FindIncreasing(Fall, guess, Math.Abs(farU) / 64, new(-1e30, Math.Min(highest, 1e30)), 1e-15 * Math.Abs(farU));
    }

    private readonly record struct Ends(double Position, double NearY, double FarY);
}
