using static Tailfit.Lambda.Tests.Lambdas;

namespace Tailfit.Lambda.Tests;

public class LikelihoodTests
{
    // The best that R's gld 2.6.7 reaches.
    [Theory]
    [InlineData("trees", -206.0746675)]
    [InlineData("twins", -185.5680293)]
    [InlineData("wind", -170.0561687)]
    [InlineData("waves", -164.6293624)]
    public void The_fkml_fit_is_at_least_as_likely_as_the_peers(string data, double floor)
    {
        Sample sample = Examples.Load(data);
        double fkml = Fit("gld-fkml", "ml", sample).Best.LogLikelihood(sample);
        Assert.InRange(fkml, floor - 1e-7, floor + 3);

        // The five-parameter form holds the FKML form, but for the gain of an end exactly on a value.
        double fpld = Fit("fpld", "ml", sample).Best.LogLikelihood(sample);
        Assert.InRange(fpld, fkml - (data == "wind" ? Math.Log(2) : 1e-7), fkml + 6);
    }

    [Fact]
    public void A_maximum_at_the_edge_of_the_support_is_reported()
    {
        Sample wind = Examples.Load("wind");
        FitOutcome outcome = Fit("gld-fkml", "ml", wind);
        Assert.InRange(wind.Values[0] - outcome.Best.Support.Lower, 0, 1e-12);
        Assert.Contains("smallest value, 22.64", Assert.Single(outcome.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("gld-fkml", new[] { 5, 2, 0.2, -0.1 })]
    [InlineData("gld-fkml", new[] { 5, 2, -1.2, -0.8 })]
    [InlineData("gld", new[] { 5, 0.2, 0.1, 0.3 })]
    [InlineData("gld", new[] { 5, -0.2, -0.2, -0.1 })]
    [InlineData("fpld", new[] { 5, 2, 0.3, 0.1, -0.2 })]
    public void No_neighbour_of_an_interior_maximum_is_more_likely(string family, double[] parameters)
    {
        IDistribution parent = Create(family, parameters);
        Sample sample = Draw(parent, 1000, new RandomSource());
        IDistribution fit = Fit(family, "ml", sample).Best;
        double top = fit.LogLikelihood(sample);

        // Twice the gain over the parent is about χ² with four or five degrees of freedom.
        Assert.InRange(top - parent.LogLikelihood(sample), 0, 12);
        for (int move = 0; move < 2 * parameters.Length; move++)
        {
            double[] moved = fit.Parameters.ToArray();
            moved[move / 2] += move % 2 == 0 ? 1e-6 : -1e-6;
            Assert.True(Create(family, moved).LogLikelihood(sample) < top, $"{fit}, move {move}");
        }
    }

    [Theory]
    [InlineData("gld")]
    [InlineData("gld-fkml")]
    [InlineData("fpld")]
    public void Small_samples_get_a_finite_maximum_or_a_reason(string family)
    {
        IDistribution parent = Create("gld-fkml", 0, 1, 0.3, -0.1);
        for (int i = 0; i < Seeded.Cases(40, 2000); i++)
        {
            Sample sample = Draw(parent, 8 + (i % 40), new RandomSource(i));
            FitOutcome outcome = Fit(family, "ml", sample);
            Assert.True(outcome.Status is FitStatus.Ok or FitStatus.NoSolution, $"case {i}: {outcome.Reason}");
            Assert.True(outcome.Best is null || double.IsFinite(outcome.Best.LogLikelihood(sample)), $"case {i}: {outcome.Best}");
        }
    }

    [Fact]
    public void A_likelihood_that_has_only_spikes_has_no_solution()
    {
        FitOutcome outcome = Fit("gld", "ml", Sample.Of([.. Enumerable.Repeat(5.0, 60), 1, 2, 8, 11]));
        Assert.Equal(FitStatus.NoSolution, outcome.Status);
        Assert.Contains("without bound", outcome.Reason, StringComparison.Ordinal);
        Assert.Contains("4 different values", Fit("gld", "ml", Sample.Of(1, 1, 2, 2, 3)).Reason, StringComparison.Ordinal);
    }
}
