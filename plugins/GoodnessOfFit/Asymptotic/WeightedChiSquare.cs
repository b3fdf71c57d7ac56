namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>
/// The distribution of c + Σ λ·χ²(1) for dozens of positive weights: Imhof (1961), "Computing the distribution of quadratic
/// forms in normal variables", with the integral taken by the midpoint rule. Its error is absolute, about 1e-8.
/// </summary>
internal sealed class WeightedChiSquare
{
    private const double SmallestAmplitude = 1e-7;
    private const int MostTerms = 20_000;

    private readonly double offset, range;
    private readonly (double Amplitude, double Phase)[] terms;

    public WeightedChiSquare(double offset, double[] weights)
    {
        // The rule is exact but for the mass beyond this range. It also keeps each step of the phase below π.
        (this.offset, range) = (offset, (5 * weights.Sum()) + (50 * weights.Max()));
        List<(double Amplitude, double Phase)> found = [];
        double angle = 0, amplitude = 1;
        for (int k = 0; amplitude > SmallestAmplitude && k < MostTerms; k++)
        {
            // One complex product stands for a logarithm and an arctangent of each factor 1 + 2iλu.
            double twiceFrequency = 4 * Math.PI * (k + 0.5) / range, real = 1, imaginary = 0;
            foreach (double weight in weights)
            {
                double slope = weight * twiceFrequency;
                (real, imaginary) = (real - (imaginary * slope), imaginary + (real * slope));
            }

            double wrapped = Math.Atan2(imaginary, real);
            angle = wrapped + (2 * Math.PI * Math.Round((angle - wrapped) / (2 * Math.PI)));
            amplitude = 1 / Math.Sqrt(Math.Sqrt((real * real) + (imaginary * imaginary)));
            found.Add((amplitude / (Math.PI * (k + 0.5)), angle / 2));
        }

        terms = [.. found];
    }

    public double UpperTail(double x)
    {
        double share = (x - offset) / range;
        if (share is <= 0 or >= 1)
        {
            return share <= 0 ? 1 : 0;
        }

        double sum = 0.5;
        for (int k = 0; k < terms.Length; k++)
        {
            sum += terms[k].Amplitude * Math.Sin(terms[k].Phase - (2 * Math.PI * share * (k + 0.5)));
        }

        return Math.Clamp(sum, 0, 1);
    }

    public double CriticalValue(double level) => Roots.Find(x => UpperTail(x) - level, offset, offset + range, 1e-11 * range);
}
