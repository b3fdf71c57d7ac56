using System.Numerics.Tensors;

namespace Tailfit.Plugins.Estimators;

/// <summary>
/// The member that makes the values F(x) most nearly uniform by the Anderson-Darling statistic: King and MacGillivray (1999),
/// "A starship estimation method for the generalized λ distributions".
/// </summary>
internal sealed class StarshipFitter() : Fitter(null, "starship", FitterAbilities.FixedParameters)
{
    protected override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options) =>
        LikelihoodSearch.Maximize(family, sample, options, new(Method, "closeness of fit", NegatedStatistic));

    private static Func<IDistribution, double> NegatedStatistic(Sample sample)
    {
        int n = sample.Values.Length;
        double[] lower = new double[n], upper = new double[n];
        return member =>
        {
            member.Tails(sample.Values, lower, upper);
            TensorPrimitives.Log<double>(lower, lower);
            TensorPrimitives.Log<double>(upper, upper);

            // The 1 in each term keeps the running sum small, and with it the rounding.
            double sum = 0;
            for (int i = 0; i < n; i++)
            {
                sum += 1 + (((2.0 * i) + 1) * (lower[i] + upper[n - 1 - i]) / n);
            }

            return sum;
        };
    }
}
