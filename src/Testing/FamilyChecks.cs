namespace Tailfit.Testing;

/// <summary>
/// One battery for any family. It runs at members built from <see cref="Parameter.Typical"/>, or from the domains where
/// that is empty, and is the same on every run. A family that throws or gives NaN fails a check; the others go on.
/// </summary>
public static class FamilyChecks
{
    /// <summary>Runs every check on a family.</summary>
    /// <param name="family">The family.</param>
    /// <param name="catalog">Where its own fitters, and the fitter of its default method, are found. Without it no fit is checked.</param>
    /// <param name="cancellation">Stops the run.</param>
    public static IReadOnlyList<CheckResult> Run(IFamily family, Catalog? catalog = null, CancellationToken cancellation = default)
    {
        var battery = new Battery(family, catalog ?? Catalog.Empty, cancellation);
        CheckResult definition = battery.FindMembers();
        return !definition.Passed ? [definition] :
        [
            definition,
            battery.OnEachMember("monotone quantile", FunctionChecks.MonotoneQuantile),
            battery.OnEachMember("round trips", FunctionChecks.RoundTrips),
            battery.OnEachMember("density", FunctionChecks.Density),
            battery.OnEachMember("span forms", SpanChecks.AgreeWithScalars),
            battery.OnEachMember("random values", SpanChecks.RandomValues),
            battery.OnEachMember("tail exponents", ClosedFormChecks.TailExponents),
            battery.OnEachMember("moments", ClosedFormChecks.Moments),
            battery.OnEachMember("L-moments", ClosedFormChecks.LMoments),
            battery.OnEachMember("parameter roles", ClosedFormChecks.Roles),
            .. RecoveryCheck.Run(battery),
            ThreadCheck.Run(battery),
        ];
    }

    /// <summary>Runs every check on a family, for use in a unit test.</summary>
    /// <inheritdoc cref="Run" path="/param"/>
    /// <exception cref="FamilyCheckException">A check failed.</exception>
    public static void Verify(IFamily family, Catalog? catalog = null, CancellationToken cancellation = default) =>
        RequirePassed(Run(family, catalog, cancellation));

    /// <summary>Runs every check on each family of a plugin, with the plugin's fitters, for use in a unit test.</summary>
    /// <param name="plugin">The plugin.</param>
    /// <param name="catalog">Other plugins that it relies on, such as the generic estimators.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="FamilyCheckException">A check failed.</exception>
    /// <exception cref="InputException">The plugin contributes nothing, or one of its ids is taken.</exception>
    public static void Verify(IPlugin plugin, Catalog? catalog = null, CancellationToken cancellation = default)
    {
        Catalog all = (catalog ?? Catalog.Empty).Without(plugin.Name).With(plugin);
        RequirePassed(all.Plugins[^1].Families.SelectMany(id => Run(all.GetFamily(id), all, cancellation)));
    }

    private static void RequirePassed(IEnumerable<CheckResult> results)
    {
        CheckResult[] failed = [.. results.Where(result => !result.Passed)];
        if (failed.Length > 0)
        {
            throw new FamilyCheckException(failed);
        }
    }
}
