namespace Tailfit.Plugins.Classical;

/// <summary>
/// The <c>ml</c> fitter of a family with a free bound, for complete data. The likelihood grows without limit as the bound
/// nears the extreme value, so the solutions are the local maxima short of that.
/// </summary>
/// <param name="familyId">The family.</param>
/// <param name="profile">The profile of a sample, for an upper bound or else a lower one.</param>
internal sealed class ProfileLikelihoodFitter(string familyId, Func<Sample, bool, BoundProfile> profile)
    : Fitter(familyId, Methods.MaximumLikelihood), ICriterionCurveSource
{
    /// <summary>Whether the family has a lower bound only, and the normal distribution as a limit and not as a member.</summary>
    public bool IsOneSided { get; init; }

    /// <summary>Whether the profile is that of the base-10 logarithms.</summary>
    public bool OfLogarithms { get; init; }

    public Curve? Trace(IFamily family, Sample sample, FitOptions options)
    {
        if (Fit(family, sample, options).Status == FitStatus.NotApplicable)
        {
            return null;
        }

        (List<Peak> peaks, BoundProfile rising, _) = Search(sample);
        (BoundProfile side, double? chosen) =
            peaks is [var best, ..] ? (best.Side, best.Curvature == 0 ? null : best.Curvature) : (rising, (double?)null);
        double jacobian = OfLogarithms ? sample.Values.ToArray().Sum(x => Math.Log(x * Math.Log(10))) : 0;
        string extreme = $"{(side.IsUpperEnd ? "largest" : "smallest")} {(OfLogarithms ? "logarithm" : "value")}";
        return side.Threshold.Trace(curvature => side.Total(side.At(curvature).Value) - jacobian, "log-likelihood", extreme, chosen);
    }

    protected override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options)
    {
        var request = new Request(family, Method, options);
        (List<Peak> peaks, BoundProfile rising, ProfileMaxima lower) = Search(sample);
        FitOutcome outcome = peaks.Count > 0 ? Solutions(request, sample, peaks)
            : IsOneSided && lower.FirstTrend <= 0
                ? request.NoSolution(
                    $"the likelihood rises to {Text.Number(rising.Total(lower.First.Value), 7)} as the location goes to minus "
                    + "infinity, at the normal limit. Use normal, or gno, which also takes data that are skewed to the left.")
            : request.NoSolution(
                $"the likelihood rises without limit as the {(rising.IsUpperEnd ? "upper" : "lower")} bound nears the "
                + $"{(rising.IsUpperEnd ? "largest" : "smallest")} value, {Text.Number(sample.Values[rising.IsUpperEnd ? ^1 : 0], 7)}, "
                + "and has no maximum before that. Use mps or lmom.");

        // Δ is the slope of the profile log-likelihood in sdlog at the normal limit.
        return !IsOneSided ? outcome : outcome with
        {
            Diagnostics = new Dictionary<string, double> { ["delta"] = sample.Count * rising.Moments.Skewness / 2 },
            Warnings = peaks.Count > 0 && lower.First.Value > peaks[0].Value
                ? ["This is a local maximum, and the likelihood is higher at the normal limit. Compare normal and gno."]
                : [],
        };
    }

    private static FitOutcome Solutions(Request request, Sample sample, List<Peak> peaks)
    {
        FitOutcome[] fits = [.. peaks.Select(peak => request.Solution(peak.Side.Parameters(peak.Curvature)))];
        IDistribution[] members = [.. fits.Select(fit => fit.Best).OfType<IDistribution>()
            .Where(member => member.Support.Lower < sample.Values[0] && member.Support.Upper > sample.Values[^1])];
        return members.Length > 0 ? FitOutcome.Ok(members) with { SelectedBy = members.Length > 1 ? SelectionRule.Likelihood : null }
            : fits[0].Best is null ? fits[0]
            : FitOutcome.Failed($"The likelihood of {request.Family.Id} has its maximum where the bound is within rounding of an "
                + "observation, which its parameters cannot express. Use mps or lmom.");
    }

    // The maxima, highest first; the side to which the likelihood rises from the normal fit; and the search for a lower bound.
    private (List<Peak> Peaks, BoundProfile Rising, ProfileMaxima Lower) Search(Sample sample)
    {
        Sample data = OfLogarithms ? sample.Map(Math.Log10) : sample;
        BoundProfile rising = profile(data, false);
        ProfileMaxima lower = rising.Threshold.Search(rising.At);
        List<Peak> peaks = [.. lower.Maxima.Select(maximum => new Peak(rising, maximum.Argument, maximum.Value))];
        if (!IsOneSided)
        {
            BoundProfile above = profile(data, true);
            ProfileMaxima upper = above.Threshold.Search(above.At);
            peaks.AddRange(upper.Maxima.Select(maximum => new Peak(above, maximum.Argument, maximum.Value)));
            if (lower.FirstTrend < 0 && upper.FirstTrend < 0)
            {
                peaks.Add(new Peak(rising, 0, lower.First.Value));
            }

            peaks.Sort((left, right) => right.Value.CompareTo(left.Value));
            rising = lower.FirstTrend < 0 ? above : rising;
        }

        return (peaks, rising, lower);
    }

    private readonly record struct Peak(BoundProfile Side, double Curvature, double Value);
}
