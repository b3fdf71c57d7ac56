namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// How a family stands to the GEV, GLO or GPA, so that each estimator is written once. The Gumbel law is the GEV with k = 0,
/// the Fréchet law that with k &lt; 0, and the Weibull law the mirror image of that with k &gt; 0.
/// </summary>
/// <param name="Id">The family's id.</param>
/// <param name="Law">The formulas of the family that contains it.</param>
/// <param name="Sign">The factor, 1 or −1, that turns its values into those of that family.</param>
internal sealed record HoskingForm(string Id, LawFormulas Law, int Sign = 1)
{
    /// <summary>With a smaller |k| the end point is so far off that a Weibull or Fréchet law loses half its digits.</summary>
    public const double SmallestShape = 1e-8;

    /// <summary>False if k is 0.</summary>
    public bool HasShape { get; init; } = true;

    /// <summary>False if the end point is 0.</summary>
    public bool HasLocation { get; init; } = true;

    /// <summary>Whether the parameters are the end point, the distance from it to the GEV's location, and 1/|k|.</summary>
    public bool IsPower { get; init; }

    /// <summary>Where the location is a bound: 1 if the values times <see cref="Sign"/> lie above it, and −1 if below.</summary>
    public int BoundSide { get; init; } = 1;

    public bool LocationIsBound => IsPower || Law.StartsAtLocation;

    /// <summary>For a GEV form, the family at k = 0.</summary>
    public string Limit => Sign > 0 ? "gumbel" : "gumbel-min";

    /// <summary>For a GEV form, the family with every k.</summary>
    public string Whole => Sign > 0 ? "gev" : "gev-min";

    /// <summary>Why values rule out a bound below them (side 1) or above them (side −1); null if they do not.</summary>
    public static string? WhyBeyondBound(IFamily family, Sample sample, double bound, int side, bool mayTouch)
    {
        long beyond = 0, touching = 0;
        ReadOnlySpan<double> values = sample.Values;
        for (int i = side > 0 ? 0 : values.Length - 1; i >= 0 && i < values.Length && side * (values[i] - bound) <= 0; i += side)
        {
            beyond += values[i] == bound ? 0 : 1;
            touching += values[i] == bound && !mayTouch ? 1 : 0;
        }

        foreach (CensoredGroup group in sample.Censored)
        {
            beyond += (side > 0 ? group.Upper <= bound : group.Lower >= bound) ? group.Count : 0;
        }

        string Ends() => $"{family.Id}, which {(side > 0 ? "starts" : "ends")} at {Text.Number(bound, 7)}";
        string Rule(long count) => count == 1 ? "rules" : "rule";
        return beyond > 0 ? $"{Text.Count(beyond, "value")} {(side > 0 ? "below" : "above")} {Text.Number(bound, 7)} {Rule(beyond)} out "
                + $"{Ends()}. If that is a threshold, leave those values out; otherwise let the location be estimated."
            : touching > 0 ? $"{Text.Count(touching, "value")} equal to {Text.Number(bound, 7)} {Rule(touching)} out the likelihood of "
                + $"{Ends()}. Use lmom, or give such values as censored."
            : null;
    }

    /// <summary>The form of the <c>-min</c> family.</summary>
    public HoskingForm Mirrored() => this with { Id = Id + "-min", Sign = -Sign };

    /// <summary>The fitters by L-moments, moments and maximum likelihood, for a family whose reduced variate has this law.</summary>
    public IFitter[] Fitters<TLaw>()
        where TLaw : struct, ILogConcaveLaw => [new HoskingLMomentFitter(this), new HoskingMomentFitter(this), new HoskingLikelihoodFitter<TLaw>(this)];

    public FixedValues Fixed(FitOptions options)
    {
        var implied = new FixedValues(HasLocation ? double.NaN : 0, double.NaN, HasShape ? double.NaN : 0);
        IReadOnlyDictionary<string, double> given = options.Fixed;
        return given.Count == 0 ? implied : new(
            given.TryGetValue("location", out double location) ? Sign * location : implied.Location,
            given.GetValueOrDefault("scale", double.NaN),
            given.TryGetValue("shape", out double shape) ? -BoundSide / shape : given.GetValueOrDefault("k", implied.K));
    }

    /// <summary>Why the sample rules out the known bound, if there is one and it does.</summary>
    public string? WhyBeyondBound(IFamily family, Sample sample, FitOptions options, bool mayTouch) =>
        LocationIsBound && Fixed(options).Location is var bound && !double.IsNaN(bound)
            ? WhyBeyondBound(family, sample, 0 + (Sign * bound), Sign * BoundSide, mayTouch)
            : null;

    /// <summary>The shape in the family's own terms: "k = 0.2" or "shape = 5".</summary>
    public string DescribeShape(double k) => IsPower ? $"shape = {Text.Number(1 / Math.Abs(k))}" : $"k = {Text.Number(k)}";

    /// <summary>The member with parameters given as in <see cref="FixedValues"/>; null if they are not valid.</summary>
    public IDistribution? Create(IFamily family, double location, double scale, double k, FitOptions options)
    {
        // A fixed shape must come back exactly, which two divisions would not ensure.
        double shape = !IsPower ? k : options.Fixed.GetValueOrDefault("shape", -BoundSide / k);
        ReadOnlySpan<double> parameters = [0 + (Sign * location), scale, shape];
        return family.TryCreate(parameters[(HasLocation ? 0 : 1)..(HasShape ? 3 : 2)]);
    }
}
