namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>Tests of fit that work for any family.</summary>
public sealed class GoodnessOfFitPlugin : IPlugin
{
    /// <inheritdoc/>
    public string Name => "GoodnessOfFit";

    /// <inheritdoc/>
    public IEnumerable<IGofTest> Tests =>
    [
        new EdfTest("ks", "Kolmogorov-Smirnov", EdfStatistic.KolmogorovSmirnov),
        new EdfTest("ad", "Anderson-Darling", EdfStatistic.AndersonDarling),
        new EdfTest("cvm", "Cramér-von Mises", EdfStatistic.CramerVonMises),
        new EdfTest("watson", "Watson", EdfStatistic.Watson),
        new ChiSquareTest(),
        new CorrelationTest(),
        .. RegressionTest.Trio(generalized: true),
        .. RegressionTest.Trio(generalized: false),
        new ShapeZTest(),
        new ShapeLikelihoodRatioTest(),
    ];

    /// <inheritdoc/>
    public IEnumerable<IMultivariateTest> MultivariateTests => [new MultivariateNormalityTest()];
}
