namespace Tailfit.Host;

/// <summary>Draws samples under a hypothesis, observes and refits them as the data were, and takes their statistics.</summary>
/// <param name="model">The fit to repeat.</param>
/// <param name="hypothesis">The distribution to draw from: see <see cref="IGofTest.Hypothesis"/>.</param>
internal sealed class NullSimulator(FittedModel model, IDistribution hypothesis)
{
    private readonly Resampler resampler = new(model.Sample);
    private readonly FittedModel started = model with { Options = model.Options with { Start = hypothesis } };
    private readonly MonotoneGuard guard = new(model.Family, finely: false);

    /// <summary>The statistic of a replicate: NaN where it has no fit or no statistic.</summary>
    public static double Statistic(IGofTest test, FittedModel? refit)
    {
        try
        {
            return refit is null ? double.NaN : test.Statistic(refit);
        }
        catch (Exception exception) when (Faults.IsFailure(exception))
        {
            return double.NaN;
        }
    }

    /// <summary>One replicate; null if it has no fit, or one whose quantile function falls.</summary>
    public FittedModel? Refit(RandomSource random)
    {
        try
        {
            return resampler.Draw(hypothesis, random) is { } sample && started.Refit(sample) is { } refit
                && guard.Rises(refit.Distribution) ? refit : null;
        }
        catch (Exception exception) when (Faults.IsFailure(exception))
        {
            return null;
        }
    }
}
