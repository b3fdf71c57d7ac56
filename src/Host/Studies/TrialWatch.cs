namespace Tailfit.Host;

/// <summary>The watch on one estimator's work on one sample. In a comparison it knows which fit is under way.</summary>
/// <param name="watch">The thread's watch.</param>
/// <param name="trial">The trial's number in its cell.</param>
/// <param name="givenUp">The fits that stalled in earlier attempts at this trial.</param>
internal sealed class TrialWatch(Watch watch, int trial, IReadOnlyList<FitWork> givenUp)
{
    private volatile FitWork? current;

    public Watch Watch => watch;

    public int Trial => trial;

    /// <summary>A family that a comparison had to do without, in whole or in part, for lack of time; null if there is none.</summary>
    public string? StalledFamily { get; private set; }

    /// <summary>One fit of a comparison. Of one that has stalled before, only what was left to do is done.</summary>
    public PoolEntry Run(FitWork work)
    {
        FitWork? earlier = givenUp.LastOrDefault(other => other.Candidate.Stalls == work.Candidate.Stalls);
        StalledFamily = earlier is not null || work.Candidate.Stalls.IsTooHigh ? work.Candidate.FamilyId : StalledFamily;
        if (earlier is { Remainder: null })
        {
            return earlier.Result;
        }

        current = work = earlier?.Remainder as FitWork ?? work;
        watch.SignOfLife();
        work.Run(watch);
        current = null;
        return work.Result;
    }

    /// <summary>Gives up the fit under way, and returns all that have been given up; null if the stall lies elsewhere.</summary>
    public FitWork[]? GiveUpFit()
    {
        FitWork? stalled = current;
        stalled?.GiveUp();
        return stalled is null ? null : [.. givenUp, stalled];
    }
}
