namespace Tailfit.Host;

/// <summary>
/// More replicates for a fit that may set the unsafe end of a pooled interval, so that the seed hardly moves that end. The
/// need is judged at the 1-in-100 value, and so does not depend on which values were asked for.
/// </summary>
internal static class Refinement
{
    // The sampling error aimed at, as a share of the end or of the interval's width, whichever is larger.
    private const double Precision = 0.01;
    private const int MostReplicates = 9999;

    // About where a pooled end falls among the replicates of the fit that sets it.
    private const double ShareBeyond = 0.08;

    public static Probability Probe(Tail tail) => tail == Tail.Upper ? Probability.FromUpper(0.01) : Probability.FromLower(0.01);

    /// <summary>Whether replicates are cheap: a search in few parameters, with no search inside it.</summary>
    public static bool Suits(FittedModel model) => model.Fitter is IStatisticsMatcher && DesignPool.IsSimple(model.FreeParameters().Length);

    /// <summary>Adds replicates if they are needed, and says whether it did.</summary>
    public static bool Extend(InversionBootstrap bootstrap, Tail tail)
    {
        ConfidenceDistribution probe = bootstrap.Quantile(Probe(tail));
        double[] values = probe.Values;
        double At(double beyond) => SampleStatistics.Percentile(values, tail == Tail.Upper ? 1 - beyond : beyond);
        double slope = Math.Abs(At(ShareBeyond / 2) - At(1.5 * ShareBeyond)) / ShareBeyond;
        double allowed = Precision * Math.Max(Math.Abs(At(ShareBeyond)), probe.Central.Upper - probe.Central.Lower);
        double needed = Math.Min(MostReplicates, ShareBeyond * (1 - ShareBeyond) * Math.Pow(slope / allowed, 2));
        if (!(needed > bootstrap.Count))
        {
            return false;
        }

        bootstrap.DrawUpTo((int)needed);
        return true;
    }
}
