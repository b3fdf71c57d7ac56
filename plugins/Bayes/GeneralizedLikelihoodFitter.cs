namespace Tailfit.Plugins.Bayes;

/// <summary>
/// The mode of likelihood times prior: Martins and Stedinger (2000), "Generalized maximum-likelihood generalized extreme-value
/// quantile estimators for hydrologic data". Intervals are from the profile of that product.
/// </summary>
internal sealed class GeneralizedLikelihoodFitter() : PriorFitter("gml")
{
    public override bool GivesDraws => false;

    protected override Inference Infer(Posterior posterior, LocalMaximum[] modes, SimulationOptions simulation)
    {
        LocalMaximum mode = modes[0];
        return Inference.FromPoint(mode.Point, mode.Axes, "profile", target => mode.ProfileInterval(target, posterior.Problem)) with
        {
            Conventions = [posterior.Statement],
            Warnings = [.. Conflict.Warnings(posterior, [.. mode.Point], simulation.Cancellation)],
            Diagnostics = new Dictionary<string, double> { ["logLikelihoodPlusLogPrior"] = mode.Value },
        };
    }
}
