namespace Tailfit.Host;

/// <summary>
/// Some of a cell's trials, one after another. When one stalls, a new block takes up the rest: after it, or where the trial is a
/// comparison, from the same trial again without the fit that stalled.
/// </summary>
/// <param name="cell">The run that the trials belong to, which numbers them.</param>
/// <param name="first">The first trial.</param>
/// <param name="end">The trial after the last.</param>
/// <param name="givenUp">The fits of the first trial that have stalled.</param>
internal sealed class ReplicateBlock(CellRun cell, int first, int end, IReadOnlyList<FitWork> givenUp) : IWatchedWork
{
    private volatile TrialWatch? current;

    public IWatchedWork? Remainder { get; private set; }

    public void Run(Watch watch)
    {
        Sample? sample = null;
        for (int trial = first; trial < end && !watch.Cancellation.IsCancellationRequested; trial++)
        {
            watch.SignOfLife();
            cell.Run(current = new TrialWatch(watch, trial, trial == first ? givenUp : []), ref sample);
        }
    }

    public void GiveUp()
    {
        if (current is not { } stalled)
        {
            Remainder = new ReplicateBlock(cell, first, end, givenUp);
        }
        else if (stalled.GiveUpFit() is { } fits)
        {
            Remainder = new ReplicateBlock(cell, stalled.Trial, end, fits);
        }
        else
        {
            cell.GiveUp(stalled.Trial);
            Remainder = new ReplicateBlock(cell, stalled.Trial + 1, end, []);
        }
    }
}
