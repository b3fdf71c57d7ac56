namespace Tailfit.Numerics;

/// <summary>
/// The local maxima of a criterion as its argument moves away from 0, and what the criterion does at both ends. Slopes are
/// scanned in ln(1 + |argument|), and each fall through zero is refined to full precision.
/// </summary>
public sealed class ProfileMaxima
{
    private const double Step = 0.75;
    private const int DeepestSplit = 5;

    private readonly Func<double, (double Value, double Slope)> criterion;
    private readonly List<(double Argument, double Value)> maxima = [];
    private readonly int direction;
    private readonly double knee;
    private Point? rising;

    /// <summary>Runs the search.</summary>
    /// <param name="criterion">The value and its derivative. They may be infinite, and NaN where they do not exist.</param>
    /// <param name="fine">How far the steps stay small. Beyond this they double.</param>
    /// <param name="last">Where the search ends; negative to search below 0.</param>
    /// <param name="sharpFrom">
    /// A size of the argument from which the criterion can turn quickly, so that steps must be shorter.
    /// </param>
    public ProfileMaxima(Func<double, (double Value, double Slope)> criterion, double fine, double last, double? sharpFrom = null)
    {
        (this.criterion, direction, knee) = (criterion, Math.Sign(last), Math.Min(1, sharpFrom ?? 1));
        double doublingFrom = Special.Log1p(Math.Abs(fine) / knee), end = Special.Log1p(Math.Abs(last) / knee);
        Point point = At(0);
        First = (point.Value, direction * point.Slope / knee);
        Visit(point);
        for (double step = sharpFrom is null ? Step : Step / 4; point.Position < end; step *= point.Position < doublingFrom ? 1 : 2)
        {
            Point next = At(Math.Min(point.Position + step, end));
            VisitBetween(point, next, DeepestSplit);
            Visit(next);
            point = next;
        }

        Last = (point.Value, point.Slope);
        maxima.Sort(static (left, right) => right.Value.CompareTo(left.Value));
    }

    /// <summary>The local maxima strictly between the ends, the highest first.</summary>
    public IReadOnlyList<(double Argument, double Value)> Maxima => maxima;

    /// <summary>The criterion and its derivative at 0.</summary>
    public (double Value, double Slope) First { get; }

    /// <summary>The criterion at the far end, and its slope there against ln(1 + |argument|).</summary>
    public (double Value, double Slope) Last { get; }

    /// <summary>1 if the criterion rises on leaving 0, −1 if it falls, and 0 if it is level all the way.</summary>
    public int FirstTrend { get; private set; }

    private double Argument(double position) => direction * knee * Special.Expm1(position);

    private Point At(double position)
    {
        double argument = Argument(position);
        (double value, double slope) = criterion(argument);
        return new(position, value, slope * ((direction * knee) + argument));
    }

    private void Visit(Point point)
    {
        int trend = point.Trend;
        FirstTrend = FirstTrend == 0 ? trend : FirstTrend;
        if (trend < 0 && rising is { } before)
        {
            double Slope(double position) =>
                position == before.Position ? before.Slope : position == point.Position ? point.Slope : At(position).Slope;
            double root = Roots.Find(Slope, before.Position, point.Position, 1e-13 * Math.Min(1, point.Position));
            if (root > 0 && At(root).Value is var value && double.IsFinite(value))
            {
                maxima.Add((Argument(root), value));
            }
        }

        rising = trend > 0 ? point : trend < 0 ? null : rising;
    }

    // A shallow maximum and its neighbouring minimum can hide between two slopes of one sign. The cubic through both
    // points shows where the slope dips towards zero.
    private void VisitBetween(Point left, Point right, int depth)
    {
        double width = right.Position - left.Position, chord = (right.Value - left.Value) / width;
        double linear = (6 * chord) - (4 * left.Slope) - (2 * right.Slope), square = 3 * (left.Slope + right.Slope - (2 * chord));
        double share = -linear / (2 * square), dip = left.Trend * (left.Slope + (linear * share / 2));
        if (depth > 0 && left.Trend * right.Trend > 0 && left.Trend * square > 0 && share is > -0.1 and < 1.1
            && dip < 0.15 * Math.Max(Math.Abs(left.Slope), Math.Abs(right.Slope)))
        {
            Point middle = At(left.Position + (width * Math.Clamp(share, 0.15, 0.85)));
            VisitBetween(left, middle, depth - 1);
            Visit(middle);
            VisitBetween(middle, right, depth - 1);
        }
    }

    private readonly record struct Point(double Position, double Value, double Slope)
    {
        // A slope within rounding of zero has no sign, or a level stretch would be full of maxima.
        public int Trend => double.IsInfinity(Slope) || Math.Abs(Slope) > 1e-11 * (1 + Math.Abs(Value)) ? Math.Sign(Slope) : 0;
    }
}
