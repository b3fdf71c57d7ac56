namespace Tailfit.Host;

/// <summary>
/// Decides when to stop trying work that stalls, since each stall takes the whole time limit and leaves a thread behind: after
/// three if it has never returned, and otherwise after as many as a hundred.
/// </summary>
internal sealed class StallCount
{
    private const int FewestStalls = 3, StallsForEachAnswer = 10, MostStalls = 100;

    private int stalls, answers;

    public int Stalls => Volatile.Read(ref stalls);

    public bool IsTooHigh => Stalls >= Math.Min(MostStalls, FewestStalls + (StallsForEachAnswer * Volatile.Read(ref answers)));

    public void NoteStall() => Interlocked.Increment(ref stalls);

    public void NoteAnswer()
    {
        // Further answers change nothing, and writing would make the threads of a batch contend.
        if (answers < MostStalls / StallsForEachAnswer)
        {
            Interlocked.Increment(ref answers);
        }
    }
}
