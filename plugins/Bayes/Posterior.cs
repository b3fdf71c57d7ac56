namespace Tailfit.Plugins.Bayes;

/// <summary>Likelihood times prior.</summary>
internal sealed class Posterior
{
    private readonly Unknown[] unknowns;
    private readonly double[] bounds;
    private readonly bool isDensityOfCoordinates;

    /// <param name="problem">The likelihood.</param>
    /// <param name="given">For each unknown its prior, or null.</param>
    /// <param name="isDensityOfCoordinates">
    /// Whether it is to be integrated, and so needs Jacobians and a proper prior for every unknown. Otherwise it is to be maximized, and
    /// an unknown without a prior is left to the data.
    /// </param>
    public Posterior(EstimationProblem problem, Prior?[] given, bool isDensityOfCoordinates)
    {
        (Problem, unknowns, Given, this.isDensityOfCoordinates) = (problem, [.. problem.Unknowns], given, isDensityOfCoordinates);
        Shapes = [.. unknowns.Select((unknown, j) => isDensityOfCoordinates && given[j] is null ? ShapePrior.For(unknown) : null)];

        // A flat prior ends 10,000 spreads from the data, or a factor of e^30. That makes it proper, and changes nothing that the data fix.
        bounds = Array.ConvertAll(unknowns, unknown => IsInLinearUnits(unknown.Parameter) ? 1e4 : 30.0);
    }

    public EstimationProblem Problem { get; }

    public Prior?[] Given { get; }

    public ShapePrior?[] Shapes { get; }

    /// <summary>The positions of the unknowns whose priors say something.</summary>
    public IEnumerable<int> Informed => Enumerable.Range(0, Given.Length).Where(j => Given[j] is not null);

    /// <summary>The priors in words.</summary>
    public string Statement
    {
        get
        {
            string[] flat = [.. unknowns.Where((_, j) => Given[j] is null && Shapes[j] is null).Select(LinkName)];
            IEnumerable<string> stated = unknowns.Select((unknown, j) =>
                Given[j] is { } prior ? $"{unknown.Name} ~ {prior.Description}" : Shapes[j]?.Description(LinkName(unknown))).OfType<string>();
            return $"Priors: {string.Join("; ", isDensityOfCoordinates && flat.Length > 0 ? stated.Append("flat in " + string.Join(", ", flat)) : stated)}.";
        }
    }

    /// <summary>Makes the logarithm of the product, for one thread. It is −∞ where a point is impossible.</summary>
    public Func<double[], double> NewLogDensity()
    {
        Func<double[], double> logLikelihood = Problem.NewLogLikelihood();
        return point => LogPrior(point) is var prior && double.IsFinite(prior) ? prior + logLikelihood(point) : double.NegativeInfinity;
    }

    /// <summary>An unknown with a flat prior whose draws reach the outer third of its range; null if there is none.</summary>
    public Unknown? Unlimited(IReadOnlyList<double[]>[] chains) => unknowns.Where((_, j) => Given[j] is null && Shapes[j] is null
        && chains.Sum(chain => chain.Count(point => 3 * Math.Abs(point[j]) > 2 * bounds[j])) > 0.005 * chains.Length * chains[0].Count).FirstOrDefault();

    private static bool IsInLinearUnits(Parameter parameter) =>
        parameter.Role is ParameterRole.Location or ParameterRole.Scale or ParameterRole.InverseScale && parameter.Domain == Interval.All;

    private static string LinkName(Unknown unknown) => unknown.Domain switch
    {
        { Lower: double.NegativeInfinity, Upper: double.PositiveInfinity } => unknown.Name,
        { Lower: 0, Upper: double.PositiveInfinity } => $"log({unknown.Name})",
        { Upper: double.PositiveInfinity, Lower: var end } => $"log({unknown.Name} - ({Text.Number(end)}))",
        { Lower: double.NegativeInfinity, Upper: var end } => $"log({Text.Number(end)} - {unknown.Name})",
        _ => $"logit({unknown.Name})",
    };

    private double LogPrior(double[] point)
    {
        double sum = 0;
        for (int j = 0; j < point.Length; j++)
        {
            if (Given[j] is { } prior)
            {
                double value = unknowns[j].ValueAt(point[j]);
                sum += prior.LogDensity(value) + (isDensityOfCoordinates ? Math.Log(unknowns[j].DerivativeAt(value)) : 0);
            }
            else if (Shapes[j] is { } shape)
            {
                sum += shape.LogDensity(point[j]);
            }
            else if (Math.Abs(point[j]) > bounds[j])
            {
                return double.NegativeInfinity;
            }
        }

        return sum;
    }
}
