namespace Tailfit.Families.Tests;

public class FaultDetectionTests
{
    [Fact]
    public void The_family_without_a_fault_passes() => FamilyChecks.Verify(new FaultyPlugin(Fault.None));

    [Theory]
    [InlineData(Fault.NoMember, "definition", "Parameter.Typical")]
    [InlineData(Fault.ThrowsOnCreation, "definition", "faulty(location 0, scale 1): threw InvalidOperationException: Broken.")]
    [InlineData(Fault.FallingQuantile, "monotone quantile", "the quantile falls")]
    [InlineData(Fault.NaNQuantile, "monotone quantile", "the quantile is undefined")]
    [InlineData(Fault.ThrowsInTail, "monotone quantile", "faulty(location 0, scale 1) at p = 1e-12: threw InvalidOperationException")]
    [InlineData(Fault.LosesUpperTail, "round trips", "Probability.Upper")]
    [InlineData(Fault.CdfForgetsScale, "round trips", "faulty(location 3, scale 2.5) at p = 1e-12")]
    [InlineData(Fault.DensityOffByConstant, "density", "the density is")]
    [InlineData(Fault.WrongSlope, "density", "QuantileDensity is")]
    [InlineData(Fault.WrongVectorForm, "span forms", "the span form of LogDensity")]
    [InlineData(Fault.BiasedDraws, "random values", "random values lie below")]
    [InlineData(Fault.UnseededDraws, "random values", "same seed")]
    [InlineData(Fault.WrongExponent, "tail exponents", "the upper tail exponent is -0.1")]
    [InlineData(Fault.WrongVariance, "moments", "the variance is")]
    [InlineData(Fault.WrongLKurtosis, "L-moments", "t4 is")]
    [InlineData(Fault.WrongRole, "parameter roles", "0 + 0.03 x")]
    [InlineData(Fault.BiasedFit, "recovery by lmom", "fitted to 400 of its quantiles")]
    [InlineData(Fault.RoughFit, "recovery by lmom", "l2 of")]
    [InlineData(Fault.NeverFits, "recovery by lmom", "Never.")]
    [InlineData(Fault.IgnoresFixedValues, "recovery by lmom", "declares fixed parameters, but does not hold")]
    [InlineData(Fault.SharedScratch, "thread safety", "the density at the quantile of 0.0025")]
    [InlineData(Fault.SharedScratchInFit, "thread safety", "fitted by lmom")]
    public void Each_fault_fails_its_check(Fault fault, string check, string words)
    {
        var error = Assert.Throws<FamilyCheckException>(() => FamilyChecks.Verify(new FaultyPlugin(fault)));
        CheckResult result = Assert.Single(error.Failed, failed => failed.Check == check);
        Assert.Contains(words, result.Failures[0], StringComparison.Ordinal);
        Assert.Contains(result.Failures[0], error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_check_that_cannot_be_made_says_so()
    {
        CheckResult recovery = FamilyChecks.Run(QuantileOnly.Logistic).Single(result => result.Check == "recovery");
        Assert.True(recovery.Passed);
        Assert.Contains("No fitter", recovery.Skipped, StringComparison.Ordinal);
    }

    [Fact]
    public void Cancellation_is_not_taken_for_a_failure() =>
        Assert.Throws<OperationCanceledException>(() => FamilyChecks.Run(QuantileOnly.Logistic, null, new CancellationToken(true)));
}
