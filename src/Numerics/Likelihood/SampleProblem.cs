namespace Tailfit.Numerics;

/// <summary>Poses the likelihood of a plain sample as an <see cref="EstimationProblem"/>.</summary>
public static class SampleProblem
{
    private const int ScannedStarts = 3;

    /// <summary>The problem of the parameters that are not fixed; null if no member was found that covers the data.</summary>
    public static EstimationProblem? Of(IFamily family, Sample sample, FitOptions options)
    {
        Lazy<IDistribution[]> found = new(() => [.. Scanned(family, sample, options), .. Fitted(family, sample, options)]);
        IEnumerable<IDistribution> Members()
        {
            if (options.Start is { } hint && hint.Family.Id == family.Id)
            {
                yield return hint;
            }

            foreach (IDistribution member in found.Value)
            {
                yield return member;
            }
        }

        int[] free = [.. Enumerable.Range(0, family.Parameters.Count).Where(i => !options.Fixed.ContainsKey(family.Parameters[i].Name))];
        if (Members().FirstOrDefault(member => Array.TrueForAll(free, i => IsUsable(Unknown.Around(member, i)))) is not { } around)
        {
            return null;
        }

        Unknown[] unknowns = Array.ConvertAll(free, i => Unknown.Around(around, i));
        double[] template = [.. family.Parameters.Select(parameter => options.Fixed.GetValueOrDefault(parameter.Name))];
        IDistribution? Member(double[] point)
        {
            Span<double> values = stackalloc double[template.Length];
            template.CopyTo(values);
            for (int j = 0; j < free.Length; j++)
            {
                values[free[j]] = unknowns[j].ValueAt(point[j]);
            }

            return family.TryCreate(values);
        }

        double LogLikelihood(double[] point) => Member(point)?.LogLikelihood(sample) is double value && double.IsFinite(value) ? value : double.NegativeInfinity;
        double[] PointOf(IDistribution member) => [.. unknowns.Select((unknown, j) => Math.Clamp(unknown.CoordinateOf(member.Parameters[free[j]]), -1e6, 1e6))];
        return new(family, unknowns, sample.Count, Members().Select(PointOf), () => LogLikelihood, Member);
    }

    // A member with a parameter on a bound has no finite link.
    private static bool IsUsable(Unknown unknown) => double.IsFinite(unknown.Origin) && double.IsNormal(unknown.Unit) && unknown.Unit > 0;

    private static IEnumerable<IDistribution> Scanned(IFamily family, Sample sample, FitOptions options)
    {
        var space = new ShapeSpace(family, options, Standardization.For(family, sample));
        var starts = new StartingPoints(space, new Objective(Standardization.Rounded(space.Units.Apply(sample)), null, options.Cancellation), options);
        List<StartingPoint> scan = starts.FromScan(wide: false);
        return (scan.Count > 0 ? scan : starts.FromScan(wide: true)).Take(ScannedStarts)
            .Select(start => start.Local.Member(start.Local.Origin) is { } member ? space.ToDataUnits(member) : null).OfType<IDistribution>();
    }

    private static IEnumerable<IDistribution> Fitted(IFamily family, Sample sample, FitOptions options)
    {
        FitterAbilities needs = (sample.IsComplete ? 0 : FitterAbilities.Censoring) | (options.Fixed.Count == 0 ? 0 : FitterAbilities.FixedParameters);
        FitOptions plain = options with { WantsAdvice = false, Start = null };
        FitOutcome outcome = options.Catalog.FindFitter(family, Methods.MaximumLikelihood, needs)?.Fit(family, sample, plain) ?? LikelihoodSearch.Maximize(family, sample, plain);
        return outcome.Solutions.Where(member => member.Family.Id == family.Id).Take(ScannedStarts);
    }
}
