namespace Tailfit.Plugins.Bayes;

/// <summary>
/// Runs the chains. In a warm-up of doubling rounds the proposal is fitted to the last round's draws. It is then held, so that the draws
/// that are kept are those of a plain Markov chain, and the chains grow until the design values are precise.
/// </summary>
internal sealed class Sampler(Posterior posterior, LocalMaximum[] modes, SimulationOptions simulation)
{
    private const int Chains = 4, FirstRound = 150, FewestRounds = 3, MostRounds = 7, FirstLength = 3000, MostFitted = 3000;

    // A mode this far below the highest has no weight.
    private const double Negligible = 12;

    private readonly EstimationProblem problem = posterior.Problem;

    public (IReadOnlyList<double[]>[] Chains, Convergence State) Run()
    {
        LocalMaximum[] starts = Array.FindAll(modes, mode => mode.Value > modes[0].Value - Negligible);
        Chain[] chains = [.. Enumerable.Range(0, Chains).Select(i =>
            new Chain(posterior.NewLogDensity(), [.. starts[i % starts.Length].Point], simulation.Random.Derive(i), simulation))];
        Proposal proposal = WarmUp(chains, FirstGuess(starts));

        // Where most independent proposals are taken, steps of a random walk add little.
        int walksEvery = chains.Average(chain => chain.AcceptedShare) > 0.4 ? 8 : 1;
        int longest = (int)Math.Clamp(5e7 / problem.Count, 5000, 50_000);
        Array.ForEach(chains, chain => chain.Clear());
        for (int length = FirstLength; ;)
        {
            Extend(chains, proposal, length, walksEvery);
            IReadOnlyList<double[]>[] draws = Array.ConvertAll(chains, IReadOnlyList<double[]> (chain) => chain.Draws);
            var state = new Convergence(draws, problem.DesignValues, problem.Level);
            if (state.Shortfall <= 1 || length == longest || posterior.Unlimited(draws) is not null)
            {
                return (draws, state);
            }

            length = (int)Math.Min(longest, length * Math.Clamp(1.15 * state.Shortfall, 1.3, 6));
        }
    }

    // Points around each mode: from its normal approximation if it has one, and else from a small ball.
    private double[][] FirstGuess(LocalMaximum[] starts)
    {
        RandomSource random = simulation.Random.Derive("first guess");
        double[] Around(LocalMaximum mode)
        {
            double[] point = [.. mode.Point];
            for (int k = 0; k < point.Length; k++)
            {
                double deviate = StandardNormal.Quantile(Probability.FromLower(random.NextUniform()));
                for (int j = 0; j < point.Length; j++)
                {
                    point[j] += deviate * (mode.IsStrict ? mode.Axes[k][j] : j == k ? 0.3 / Math.Sqrt(problem.Count) : 0);
                }
            }

            return point;
        }

        return [.. Enumerable.Range(0, 400).Select(i => Around(starts[i % starts.Length]))];
    }

    private Proposal WarmUp(Chain[] chains, double[][] guess)
    {
        var proposal = new Proposal(guess, components: 1);
        for (int round = 0; round < MostRounds; round++)
        {
            Array.ForEach(chains, chain => chain.Clear());
            Extend(chains, proposal, FirstRound << round, walksEvery: 1);
            int every = 1 + (Chains * (FirstRound << round) / MostFitted);
            proposal = new([.. chains.SelectMany(chain => chain.Draws.Where((_, i) => i % every == 0))], round == 0 ? 1 : 4);
            if (round + 1 >= FewestRounds && new Convergence([.. chains.Select(chain => chain.Draws)], [], problem.Level) is { RHat: < 1.02, BulkEss: > 400, TailEss: > 300 })
            {
                break;
            }
        }

        return proposal;
    }

    private void Extend(Chain[] chains, Proposal proposal, int length, int walksEvery) =>
        Replicates.For(Chains, simulation.Threads, i => chains[i].Extend(proposal, length, walksEvery), simulation.Cancellation);
}
