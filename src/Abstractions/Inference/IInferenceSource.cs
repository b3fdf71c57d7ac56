namespace Tailfit.Abstractions;

/// <summary>
/// A fitter that works from the likelihood alone and supplies its own intervals. The host poses the problem, so the fitter serves
/// censoring, peaks and covariates without knowing of them. <see cref="IFitter.Fit"/> still gives the quick fit that tests repeat.
/// </summary>
public interface IInferenceSource : IFitter
{
    /// <summary>Whether its values are the medians of draws, so that the quick fit is not its estimate.</summary>
    bool GivesDraws => false;

    /// <summary>The estimate with its uncertainty. Having none is a result with a reason, not an exception.</summary>
    /// <remarks>If <see cref="FitOptions.Start"/> is set, it is the quick fit, and the first of the problem's starts.</remarks>
    Inference Infer(EstimationProblem problem, FitOptions options, SimulationOptions simulation);
}
