namespace Tailfit.Host;

/// <summary>A family and method to try, with the fitter that serves them; null if no loaded fitter does.</summary>
internal sealed record Candidate(IFamily Family, string Method, IFitter? Fitter)
{
    /// <summary>The id, read once, so that a misbehaving family cannot fail where its failure is being reported.</summary>
    public string FamilyId { get; } = Family.Id;

    public StallCount Stalls { get; } = new();

    public MonotoneGuard Guard { get; } = new(Family, finely: true);

    /// <summary>Whether the method matches statistics that exist only where the mean does.</summary>
    public bool NeedsMean => Method is Methods.LMoments or Methods.Moments or Methods.ProbabilityWeightedMoments;

    public static Candidate Find(Catalog catalog, IFamily family, string method, FitterAbilities needs)
    {
        // A fitter that lacks an ability is still asked, since it can say best what to use instead.
        IFitter? fitter = catalog.FindFitter(family, method, needs) ?? catalog.FindFitter(family, method);
        return new(family, fitter?.Method ?? method, fitter);
    }

    /// <summary>The sample as this fitter takes it: rounded values as their ranges if it can use those, and else as written down.</summary>
    public Sample ViewOf(Sample sample) => sample.Rounding is null || Fitter?.Abilities.HasFlag(FitterAbilities.Censoring) == true ? sample : sample.Recorded;

    public FitOutcome Fit(Sample sample, FitOptions options)
    {
        if (Fitter is null)
        {
            IEnumerable<string> others = options.Catalog.Methods.Where(method => options.Catalog.FindFitter(Family, method) is not null);
            return FitOutcome.NotApplicable($"No loaded plugin fits {FamilyId} by {Method}."
                + (others.Any() ? $" Its methods are {string.Join(", ", others.Order(StringComparer.Ordinal))}." : ""));
        }

        sample = ViewOf(sample);

        // A stranger's fitter may ignore what it has not declared, which would give a wrong number in silence.
        if (Fitter is not Numerics.Fitter)
        {
            if (!sample.IsComplete && !Fitter.Abilities.HasFlag(FitterAbilities.Censoring))
            {
                return FitOutcome.NotApplicable($"{Method} cannot use censored data. Use ml.");
            }

            if (options.Fixed.Count > 0 && !Fitter.Abilities.HasFlag(FitterAbilities.FixedParameters))
            {
                return FitOutcome.NotApplicable($"{Method} cannot hold parameters of {FamilyId} fixed. Use ml or mps.");
            }
        }

        return Fitter.Fit(Family, sample, options) is { } outcome
            ? Guard.Screen(outcome, Method)
            : FitOutcome.Failed($"The fitter of {FamilyId} by {Method} returned nothing.");
    }
}
