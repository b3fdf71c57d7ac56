namespace Tailfit.Plugins.Bayes;

/// <summary>What the two fitters share: the setting, and the mode of a plain sample.</summary>
internal abstract class PriorFitter(string method)
    : Fitter(null, method, FitterAbilities.Censoring | FitterAbilities.FixedParameters), IInferenceSource
{
    public IReadOnlyList<Setting> Settings =>
    [
        new(GivenPriors.Setting, SettingKind.Text, "For gml and bayes: a parameter's prior, as normal(mean,sd), uniform(a,b) or beta(p,q,a,b). Repeatable.")
        {
            ValueName = "'NAME=LAW(…)'",
            IsRepeatable = true,
        },
    ];

    public abstract bool GivesDraws { get; }

    public void CheckSettings(IReadOnlyList<IFamily> families, FitOptions options) => GivenPriors.Check(families, options);

    public Inference Infer(EstimationProblem problem, FitOptions options, SimulationOptions simulation)
    {
        // The chains need every mode, and not only the one near a start.
        (Posterior? posterior, LocalMaximum[] modes, Inference? refusal) = Search(problem, GivesDraws ? options with { Start = null } : options);
        return refusal ?? Infer(posterior!, modes, simulation);
    }

    /// <summary>The estimate, from the ends of the searches, the highest first.</summary>
    protected abstract Inference Infer(Posterior posterior, LocalMaximum[] modes, SimulationOptions simulation);

    // A prior can make up for any lack of values.
    protected override int FewestValues(IFamily family, FitOptions options) => 1;

    protected override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options)
    {
        if (options.Fixed.Count == family.Parameters.Count)
        {
            return LikelihoodSearch.Maximize(family, sample, options);
        }

        if (SampleProblem.Of(family, sample, options) is not { } problem)
        {
            return FitOutcome.NoSolution($"No member of {family.Id} was found that covers the data.");
        }

        (_, LocalMaximum[] modes, Inference? refusal) = Search(problem, options);
        return refusal is null ? FitOutcome.Ok(problem.Member([.. modes[0].Point])!)
            : refusal.Status == FitStatus.NotApplicable ? FitOutcome.NotApplicable(refusal.Reason!)
            : FitOutcome.NoSolution(refusal.Reason!);
    }

    private (Posterior? Posterior, LocalMaximum[] Modes, Inference? Refusal) Search(EstimationProblem problem, FitOptions options)
    {
        (Posterior?, LocalMaximum[], Inference?) Refusal(FitStatus status, string reason) => (null, [], Inference.Without(status, reason));
        Posterior posterior;
        try
        {
            posterior = new(problem, GivenPriors.For(problem, options), isDensityOfCoordinates: GivesDraws);
        }
        catch (InputException exception)
        {
            return Refusal(FitStatus.NotApplicable, exception.Message);
        }

        if (!GivesDraws && !posterior.Informed.Any())
        {
            return Refusal(FitStatus.NotApplicable, $"{Method} needs a --prior for a parameter of {problem.Family.Id}: "
                + $"{string.Join(", ", problem.Unknowns.Select(unknown => unknown.Name))}. Without one it is ml.");
        }

        LocalMaximum[] modes = ModeSearch.Run(posterior, trustsFirstStart: options.Start is not null, options.Cancellation);
        if (modes.Length == 0)
        {
            return Refusal(FitStatus.NoSolution, $"No member of {problem.Family.Id} was found that both the prior and the data allow. Widen the prior.");
        }

        return GivesDraws || modes[0].IsStrict ? (posterior, modes, null) : Refusal(FitStatus.NoSolution,
            $"Likelihood times prior has no interior maximum for {problem.Family.Id}. It rises to an edge of the prior, or until an end of the support "
            + "meets a value, or the data do not fix a parameter. Use --method bayes, or hold that parameter with --fix.");
    }
}
