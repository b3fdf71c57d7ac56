namespace Tailfit.Lambda;

/// <summary>A lambda family by L-moments or TL-moments: Asquith (2007); Mahdi and Cadogan (2013).</summary>
internal sealed class LambdaLMomentFitter(IFamily owner, Func<Trim, LMomentEquations> equations, bool trimmed) : LMomentFitter(owner.Id, trimmed)
{
    // Threads that race to replace these each go on with their own.
    private LMomentEquations? latest;

    protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> lmoments, Sample? sample, FitOptions options)
    {
        Trim trim = Trimming(options);
        LMomentEquations own = latest is { } kept && kept.Trim == trim ? kept : latest = equations(trim);
        return LambdaMatching.Solve(own, this, family, lmoments, sample, options);
    }
}
