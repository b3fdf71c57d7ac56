namespace Tailfit.Plugins.Bayes;

/// <summary>Reads the setting, and matches its priors to a family's unknowns.</summary>
internal static class GivenPriors
{
    public const string Setting = "prior";

    private const double LeastMass = 1e-9;

    private static readonly Lazy<Prior> FloodShape =
        new(() => Prior.Parse("beta(6,9,-0.5,0.5)") with { Description = "beta(6, 9, -0.5, 0.5), which is Martins and Stedinger's for floods" });

    /// <exception cref="InputException">A prior cannot be read, or suits none of the families.</exception>
    public static void Check(IReadOnlyList<IFamily> families, FitOptions options)
    {
        foreach ((string name, Prior prior) in Read(options.Settings))
        {
            string own = name.Split(':', 2)[0];
            Parameter[] named = [.. families.SelectMany(family => family.Parameters).Where(parameter => parameter.Name == own)];
            if (named.Length == 0)
            {
                throw new InputException($"--prior: there is no parameter '{own}'. The parameters are: "
                    + $"{string.Join(", ", families.SelectMany(family => family.Parameters).Select(parameter => parameter.Name).Distinct())}.");
            }

            if (options.Fixed.ContainsKey(own))
            {
                throw new InputException($"--prior: {own} is fixed, so it cannot have a prior.");
            }

            if (name == own && Array.TrueForAll(named, parameter => prior.Mass(parameter.Domain) < LeastMass))
            {
                throw WithoutMass(name, prior, named[0].Domain);
            }
        }
    }

    /// <summary>For each unknown its prior, or null. A prior for a parameter of another family is passed over.</summary>
    /// <exception cref="InputException">A prior does not suit the problem.</exception>
    public static Prior?[] For(EstimationProblem problem, FitOptions options)
    {
        Dictionary<string, Prior> given = Read(options.Settings);
        if (given.Keys.FirstOrDefault(name => problem.Family.IndexOf(name.Split(':', 2)[0]) >= 0 && problem.Unknowns.All(unknown => unknown.Name != name)) is { } idle)
        {
            throw new InputException($"--prior: '{idle}' is not estimated for {problem.Family.Id}. These are: {string.Join(", ", problem.Unknowns.Select(own => own.Name))}.");
        }

        Prior? Of(Unknown unknown) => given.GetValueOrDefault(unknown.Name) is not { } prior ? ((problem.Family.Id, unknown.Name) is ("gev", "k") ? FloodShape.Value : null)
            : prior.Mass(unknown.Domain) < LeastMass ? throw WithoutMass(unknown.Name, prior, unknown.Domain)
            : prior;
        return [.. problem.Unknowns.Select(Of)];
    }

    private static InputException WithoutMass(string name, Prior prior, Interval range) =>
        new($"--prior: {prior.Description} has no mass in the range of {name}, which is from {Text.Number(range.Lower)} to {Text.Number(range.Upper)}.");

    private static Dictionary<string, Prior> Read(SettingValues settings)
    {
        Dictionary<string, Prior> priors = [];
        foreach (string text in settings.All(Setting))
        {
            try
            {
                if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [[_, ..] name, var law])
                {
                    throw new FormatException("a prior is written as in 'k=beta(6,9,-0.5,0.5)'");
                }

                _ = priors.TryAdd(name, Prior.Parse(law)) ? true : throw new FormatException($"{name} already has a prior");
            }
            catch (FormatException fault)
            {
                throw new InputException($"--prior '{text}' cannot be used: {fault.Message}.");
            }
        }

        return priors;
    }
}
