namespace Tailfit.Plugins.Hydrology;

/// <summary>The families that were measured by Z, and those that give the growth curves.</summary>
/// <param name="All">The customary candidates, and then any others that were asked for or fallen to.</param>
/// <param name="Chosen">The growth curves, each with a fit.</param>
/// <param name="IsAutomatic">Whether the choice was left to Z.</param>
internal sealed record CurveChoice(IReadOnlyList<GrowthCurve> All, IReadOnlyList<GrowthCurve> Chosen, bool IsAutomatic)
{
    /// <summary>The families that were asked for and have no fit.</summary>
    public IReadOnlyList<GrowthCurve> Unfitted { get; init; } = [];

    /// <exception cref="InputException">No family that could be the growth curve has a fit.</exception>
    public static CurveChoice Make(Region region, Homogeneity homogeneity, RegionalOptions options, CancellationToken cancellation)
    {
        List<GrowthCurve> all = [];
        GrowthCurve Measure(GrowthFamily family)
        {
            if (all.Find(curve => curve.Id == family.Id) is { } known)
            {
                return known;
            }

            GrowthCurve curve = family.Fit(region.Ratios, cancellation);
            (double z, double error) = homogeneity.Z(family.Order == 3 ? curve.Tau4 : double.NaN);
            all.Add(curve with { Z = z, ZError = error });
            return all[^1];
        }

        IEnumerable<GrowthCurve> MeasureLoaded(IEnumerable<string> ids) =>
            ids.Where(id => options.Catalog.FindFamily(id) is not null).Select(id => Measure(new(options.Catalog, id)));

        GrowthCurve[] candidates = [.. MeasureLoaded(GrowthFamily.Candidates)];
        if (options.Families.Count > 0)
        {
            GrowthCurve[] asked = [.. options.Families.Select(Measure)], unfitted = [.. asked.Where(curve => curve.Member is null)];
            return unfitted.Length < asked.Length
                ? new(all, [.. asked.Except(unfitted)], IsAutomatic: false) { Unfitted = unfitted }
                : throw new InputException($"{string.Join(' ', unfitted.Select(curve => curve.Reason))} Choose another --family, or none.");
        }

        GrowthCurve? nearest = candidates.Where(curve => curve.Member is not null).MinBy(curve => Math.Abs(curve.Z));
        GrowthCurve? chosen = nearest is { IsAccepted: true } ? nearest
            : MeasureLoaded([GrowthFamily.Kappa, GrowthFamily.Wakeby]).FirstOrDefault(curve => curve.Member is not null) ?? nearest;
        return new(all, [chosen ?? throw new InputException("None of the customary families has a fit. Name one with --family.")], IsAutomatic: true);
    }
}
