namespace Tailfit.Abstractions;

/// <summary>A fitter that knows the sampling covariance of its estimates. Without it, a general formula is used.</summary>
public interface ICovarianceSource : IFitter
{
    /// <summary>The covariance for the model's sample size, or the reason why there is none.</summary>
    Covariance Covariance(FittedModel model);
}
