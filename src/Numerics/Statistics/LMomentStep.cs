namespace Tailfit.Numerics;

/// <summary>
/// One step of the recurrence w(r+1) = (Slope·x + Offset)·w(r) − Back·w(r−1) for the weights of TL-moments. The weights
/// are Hahn polynomials in a value's rank, and in the limit Jacobi polynomials in p: Hosking (2007), "Some theory and
/// practical uses of trimmed L-moments". Unlike sums of PWMs, the recurrence does not cancel at high orders.
/// </summary>
internal readonly record struct LMomentStep(double Slope, double Offset, double Back)
{
    /// <summary>The steps for x = rank/last, where ranks run from 0 to <paramref name="last"/>; for x = p if that is infinite.</summary>
    public static void Fill(Span<LMomentStep> steps, Trim trim, double last)
    {
        double s = trim.Lower, t = trim.Upper, perRank = 1 / last, previousGain = 0;
        for (int m = 0; m < steps.Length; m++)
        {
            double degree = (2 * m) + s + t;
            double forward = (m + s + t + 1) * (m + s + 1) * (1 - (m * perRank)) / ((degree + 1) * (degree + 2));
            double backward = m == 0 ? 0 : m * (m + t) * (1 + ((m + s + t + 1) * perRank)) / (degree * (degree + 1));

            // The gain turns polynomials that are 1 at x = 0 into the weights of successive orders.
            double gain = (m + 1) * (m + s + t + 2) / ((m + 2) * (m + t + 1)), slope = gain / forward;
            steps[m] = new(slope, -slope * (forward + backward), slope * backward * previousGain);
            previousGain = gain;
        }
    }

    /// <summary>Turns [λ1, λ2, λ3, …] into [λ1, λ2, τ3, …].</summary>
    public static void ToRatios(Span<double> lmoments)
    {
        for (int r = 2; r < lmoments.Length; r++)
        {
            lmoments[r] /= lmoments[1];
        }
    }

    public double Next(double x, double current, double previous) => (((Slope * x) + Offset) * current) - (Back * previous);
}
