namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// The families and their parameters. One that repeats another's fit under other parameters stays out of the default run.
/// </summary>
internal static class ExtremeValueFamilies
{
    public static IFamily[] Create()
    {
        Parameter location = Parameter.Location(), scale = Parameter.Scale();
        Parameter k = Parameter.Shape("k", Interval.All, -0.1, 0, 0.2, -0.3);
        Parameter weibullShape = Parameter.Shape("shape", Interval.Positive, 2.5, 1.5, 5);
        Parameter frechetShape = Parameter.Shape("shape", Interval.Positive, 5, 3, 10);
        Parameter h = Parameter.Shape("h", Interval.All, 0.2, 0, -0.5, 0.8);
        Parameter[] wakeby =
        [
            location,
            new("alpha", ParameterRole.Scale, Interval.All) { Typical = [3] },
            Parameter.Shape("beta", Interval.All, 4, 2, 8),
            Parameter.Scale("gamma") with { IncludesEnds = true, Typical = [1] },
            Parameter.Shape("delta", Interval.All, 0.1, -0.2, 0.3),
        ];
        const FamilyUses Maxima = FamilyUses.UpperTail, Minima = FamilyUses.LowerTail;
        return
        [
            new Family("gev", "Generalized extreme value", [location, scale, k], Hosking<GumbelLaw>) { Derived = Xi, Uses = Maxima },
            new Family("gev-min", "Generalized extreme value for minima", [location, scale, k], Mirror(Hosking<GumbelLaw>))
            {
                Derived = Xi,
                InDefaultRun = false,
                Uses = Minima,
            },
            new Family("gumbel", "Gumbel", [location, scale], Hosking<GumbelLaw>) { Uses = Maxima },
            new Family("gumbel-min", "Gumbel for minima", [location, scale], Mirror(Hosking<GumbelLaw>)) { Uses = Minima },
            new Family("frechet", "Fréchet", [location, scale, frechetShape], Frechet) { InDefaultRun = false, Uses = Maxima },
            new Family("frechet-min", "Fréchet for minima", [location, scale, frechetShape], Mirror(Frechet)) { Uses = Minima },
            new Family(
                "weibull", "Weibull", [scale, weibullShape], (family, v) => new PowerDistribution(family, v, 0, v[0], 1 / v[1])),
            new Family("weibull3", "Three-parameter Weibull", [location, scale, weibullShape], Weibull3),
            new Family("glo", "Generalized logistic", [location, scale, k], Hosking<LogisticLaw>) { Derived = Xi },
            new Family("gpa", "Generalized Pareto", [location, scale, k], Hosking<ExponentialLaw>) { Derived = Xi, Uses = Maxima },
            new Family(
                "kappa", "Kappa", [location, scale, k, h], (family, v) => new HoskingDistribution<KappaLaw>(family, v, new(v[3]))),
            new Family("wakeby", "Wakeby", wakeby, WakebyDistribution.TryCreate),
        ];
    }

    private static HoskingDistribution<TLaw> Hosking<TLaw>(IFamily family, double[] v)
        where TLaw : struct, IReducedLaw => new(family, v, default);

    private static PowerDistribution Frechet(IFamily family, double[] v) => new(family, v, v[0], v[1], -1 / v[2]);

    private static PowerDistribution Weibull3(IFamily family, double[] v) => new(family, v, v[0], v[1], 1 / v[2]);

    private static Func<IFamily, double[], IDistribution> Mirror(Func<IFamily, double[], MirrorableDistribution> namesake) =>
        (family, parameters) => MirrorableDistribution.Mirror(family, parameters, namesake);

    private static KeyValuePair<string, double>[] Xi(IDistribution member) => [new("ξ", 0 - member.Parameters[2])];
}
