namespace Tailfit.Plugins.ExtremeValue;

/// <summary>One fit by maximum likelihood: chooses the searches that the known parameters leave, and words the result.</summary>
internal sealed class LikelihoodProblem<TLaw>
    where TLaw : struct, ILogConcaveLaw
{
    private readonly HoskingForm form;
    private readonly IFamily family;
    private readonly FitOptions options;
    private readonly Sample original, sample;
    private readonly FixedValues known;
    private readonly bool restsOnSmallest;

    public LikelihoodProblem(HoskingForm form, IFamily family, Sample data, FitOptions options)
    {
        (this.form, this.family, this.options, original) = (form, family, options, data);
        sample = form.Sign > 0 ? data : data.Standardize(0, -1);
        known = form.Fixed(options);

        // Raising the GPA's location makes every exact or right-censored value likelier, until it meets the smallest.
        restsOnSmallest = HasLowerEnd && double.IsNaN(known.Location) && KnownScale is null
            && data.Censored.ToArray().All(group => double.IsInfinity(group.Upper));
        known = restsOnSmallest ? known with { Location = data.Values[0] } : known;
    }

    private static bool HasLowerEnd => double.IsFinite(default(TLaw).LowerEnd);

    private double? KnownScale => double.IsNaN(known.Scale) ? null : known.Scale;

    private bool IsPlain => sample.IsComplete && options.Fixed.Count == 0 && form.HasShape && form.HasLocation && !HasLowerEnd;

    public FitOutcome Solve()
    {
        if (IsPlain && NewtonSearch<TLaw>.Run(sample.Values, form.Law.ByLMoments) is { } top && Member(top) is { } member
            && !NewtonSearch<TLaw>.IsCrowded(member, original.Values))
        {
            return Annotate(FitOutcome.Ok(member));
        }

        // With the GPA's scale and shape known, the curvature would carry the location past the smallest value.
        return Annotate(known.K == 0 || (form.IsPower && !double.IsNaN(known.Location)) ? AtKnownCurvature()
            : HasLowerEnd && KnownScale is not null && !double.IsNaN(known.K) ? LikelihoodSearch.Maximize(family, sample, options)
            : OverCurvatures());
    }

    public Curve Trace()
    {
        (ThresholdProfile thresholds, ProfileLikelihood<TLaw> profile) = Side(form.BoundSide);
        double? chosen = thresholds.Search(profile.Scan, KnownScale).Maxima is [var best, ..] ? best.Argument : null;
        return thresholds.Trace(
            c => profile.InDataUnits(profile.At(c).Value), "profile log-likelihood",
            LikelihoodReasons.Extreme(form.Sign * form.BoundSide), chosen);
    }

    private FitOutcome Annotate(FitOutcome outcome)
    {
        bool isLowerEndFree = HasLowerEnd && !options.Fixed.ContainsKey("location");
        if (isLowerEndFree && sample.Values is [var least, ..] && outcome.Best?.Parameters[0] == least)
        {
            return outcome with { Warnings = [LikelihoodReasons.LocationAtSmallest(least)] };
        }

        return IsPlain && form.IsPower
            ? outcome with { Diagnostics = new Dictionary<string, double> { ["delta"] = Delta() } }
            : outcome;
    }

    private FitOutcome AtKnownCurvature()
    {
        int side = form.BoundSide;
        ThresholdProfile thresholds = Thresholds(side);

        // Values may span hundreds of decades above a known end point. In units of the gap, the curvature stays small.
        double gap = form.IsPower ? side * (thresholds.Origin - known.Location) : double.PositiveInfinity;
        double unit = Math.Min(gap, thresholds.Unit);
        ProfileLikelihood<TLaw> profile = Profile(thresholds.Origin, unit, side * thresholds.Unit / unit);
        return double.IsFinite(profile.At(side * unit / gap).Value) && Member(profile.Estimate) is { } member
            ? FitOutcome.Ok(member)
            : LikelihoodReasons.None(family, LikelihoodReasons.Undetermined);
    }

    private FitOutcome OverCurvatures()
    {
        ReadOnlySpan<int> sides = form.IsPower ? [form.BoundSide] : double.IsNaN(known.K) ? [1, -1] : [-Math.Sign(known.K)];
        List<(IDistribution Member, double LogLikelihood)> found = [];
        string? why = null;
        double limit = double.NaN;
        int falling = 0;
        foreach (int side in sides)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            (ThresholdProfile thresholds, ProfileLikelihood<TLaw> profile) = Side(side);
            ProfileMaxima search = thresholds.Search(profile.Scan, KnownScale);
            limit = profile.InDataUnits(search.First.Value);
            falling += search.FirstTrend < 0 ? 1 : 0;

            // If the likelihood falls to both sides of k = 0, that is a maximum too.
            foreach ((double curvature, _) in falling == 2 ? [.. search.Maxima, (0, 0)] : search.Maxima)
            {
                double value = profile.At(curvature).Value;
                if (double.IsFinite(value) && Member(profile.Estimate) is { } member)
                {
                    found.Add((member, profile.InDataUnits(value)));
                }
            }

            if (found.Count == 0 && search.FirstTrend > 0 && !double.IsNaN(search.Last.Value))
            {
                why = LikelihoodReasons.RunsToData(form, original, form.Sign * side, form.Sign * thresholds.Origin, search);
            }
        }

        if (found.Count == 0)
        {
            why ??= form.IsPower && falling > 0 ? LikelihoodReasons.RunsToLimit(form, limit) : LikelihoodReasons.Undetermined;
            return LikelihoodReasons.None(family, why);
        }

        found.Sort(static (left, right) => right.LogLikelihood.CompareTo(left.LogLikelihood));
        return FitOutcome.Ok([.. found.Select(solution => solution.Member)]) with
        {
            SelectedBy = found.Count > 1 ? SelectionRule.Likelihood : null,
            Warnings = form.IsPower && limit > found[0].LogLikelihood ? [LikelihoodReasons.LimitIsHigher(form, limit)] : [],
        };
    }

    // Hosking's location always lies inside the support, so a known one limits the end point as a value does.
    private ThresholdProfile Thresholds(int side) => new(
        form.IsPower || double.IsNaN(known.Location) || restsOnSmallest
            ? sample
            : Sample.Of([.. sample.Values, known.Location], sample.Censored.ToArray()),
        upperEnd: side < 0);

    private (ThresholdProfile, ProfileLikelihood<TLaw>) Side(int side)
    {
        ThresholdProfile thresholds = Thresholds(side);
        return (thresholds, Profile(thresholds.Origin, thresholds.Unit, side));
    }

    private ProfileLikelihood<TLaw> Profile(double origin, double unit, double reach)
    {
        double k = known.K == 0 ? double.NaN : known.K;
        Constraints constraints = form.IsPower
            ? new(double.NaN, double.NaN, known.Scale, k)
            : new(known.Location, double.IsNaN(k) ? known.Scale : double.NaN, known.Scale / Math.Abs(k), k);
        return new(sample, origin, unit, reach, constraints);
    }

    // Null if the estimate lies on the wrong side of k = 0, or if rounding puts its end point on the data.
    private IDistribution? Member(Estimate estimate)
    {
        static double Or(double given, double estimated) => double.IsNaN(given) ? estimated : given;
        double location = Or(known.Location, form.IsPower ? estimate.EndPoint : estimate.Location);
        if (form.IsPower && double.IsNaN(known.Location) && double.IsNaN(known.K)
            && -form.BoundSide * estimate.K < HoskingForm.SmallestShape)
        {
            return null;
        }

        // A GPA location that came to rest on the smallest value must equal it exactly.
        if (HasLowerEnd && double.IsNaN(known.Location)
            && sample.Values is [var least, ..] && location > least - (1e-12 * estimate.Scale))
        {
            location = least;
        }

        double scale = Or(known.Scale, form.IsPower ? estimate.PowerScale : estimate.Scale);
        IDistribution? member = form.Create(family, location, scale, Or(known.K, estimate.K), options);
        return member is not null && (original.Values is not [var first, ..] || IsInside(member.Support, first, original.Values[^1]))
            ? member
            : null;
    }

    private static bool IsInside(Interval support, double least, double most) =>
        (least > support.Lower || (HasLowerEnd && least == support.Lower)) && most < support.Upper;

    // Coronel-Brizio (1994), section 4.2.2, for centred data. The weights exp(γx) of (4.9) are e^(−y) at the Gumbel fit.
    private double Delta()
    {
        (ThresholdProfile thresholds, ProfileLikelihood<TLaw> profile) = Side(1);
        profile.At(0);
        Estimate gumbel = profile.Estimate;
        double mean = 0, squares = 0, weighted = 0;
        double Reduced(double x) => gumbel.Steepness * (((x - thresholds.Origin) / thresholds.Unit) - gumbel.Centre);
        foreach (double x in sample.Values)
        {
            mean += Reduced(x) / sample.Count;
        }

        foreach (double x in sample.Values)
        {
            double y = Reduced(x), square = (y - mean) * (y - mean);
            (squares, weighted) = (squares + square, weighted + (square * Math.Exp(-y)));
        }

        return ((squares / weighted) - 1) / 2;
    }
}
