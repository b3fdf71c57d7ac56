using System.Numerics.Tensors;

namespace Tailfit.Plugins.Estimators;

/// <summary>
/// Maximum product of spacings: Cheng and Amin (1983), "Estimating parameters in continuous univariate distributions with a
/// shifted origin". Censored units add the terms that they add to the likelihood.
/// </summary>
internal sealed class SpacingFitter()
    : Fitter(null, Methods.MaximumSpacing, FitterAbilities.Censoring | FitterAbilities.FixedParameters)
{
    protected override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options)
    {
        var space = new ShapeSpace(family, options, Standardization.For(family, sample));
        (Sample untied, double resolution) = Untie(sample, space);
        FitOutcome outcome =
            LikelihoodSearch.Maximize(family, untied, options, new(Method, "product of spacings", data => new Spacings(data).LogProduct));
        return resolution > 0 ? outcome with { Diagnostics = new Dictionary<string, double> { ["tieResolution"] = resolution } }
            : outcome;
    }

    // Ties are taken as rounding, and spread evenly over the step to which they were rounded. Putting the density in place
    // of a zero spacing is the limit of this for a fine step, but makes the product unbounded when the extreme value is tied.
    private static (Sample Untied, double Resolution) Untie(Sample sample, ShapeSpace space)
    {
        ReadOnlySpan<double> values = sample.Values;
        double step = double.PositiveInfinity;
        bool hasTies = false;
        for (int i = 1; i < values.Length; i++)
        {
            bool isTie = AreTied(values[i - 1], values[i]);
            hasTies |= isTie;
            step = isTie ? step : Math.Min(step, values[i] - values[i - 1]);
        }

        if (!hasTies || double.IsInfinity(step))
        {
            return (sample, 0);
        }

        double[] spread = values.ToArray();
        for (int first = 0, count; first < values.Length; first += count)
        {
            for (count = 1; first + count < values.Length && AreTied(values[first + count - 1], values[first + count]); count++)
            {
            }

            // No value may cross a known end point.
            double width = space.CanShift ? step : Math.Min(step, 2 * Math.Abs(values[first] - space.Units.Origin));
            for (int j = 0; j < count; j++)
            {
                spread[first + j] = values[first] + (width * (((j + 0.5) / count) - 0.5));
            }
        }

        return (Sample.Of(spread, sample.Censored.ToArray()), step);
    }

    // Arithmetic on equal readings can leave them a few bits apart.
    private static bool AreTied(double lower, double upper) => upper - lower <= 1e-15 * Math.Abs(upper);

    private sealed class Spacings
    {
        private readonly Sample sample;
        private readonly Sample? censored;
        private readonly double[] lower, upper, spacings, midpoints;
        private readonly bool[] isNarrow;

        public Spacings(Sample sample)
        {
            this.sample = sample;
            ReadOnlySpan<double> values = sample.Values;
            censored = sample.IsComplete ? null : Sample.Of([], sample.Censored.ToArray());
            (lower, upper, spacings) = (new double[values.Length], new double[values.Length], new double[values.Length + 1]);
            isNarrow = new bool[values.Length];

            // A very narrow spacing is lost in the difference of two probabilities. It is its width, a constant, times the density.
            List<double> middles = [];
            for (int i = 1; i < values.Length; i++)
            {
                double body = values[^(1 + (values.Length / 4))] - values[values.Length / 4];
                isNarrow[i] = values[i] - values[i - 1] <= 3e-4 * Math.Min(body,
                    Math.Min(values[i - 1] - values[0], values[^1] - values[i]));
                if (isNarrow[i])
                {
                    middles.Add((values[i - 1] + values[i]) / 2);
                }
            }

            midpoints = [.. middles];
        }

        public double LogProduct(IDistribution member)
        {
            double sum = censored is null ? 0 : member.LogLikelihood(censored);
            ReadOnlySpan<double> values = sample.Values;
            if (values.IsEmpty || !(member.Support.Lower < values[0] && member.Support.Upper > values[^1]))
            {
                return values.IsEmpty ? sum : double.NegativeInfinity;
            }

            member.Tails(values, lower, upper);
            (spacings[0], spacings[^1]) = (lower[0], upper[^1]);
            for (int i = 1; i < values.Length; i++)
            {
                spacings[i] = isNarrow[i] ? 1 : lower[i] < 0.5 ? lower[i] - lower[i - 1] : upper[i - 1] - upper[i];
            }

            TensorPrimitives.Log<double>(spacings, spacings);
            return sum + TensorPrimitives.Sum<double>(spacings) + member.LogLikelihood(midpoints);
        }
    }
}
