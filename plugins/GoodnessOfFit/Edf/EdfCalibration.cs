namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>Where simulation has shown the p-values of the EDF tests to hold a 5% level, and where it has shown that they do not.</summary>
internal static class EdfCalibration
{
    /// <summary>Whether the large-sample distribution may be used unasked.</summary>
    /// <param name="statistic">The statistic.</param>
    /// <param name="model">The fit.</param>
    /// <param name="abruptness">The largest tail exponent of a finite end that moves with the estimates.</param>
    public static bool LimitHolds(EdfStatistic statistic, FittedModel model, double abruptness) =>
        model.Sample.Values.Length >= 200 && abruptness == 0 && model.EstimatedShape() is null && statistic != EdfStatistic.KolmogorovSmirnov;
}
