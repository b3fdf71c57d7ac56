namespace Tailfit.Host;

/// <summary>
/// Keeps out the members of a family whose quantile function falls, at a cost that a batch can bear. Each member is scanned
/// until enough have risen. From then on, unless one has fallen, a member of a family with at most one shape is vouched for by
/// the two shapes on either side of its own, and any other gets the coarse scan. Safe to use from many threads.
/// </summary>
/// <param name="family">The family that was asked for. A member of another one is always scanned.</param>
/// <param name="finely">Whether the scans are fine, as for fits, or coarse, as for their replicates.</param>
internal sealed class MonotoneGuard(IFamily family, bool finely)
{
    private const int Probation = 16, StepsToInfinity = 64;
    private const int NoShape = -1, SeveralShapes = -2;

    // For the shapes s at which s / (1 + |s|) is a whole number of steps.
    private Verdict[]? verdicts;
    private int risen, shape;
    private volatile bool hasFallen;

    private enum Verdict : byte
    {
        Unknown,
        Rises,
        DoesNotVouch,
    }

    /// <summary>The member, if it is a distribution.</summary>
    /// <exception cref="InputException">Its quantile function falls.</exception>
    public IDistribution Require(IDistribution member) => FindFall(member) is not { } place ? member
        : throw new InputException($"{member.Family.Id} with these parameters has quantiles that fall as p rises, {place}, "
            + "so it is no distribution. Run `tailfit plugins check` on its plugin.");

    public bool Rises(IDistribution member) => FindFall(member) is null;

    /// <summary>The outcome without the solutions that fall. If the first one does, the fit has failed.</summary>
    public FitOutcome Screen(FitOutcome outcome, string method)
    {
        if (outcome.Best is { } best && FindFall(best) is { } place)
        {
            return FitOutcome.Failed($"{family.Id} by {method} gave quantiles that fall as p rises, {place}, so the fit is no "
                + "distribution. Try another method or family.");
        }

        return outcome.Solutions.Count > 1 ? ScreenAlternatives(outcome) : outcome;
    }

    private FitOutcome ScreenAlternatives(FitOutcome outcome)
    {
        IDistribution[] kept = [outcome.Best!, .. outcome.Solutions.Skip(1).Where(Rises)];
        int dropped = outcome.Solutions.Count - kept.Length;
        return dropped == 0 ? outcome : FitOutcome.Ok(kept) with
        {
            SelectedBy = outcome.SelectedBy,
            Diagnostics = outcome.Diagnostics,
            Warnings = [.. outcome.Warnings, $"{Text.Count(dropped, "other solution has", "other solutions have")} quantiles "
                + $"that fall as p rises, and {(dropped == 1 ? "is" : "are")} left out."],
        };
    }

    private string? FindFall(IDistribution member)
    {
        bool isTrusted = risen >= Probation && !hasFallen;
        if (isTrusted && IsVouchedFor(member))
        {
            return null;
        }

        string? place = MonotoneScan.FindFall(member, finely && (!isTrusted || hasFallen));
        if (place is not null)
        {
            hasFallen = true;
        }
        else if (risen < Probation)
        {
            Interlocked.Increment(ref risen);
        }

        return place;
    }

    private bool IsVouchedFor(IDistribution member)
    {
        if (Volatile.Read(ref verdicts) is null)
        {
            shape = FindShape();
            Volatile.Write(ref verdicts, new Verdict[(2 * StepsToInfinity) + 2]);
        }

        if (shape == SeveralShapes || member.Family != family)
        {
            return false;
        }

        if (shape == NoShape)
        {
            return true;
        }

        double value = member.Parameters[shape], position = StepsToInfinity * (1 + (value / (1 + Math.Abs(value))));
        return double.IsFinite(position) && RisesAt((int)position, member) && RisesAt((int)position + 1, member);
    }

    private bool RisesAt(int step, IDistribution like)
    {
        if (verdicts![step] == Verdict.Unknown)
        {
            double share = ((double)step / StepsToInfinity) - 1;
            double[] values = like.Parameters.ToArray();
            values[shape] = share / (1 - Math.Abs(share));
            IDistribution? neighbour = TryCreate(values);
            bool falls = neighbour is not null && MonotoneScan.FindFall(neighbour, finely) is not null;
            verdicts[step] = neighbour is null || falls ? Verdict.DoesNotVouch : Verdict.Rises;
            if (falls)
            {
                hasFallen = true;
            }
        }

        return verdicts[step] == Verdict.Rises;
    }

    // A shape that no fit asked for must not fail one.
    private IDistribution? TryCreate(double[] values)
    {
        try
        {
            return family.Parameters[shape].Allows(values[shape]) ? family.TryCreate(values) : null;
        }
        catch (Exception exception) when (Faults.IsContainable(exception))
        {
            return null;
        }
    }

    // A second location or scale changes the shape too, and so does the sign of a scale that may be negative.
    private int FindShape()
    {
        int found = NoShape, shapes = 0, locations = 0, scales = 0;
        for (int i = 0; i < family.Parameters.Count; i++)
        {
            Parameter parameter = family.Parameters[i];
            bool mayBeNegative = parameter is { Role: ParameterRole.Scale or ParameterRole.InverseScale, Domain.Lower: < 0 };
            found = parameter.Role == ParameterRole.Shape ? i : found;
            shapes += parameter.Role == ParameterRole.Shape ? 1 : 0;
            locations += parameter.Role == ParameterRole.Location ? 1 : 0;
            scales += parameter.Role is ParameterRole.Shape or ParameterRole.Location ? 0 : mayBeNegative ? 2 : 1;
        }

        return shapes > 1 || locations > 1 || scales > 1 ? SeveralShapes : found;
    }
}
