namespace Tailfit.Plugins.Bayes;

/// <summary>One Markov chain. It mixes independent proposals, which cross the posterior at once, with a random walk, which cannot get stuck.</summary>
internal sealed class Chain(Func<double[], double> logDensity, double[] start, RandomSource random, SimulationOptions simulation)
{
    private double[] point = start, trial = new double[start.Length];
    private double height = logDensity(start);
    private int accepted;

    /// <summary>The draws. Where a move was refused, the same array stands again.</summary>
    public List<double[]> Draws { get; private set; } = [];

    /// <summary>The share of the independent proposals that were taken.</summary>
    public double AcceptedShare => (double)accepted / Draws.Count;

    public void Clear() => (Draws, accepted) = ([], 0);

    public void Extend(Proposal proposal, int length, int walksEvery)
    {
        double proposed = proposal.LogDensity(point);
        while (Draws.Count < length)
        {
            proposal.Draw(random, trial);
            double ofTrial = proposal.LogDensity(trial);
            if (TryMove(proposed - ofTrial))
            {
                (proposed, accepted) = (ofTrial, accepted + 1);
            }

            if (Draws.Count % walksEvery == 0)
            {
                proposal.Walk(random, point, trial);
                proposed = TryMove(0) ? proposal.LogDensity(point) : proposed;
            }

            Draws.Add(point);
            if (Draws.Count % 16 == 0)
            {
                simulation.Cancellation.ThrowIfCancellationRequested();
                simulation.ReplicateDone?.Invoke();
            }
        }
    }

    // The rule of Metropolis and Hastings.
    private bool TryMove(double logRatioOfProposals)
    {
        double other = logDensity(trial);
        if (!(Math.Log(random.NextUniform()) < other - height + logRatioOfProposals))
        {
            return false;
        }

        (point, height, trial) = (trial, other, new double[trial.Length]);
        return true;
    }
}
