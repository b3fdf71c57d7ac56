namespace Tailfit.Numerics;

/// <summary>
/// The large-sample constants of regressing order statistics on polynomials ψ0 … ψ3 in their means, by generalized (GLS)
/// and ordinary (OLS) least squares: Coronel-Brizio (1994), sections 1.2 to 1.5. Every list is indexed by degree.
/// </summary>
public sealed class RegressionConstants
{
    private const int Terms = 4;

    /// <summary>Computes the constants of a distribution, which is usually the standard member of its family.</summary>
    /// <exception cref="InputException">The distribution lacks an eighth moment, or its density ends abruptly.</exception>
    public RegressionConstants(IDistribution distribution)
    {
        TailExponents tails = distribution.TailExponents;
        if (!tails.HasMoment(2 * Terms) || Math.Max(tails.Lower, tails.Upper) >= 0.5)
        {
            throw new InputException($"The regression constants of {distribution} are infinite: they need eight moments, and a "
                + "density that falls smoothly to 0 at a finite end.");
        }

        static double Decay(double exponent) => exponent < 0 ? 1 + (2 * Terms * exponent) : 1 - (2 * exponent);
        var grid = new LogitGrid(new(-70, 70), Decay(tails.Lower), Decay(tails.Upper));
        double[] x = grid.Tabulate(distribution.Quantile), ones = grid.Tabulate(_ => 1);
        double[] logSlope = grid.DeriveWithFactor(grid.Tabulate(p => 1 / (distribution.QuantileDensity(p) * p.Lower * p.Upper)));

        // Each quadratic form tends to the mean product of images of its polynomials: equations 1.25, 1.23 and 1.26.
        double[] Image(double[] polynomial, Func<int, int, double> ofPower) =>
            [.. x.Select((_, i) => polynomial.Select((coefficient, power) => coefficient * ofPower(power, i)).Sum())];
        double[] Score(double[] polynomial) =>
            Image(polynomial,
                (power, i) => (power == 0 ? 0 : power * Math.Pow(x[i], power - 1)) + (Math.Pow(x[i], power) * logSlope[i]));
        double[] Value(double[] polynomial) => Image(polynomial, (power, i) => Math.Pow(x[i], power));
        double[] Area(double[] polynomial)
        {
            double[] area = Image(polynomial, (power, i) => Math.Pow(x[i], power + 1) / (power + 1));
            double mean = grid.Product(area, ones);
            return Array.ConvertAll(area, value => value - mean);
        }

        double[][] gls = Orthogonalize((a, b) => grid.Product(Score(a), Score(b)));
        double[][] ols = Orthogonalize((a, b) => grid.Product(Value(a), Value(b)));
        double[][] areas = Array.ConvertAll(ols, Area);
        (GlsPolynomials, OlsPolynomials) = (gls, ols);
        GlsInformation = [.. gls.Select(Score).Select(score => grid.Product(score, score))];
        OlsNorms = [.. ols.Select(Value).Select(value => grid.Product(value, value))];
        OlsCovariance = Array.ConvertAll(areas, row => Array.ConvertAll(areas, column => grid.Product(row, column)));
        Efficiency = [.. OlsNorms.Select((norm, j) => norm * norm / (GlsInformation[j] * OlsCovariance[j][j]))];
        Omega = [.. OlsCovariance.Select(
            (row, i) => row.Select((entry, j) => entry / Math.Sqrt(OlsNorms[i] * OlsNorms[j])).ToArray())];
        double mean = (Omega[2][2] + Omega[3][3]) / 2, radius = double.Hypot((Omega[2][2] - Omega[3][3]) / 2, Omega[2][3]);
        OlsLimitWeights = (mean + radius, mean - radius);
    }

    /// <summary>The monic polynomials that are orthogonal under V⁻¹, each from its constant term up.</summary>
    public IReadOnlyList<IReadOnlyList<double>> GlsPolynomials { get; }

    /// <summary>The monic polynomials that are orthogonal in the ordinary sense, each from its constant term up.</summary>
    public IReadOnlyList<IReadOnlyList<double>> OlsPolynomials { get; }

    /// <summary>c(j, j), the limit of ψj′V⁻¹ψj / n for the GLS polynomials.</summary>
    public IReadOnlyList<double> GlsInformation { get; }

    /// <summary>d(j, j), the limit of ψj′ψj / n for the OLS polynomials.</summary>
    public IReadOnlyList<double> OlsNorms { get; }

    /// <summary>c*(i, j), the limit of ψi′Vψj / n for the OLS polynomials.</summary>
    public IReadOnlyList<IReadOnlyList<double>> OlsCovariance { get; }

    /// <summary>Ω, the limiting covariance of the signed roots of the OLS statistics.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Omega { get; }

    /// <summary>
    /// The eigenvalues of Ω for degrees 2 and 3: the weights of χ²(1) in the slowly reached limit of their joint statistic.
    /// </summary>
    public (double Larger, double Smaller) OlsLimitWeights { get; }

    /// <summary>The asymptotic efficiency of each OLS coefficient against the GLS one, as a fraction.</summary>
    public IReadOnlyList<double> Efficiency { get; }

    private static double[][] Orthogonalize(Func<double[], double[], double> product)
    {
        double[][] polynomials = new double[Terms][];
        for (int degree = 0; degree < Terms; degree++)
        {
            double[] next = polynomials[degree] = new double[degree + 1];
            next[degree] = 1;
            foreach (double[] earlier in polynomials[..degree])
            {
                double share = product(next, earlier) / product(earlier, earlier);
                for (int power = 0; power < earlier.Length; power++)
                {
                    next[power] -= share * earlier[power];
                }
            }
        }

        return polynomials;
    }
}
