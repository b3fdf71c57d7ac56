namespace Tailfit.Plugins.Hydrology;

/// <summary>A loaded family, with the fitter that matches it to regional L-moment ratios.</summary>
internal sealed class GrowthFamily
{
    public const string Kappa = "kappa", Logistic = "glo", Pareto = "gpa", Wakeby = "wakeby";

    private const int HighestOrder = 5;

    private readonly IStatisticsMatcher matcher;
    private readonly FitOptions options;

    /// <exception cref="InputException">There is no such family, or it cannot be fitted to given L-moments.</exception>
    public GrowthFamily(Catalog catalog, string id)
    {
        Family = catalog.GetFamily(id);
        options = new() { Catalog = catalog, Trim = default, WantsAdvice = false };
        IFitter? fitter = catalog.FindFitter(Family, Methods.LMoments);

        // A family's own fitter may need the values, or match the L-moments of their logarithms. Trimming nothing gives plain ones.
        if (fitter is not IStatisticsMatcher or LMomentFitter { Transform: not null })
        {
            fitter = catalog.FindFitter(Family, Methods.TrimmedLMoments);
        }

        matcher = fitter as IStatisticsMatcher ?? throw new InputException(
            $"{Id} cannot be a growth curve: no loaded plugin fits it to given L-moments. Choose another --family.");
        Order = matcher is LMomentFitter own ? Math.Min(own.Order(Family, options), Family.Parameters.Count) : Family.Parameters.Count;
        if (Order is < 2 or > HighestOrder)
        {
            throw new InputException($"{Id} cannot be a growth curve: it is fitted to {Text.Count(Order, "L-moment")}, "
                + $"and a growth curve takes from 2 to {HighestOrder}. Choose another --family.");
        }
    }

    /// <summary>The three-parameter families among which Z chooses.</summary>
    public static IReadOnlyList<string> Candidates => [Logistic, "gev", "gno", "pearson3", Pareto];

    public IFamily Family { get; }

    public string Id => Family.Id;

    /// <summary>How many L-moments it matches.</summary>
    public int Order { get; }

    /// <summary>Whether it is fitted by a general search, which is far slower than a family's own formulas.</summary>
    public bool IsSearched => matcher.Family is null;

    /// <summary>The id of the special case of this family that is customary where it has no fit, or null.</summary>
    public string? StandIn => Id switch
    {
        Kappa => Logistic,
        Wakeby => Pareto,
        _ => null,
    };

    /// <summary>Every member with mean 1 and these ratios. The next ratio chooses among several shapes.</summary>
    public FitOutcome Match(LMomentRatios ratios, CancellationToken cancellation, IDistribution? start = null)
    {
        ReadOnlySpan<double> targets = [1, ratios.T, ratios.T3, ratios.T4, ratios.T5];
        int known = double.IsNaN(ratios.T5) ? HighestOrder - 1 : HighestOrder;
        int given = Order == 2 ? 2 : Math.Min(known, Order + 1);
        return Order > known
            ? FitOutcome.NotApplicable($"{Id} needs the sites' t5: a column t5 in a table of ratios, or records of 5 or more values.")
            : matcher.Match(Family, targets[..given], options with { Start = start, Cancellation = cancellation });
    }

    /// <summary>The growth curve, once it is seen to have the ratios that were asked for.</summary>
    public GrowthCurve Fit(LMomentRatios ratios, CancellationToken cancellation)
    {
        FitOutcome outcome = Match(ratios, cancellation);
        if (outcome.Best is not { } member)
        {
            return new(this) { Reason = outcome.Reason };
        }

        double[] own = member.LMoments(4), wanted = [1, ratios.T, ratios.T3, ratios.T4];
        if (!own.Zip(wanted).Take(Order).All(pair => Math.Abs(pair.First - pair.Second) < 1e-4))
        {
            return new(this) { Reason = $"The fit of {Id} does not have the L-moments that it was given." };
        }

        double[] values = [.. Enumerable.Range(-40, 81).Select(i => member.Quantile(Probability.FromLogit(i / 4.0)))];
        if (!values.Zip(values.Skip(1)).All(pair => pair.First <= pair.Second + 1e-9))
        {
            return new(this) { Reason = $"The fit of {Id} has a quantile function that falls." };
        }

        string[] several = outcome.Solutions.Count < 2 ? []
            : [$"{outcome.Solutions.Count} members have the regional ratios, and their tails may differ. The fitter's first choice is used."];
        return new(this) { Member = member, Tau3 = own[2], Tau4 = own[3], Warnings = [.. outcome.Warnings, .. several] };
    }
}
