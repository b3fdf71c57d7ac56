namespace Tailfit.Plugins.ExtremeValue;

/// <summary>The five-parameter Wakeby family, with its fitter.</summary>
internal static class WakebyFamily
{
    public static Family Definition { get; } = new(
        "wakeby",
        "Wakeby",
        [
            Parameter.Location(),
            new("alpha", ParameterRole.Scale, Interval.All) { Typical = [3] },
            Parameter.Shape("beta", Interval.All, 4, 2, 8),
            Parameter.Scale("gamma") with { IncludesEnds = true, Typical = [1] },
            Parameter.Shape("delta", Interval.All, 0.1, -0.2, 0.3),
        ],
        WakebyDistribution.TryCreate);

    public static IFitter[] Fitters => [new WakebyLMomentFitter()];
}
