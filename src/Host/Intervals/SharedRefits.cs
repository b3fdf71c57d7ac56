using System.Collections.Concurrent;

namespace Tailfit.Host;

/// <summary>
/// The refits that a test has made of samples from the fit itself, kept for <see cref="StudentizedBootstrap"/>. That draws
/// from the tests' stream whether or not there was a test, so an interval is the same with and without one.
/// </summary>
internal sealed class SharedRefits(RandomSource stream)
{
    private readonly ConcurrentDictionary<int, IDistribution> refits = [];

    public RandomSource Stream => stream;

    public void Keep(int replicate, IDistribution refit) => refits[replicate] = refit;

    public IDistribution? Find(int replicate) => refits.GetValueOrDefault(replicate);
}
