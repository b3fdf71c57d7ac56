namespace Tailfit.Plugins.Gld;

/// <summary>The generalized beta distribution, X = β1 + β2·Beta(β3 + 1, β4 + 1): Karian and Dudewicz (2003), eq. 12.</summary>
internal sealed class GeneralizedBeta(IFamily family, double[] parameters) : Distribution(family, parameters)
{
    /// <summary>Beyond this a member cannot be told from a gamma or normal distribution, and its CDF has few digits left.</summary>
    public const double LargestShape = 1e8;

    private readonly double start = parameters[0], width = parameters[1];
    private readonly StandardBeta beta = new(parameters[2] + 1, parameters[3] + 1);

    public static IFamily Definition { get; } = new Family(
        "gbd",
        "Generalized beta",
        [
            Parameter.Location("beta1"),
            Parameter.Scale("beta2"),
            Parameter.Shape("beta3", new(-1, double.PositiveInfinity), 2, 0.5, 8, -0.3),
            Parameter.Shape("beta4", new(-1, double.PositiveInfinity), 3, 9, 1, -0.2),
        ],
        (family, values) => Math.Max(values[2], values[3]) <= LargestShape ? new GeneralizedBeta(family, values) : null)
    {
        DefaultMethod = Methods.Moments,
        InDefaultRun = false,
    };

    public override TailExponents TailExponents => new(1 / beta.A, 1 / beta.B);

    // Eq. 14 to 17, in the shapes a = β3 + 1 and b = β4 + 1.
    public override Moments Moments()
    {
        double sum = beta.A + beta.B, product = beta.A * beta.B, lean = beta.B - beta.A;
        return new(
            start + (width * beta.A / sum),
            width * width * product / (sum * sum * (sum + 1)),
            2 * lean * Math.Sqrt((sum + 1) / product) / (sum + 2),
            3 + (6 * ((lean * lean * (sum + 1)) - (product * (sum + 2))) / (product * (sum + 2) * (sum + 3))));
    }

    protected override Interval SupportCore() => new(start, start + width);

    protected override double QuantileCore(Probability p)
    {
        Probability share = beta.Quantile(p);
        return share.Lower < 0.5 ? start + (width * share.Lower) : start + width - (width * share.Upper);
    }

    protected override double QuantileDensityCore(Probability p) => width * Math.Exp(-beta.LogDensity(beta.Quantile(p)));

    protected override Probability TailsCore(double x)
    {
        (double lower, double upper) = beta.LogTails(Share(x));
        return new(Math.Exp(lower), Math.Exp(upper));
    }

    protected override double LogCdfCore(double x) => beta.LogTails(Share(x)).Lower;

    protected override double LogSurvivalCore(double x) => beta.LogTails(Share(x)).Upper;

    protected override double LogDensityCore(double x) => beta.LogDensity(Share(x)) - Math.Log(width);

    private Probability Share(double x) => new((x - start) / width, (start + width - x) / width);
}
