namespace Tailfit.Testing;

/// <summary>
/// One battery for any family. It runs at members built from <see cref="Parameter.Typical"/>, or from the domains where
/// that is empty, and is the same on every run. A family that throws or gives NaN fails a check; the others go on.
/// One that gives no answer for two minutes fails that check, and the others are not run.
/// </summary>
public static class FamilyChecks
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(2);

    /// <summary>Runs every check on a family.</summary>
    /// <param name="family">The family.</param>
    /// <param name="catalog">Where its own fitters, and the fitter of its default method, are found. Without it no fit is checked.</param>
    /// <param name="cancellation">Stops the run.</param>
    public static IReadOnlyList<CheckResult> Run(IFamily family, Catalog? catalog = null, CancellationToken cancellation = default) =>
        RunWithin(family, catalog, TimeLimit, cancellation);

    /// <summary>As <see cref="Run"/>, with the time after which a member's check that gives no answer fails.</summary>
    internal static IReadOnlyList<CheckResult> RunWithin(
        IFamily family, Catalog? catalog, TimeSpan timeLimit, CancellationToken cancellation)
    {
        var battery = new Battery(family, catalog ?? Catalog.Empty, cancellation, new Watchdog(timeLimit));
        return battery.Watch(Checks(battery));
    }

    /// <summary>Runs every check on a family, for use in a unit test.</summary>
    /// <inheritdoc cref="Run" path="/param"/>
    /// <exception cref="FamilyCheckException">A check failed.</exception>
    public static void Verify(IFamily family, Catalog? catalog = null, CancellationToken cancellation = default) =>
        RequirePassed(Run(family, catalog, cancellation));

    /// <summary>Runs every check on a plugin's families, fitters, tests, tables and readers, for use in a unit test.</summary>
    /// <param name="plugin">The plugin.</param>
    /// <param name="catalog">Other plugins that it relies on, such as the generic estimators.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="FamilyCheckException">A check failed.</exception>
    /// <exception cref="InputException">The plugin contributes nothing, or one of its ids is taken.</exception>
    public static void Verify(IPlugin plugin, Catalog? catalog = null, CancellationToken cancellation = default)
    {
        Catalog all = (catalog ?? Catalog.Empty).Without(plugin.Name).With(plugin);
        PluginInfo added = all.Plugins[^1];
        RequirePassed(new PluginChecks(all, TimeLimit, cancellation).Run(added, added.Families.Select(all.GetFamily)));
    }

    private static IEnumerable<CheckResult> Checks(Battery battery)
    {
        CheckResult definition = battery.FindMembers();
        yield return definition;
        if (!definition.Passed)
        {
            yield break;
        }

        yield return battery.OnEachMember("monotone quantile", FunctionChecks.MonotoneQuantile);
        yield return battery.OnEveryMember("round trips", FunctionChecks.RoundTrips);
        yield return battery.OnEveryMember("density", FunctionChecks.Density);
        yield return battery.OnEveryMember("span forms", SpanChecks.AgreeWithScalars);
        yield return battery.OnEachMember("random values", SpanChecks.RandomValues);
        yield return battery.OnEveryMember("tail exponents", ClosedFormChecks.TailExponents);
        yield return battery.OnEveryMember("moments", ClosedFormChecks.Moments);
        yield return battery.OnEveryMember("L-moments", ClosedFormChecks.LMoments);
        yield return battery.OnEveryMember("parameter roles", ClosedFormChecks.Roles);
        foreach (CheckResult ofFitter in RecoveryCheck.Run(battery).Concat(RisingFitCheck.Run(battery)))
        {
            yield return ofFitter;
        }

        battery.Begin("thread safety");
        yield return ThreadCheck.Run(battery);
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
