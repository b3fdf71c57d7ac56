namespace Tailfit.Plugins.Materials;

/// <summary>Stands for many weighted values by two that have the same total weight, mean, variance and skewness: a Gauss rule.</summary>
internal sealed class TwoPointLaw
{
    private double origin, total, first, second, third;

    public void Add(double value, double weight)
    {
        // Moments about the first value keep their digits when the values are close together.
        origin = total == 0 ? value : origin;
        double gap = value - origin;
        total += weight;
        first += weight * gap;
        second += weight * gap * gap;
        third += weight * gap * gap * gap;
    }

    public (double Value, double Weight)[] Points()
    {
        if (total == 0)
        {
            return [];
        }

        double mean = first / total, variance = (second / total) - (mean * mean);
        if (variance < 1e-20)
        {
            return [(origin + mean, total)];
        }

        double shift = ((third / total) - (3 * mean * variance) - (mean * mean * mean)) / (2 * variance);
        double half = Math.Sqrt(variance + (shift * shift)), centre = origin + mean + shift;
        return [(centre - half, total * (half + shift) / (2 * half)), (centre + half, total * (half - shift) / (2 * half))];
    }
}
