namespace Tailfit.Host;

/// <summary>A model that stands for a request without data: the true distribution, with a sample of evenly spaced quantiles.</summary>
internal static class IdealModel
{
    private const int MostUnits = 1_000_000, FewestInLimit = 500, MostInLimit = 50_000;

    /// <exception cref="InputException">The request is incomplete or contradictory.</exception>
    public static FittedModel For(Catalog catalog, PercentagePointsRequest request, List<string> warnings)
    {
        IFamily family = catalog.GetFamily(
            request.Family ?? throw new InputException($"{request.Test} needs a family. Name one with --family."));
        double fraction = request.CensoredFraction;
        if (!(fraction >= 0 && fraction < 1))
        {
            throw new InputException($"The censored fraction is {Text.Number(fraction)}. It must be at least 0 and less than 1.");
        }

        int n = request.N ?? SizeInLimit(fraction);
        int observed = (int)Math.Round(n * (1 - fraction), MidpointRounding.AwayFromZero);
        if (n > MostUnits || observed < 1)
        {
            throw new InputException($"A sample of {n} units with {observed} observed cannot be tabulated. "
                + $"At least one must be observed; for more than {MostUnits} units, leave --n out to get the limit.");
        }

        IDistribution truth = new MonotoneGuard(family, finely: true).Require(family.Create(Parameters(family, request, warnings)));
        FitOptions options = request.Options with { Catalog = catalog, Cancellation = request.Simulation.Cancellation };
        FitterAbilities needs = (observed < n ? FitterAbilities.Censoring : 0)
            | (options.Fixed.Count > 0 ? FitterAbilities.FixedParameters : 0);
        IFitter? fitter = catalog.FindFitter(family, request.Method ?? family.DefaultMethod, needs)
            ?? (request.Method is null ? catalog.FindFitter(family, Methods.MaximumLikelihood, needs) : null);
        if (fitter is null)
        {
            string[] able = [.. catalog.Methods.Where(method => catalog.FindFitter(family, method, needs) is not null)
                .Order(StringComparer.Ordinal)];
            throw new InputException($"No loaded plugin fits {family.Id} by '{request.Method ?? family.DefaultMethod}'"
                + $"{(observed < n ? " to censored data" : "")}{(options.Fixed.Count > 0 ? " with fixed parameters" : "")}."
                + (able.Length > 0 ? $" The methods that can are: {string.Join(", ", able)}." : ""));
        }

        // An L-moment fitter may hold only some parameters fixed, and any fitter needs enough values.
        Sample sample = Quantiles(truth, observed, n);
        return (request.N is not null || fitter is LMomentFitter)
            && fitter.Fit(family, sample, options) is { Status: FitStatus.NotApplicable } refusal
            ? throw new InputException(refusal.Reason!)
            : new FittedModel(family, fitter, options, sample, truth);
    }

    /// <summary>The same model with twice the units.</summary>
    public static FittedModel Doubled(FittedModel model) =>
        model with { Sample = Quantiles(model.Distribution, 2 * model.Sample.Values.Length, 2 * (int)model.Sample.Count) };

    private static Sample Quantiles(IDistribution distribution, int observed, int n)
    {
        double[] values = new double[observed];
        distribution.Quantile([.. Enumerable.Range(0, observed).Select(i => (i + 0.5) / n)], values);
        return Sample.SmallestOf(values, n);
    }

    // A size of which the fraction is a whole number of units, or as nearly as may be.
    private static int SizeInLimit(double fraction)
    {
        double Error(int n) => Math.Abs((Math.Round(n * fraction) / n) - fraction);
        return Enumerable.Range(FewestInLimit, MostInLimit - FewestInLimit).FirstOrDefault(n => Error(n) < 1e-9, MostInLimit);
    }

    private static Dictionary<string, double> Parameters(IFamily family, PercentagePointsRequest request, List<string> warnings)
    {
        var values = new Dictionary<string, double>(request.Parameters);
        foreach ((string name, double value) in request.Options.Fixed)
        {
            if (!values.TryAdd(name, value) && values[name] != value)
            {
                throw new InputException($"{name} is fixed at {Text.Number(value, 7)}, but its true value is given as "
                    + $"{Text.Number(values[name], 7)}. The points are for a true model, so give one value.");
            }
        }

        double nextLocation = 0;
        foreach (Parameter parameter in family.Parameters)
        {
            bool isMissing = !values.ContainsKey(parameter.Name);
            if (isMissing && parameter.Role == ParameterRole.Shape && parameter.Typical.Count > 0)
            {
                values[parameter.Name] = parameter.Typical[0];
                warnings.Add($"{parameter.Name} = {Text.Number(parameter.Typical[0])} was assumed. The points may depend on it: set it with --params.");
            }
            else if (isMissing && parameter.Role != ParameterRole.Shape)
            {
                values[parameter.Name] = parameter.Role switch
                {
                    ParameterRole.Location => nextLocation,
                    ParameterRole.Scale or ParameterRole.InverseScale => 1,
                    _ => 0,
                };
            }

            nextLocation = parameter.Role == ParameterRole.Location ? values[parameter.Name] + 1 : nextLocation;
        }

        return values;
    }
}
