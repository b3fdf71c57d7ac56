namespace Tailfit.Bayes.Tests;

public class ChainStatisticsTests
{
    // From R's posterior 1.4.0, on the same four autoregressive chains, of which the last is shifted.
    [Fact]
    public void The_diagnostics_are_those_of_posterior()
    {
        double[] values = new double[4000];
        (long state, double level) = (1, 0);
        for (int i = 0; i < values.Length; i++)
        {
            state = state * 16807 % int.MaxValue;
            level = (0.8 * level) + ((double)state / int.MaxValue) - 0.5;
            values[i] = Math.Exp(level + (i >= 3000 ? 0.15 : 0));
        }

        var found = new ChainStatistics(values, 8, ChainStatistics.NormalScores(values.Length));
        Near.Relative(1.03230778, found.RHat, 1e-6);

        // R ends the sum of correlations with one more term, and takes a quantile's error from a beta law.
        Near.Relative([294.35189188, 730.49837427, 0.02933505], [found.BulkEss, found.TailEss, found.ErrorAt(0.5)], 0.02);
    }
}
