using static Tailfit.GoodnessOfFit.Tests.Strangers;

namespace Tailfit.GoodnessOfFit.Tests;

public class TestRunnerTests
{
    private static readonly DelegateTest Largest = new("largest", model => model.Sample.Values[^1]);
    private static readonly DelegateTest Smallest = new("smallest", model => model.Sample.Values[0]);

    private static FittedModel Model(double largest) => Known(Uniform.Create(0, 1), Sample.Of(0.1, 0.2, 0.3, largest));

    private static TestResult Run(FittedModel model, IGofTest test, int? replicates = null, PValueMethod method = PValueMethod.Auto) =>
        TestRunner.Run(model, [test], method, new SimulationOptions { Replicates = replicates, Threads = 1 })[0];

    // The largest of four uniform values exceeds x with probability 1 − x⁴.
    [Fact]
    public void A_bare_statistic_gets_its_p_value_and_sampling_error()
    {
        TestResult result = Run(Model(0.9), Largest, 4000);
        Assert.Equal(("bootstrap", 4000, 0, false), (result.PMethod, result.Replicates, result.ReplicatesWithoutFit, result.PIsBound));
        Near.Relative(Math.Sqrt(0.3439 * 0.6561 / 4000), result.PStandardError.Value, 0.03);
        Near.Absolute(0.3439, result.PValue.Value, 3.5 * result.PStandardError.Value);
    }

    [Fact]
    public void A_signed_statistic_gets_both_sides()
    {
        TestResult result = Run(Model(0.5), Largest with { IsSigned = true }, 4000);
        Near.Absolute(0.0625, result.PLess.Value, 0.013);
        Near.Absolute(0.9375, result.PGreater.Value, 0.013);
        Assert.Equal(2 * result.PLess, result.PValue);
    }

    [Fact]
    public void The_default_stops_early_only_when_the_p_value_is_large()
    {
        TestResult large = Run(Model(0.7), Largest), small = Run(Model(1.5), Largest);
        Assert.InRange(large.Replicates.Value, 51, 100);
        Assert.Equal((999, 0.001, true), (small.Replicates, small.PValue, small.PIsBound));
    }

    [Fact]
    public void Results_depend_neither_on_threads_nor_on_other_tests()
    {
        FittedModel model = Model(0.97);
        TestResult alone = Run(model, Largest);
        TestResult shared = TestRunner.Run(model, [Smallest, Largest], PValueMethod.Auto, new SimulationOptions { Threads = 3 })[1];
        Assert.Equal((alone.PValue, alone.Replicates), (shared.PValue, shared.Replicates));
    }

    [Fact]
    public void A_broken_test_costs_only_its_own_result()
    {
        IGofTest[] tests = [new DelegateTest("a", _ => throw new InvalidOperationException("boom")),
            new DelegateTest("b", _ => double.NaN), Largest];
        IReadOnlyList<TestResult> results = TestRunner.Run(Model(0.9), tests, PValueMethod.Auto, new SimulationOptions());
        Assert.Contains("boom", results[0].Reason);
        Assert.Contains("undefined", results[1].Reason);
        Assert.NotNull(results[2].PValue);
    }

    // Given that the largest exceeds 0.9, it exceeds 0.95 with probability (1 − 0.95⁴) / (1 − 0.9⁴).
    [Fact]
    public void Replicates_without_a_fit_are_counted_and_replaced()
    {
        FittedModel model = Model(0.95);
        var picky = new DelegateFitter(
            sample => sample.Values[^1] > 0.9 ? FitOutcome.Ok(model.Distribution) : FitOutcome.NoSolution("none"));
        TestResult result = Run(model with { Fitter = picky }, Largest, 1000);
        Assert.Equal(1000, result.Replicates);
        Near.Relative(1908, result.ReplicatesWithoutFit.Value, 0.15);
        Near.Absolute(0.5394, result.PValue.Value, 0.055);
        Assert.Contains("had no fit", Assert.Single(result.Warnings));

        TestResult hopeless = Run(model with { Fitter = new DelegateFitter(_ => FitOutcome.NoSolution("none")) }, Largest);
        Assert.Null(hopeless.PValue);
        Assert.Contains("None of 1000", hopeless.Reason);
    }

    [Theory]
    [InlineData(PValueMethod.Auto, true, true, "table", 0)]
    [InlineData(PValueMethod.Auto, false, true, "asymptotic", 0)]
    [InlineData(PValueMethod.Auto, false, false, "bootstrap", 0)]
    [InlineData(PValueMethod.Asymptotic, false, true, "table", 1)]
    [InlineData(PValueMethod.Bootstrap, true, true, "bootstrap", 0)]
    public void A_table_wins_over_theory_and_theory_over_the_bootstrap(
        PValueMethod method, bool tableHolds, bool theoryHolds, string expected, int warnings)
    {
        Catalog catalog = Catalog.Of(new TablePlugin(Uniform.Id, Largest.Id, new ConstantLaw("table", tableHolds, 0.3)));
        FittedModel model = Model(0.9) with { Options = new FitOptions { Catalog = catalog } };
        TestResult result = Run(model, Largest with { Law = new ConstantLaw("asymptotic", theoryHolds, 0.2) }, method: method);
        Assert.Equal((expected, warnings), (result.PMethod, result.Warnings.Count));
    }

    [Fact]
    public void Theory_that_is_missing_or_gives_no_number_falls_to_the_bootstrap_and_says_so()
    {
        foreach (INullDistribution law in new[] { null, new ConstantLaw("asymptotic", true, double.NaN) })
        {
            TestResult result = Run(Model(0.9), Largest with { Law = law }, method: PValueMethod.Asymptotic);
            Assert.Equal("bootstrap", result.PMethod);
            Assert.Contains("no asymptotic null", Assert.Single(result.Warnings));
        }
    }

    [Fact]
    public void A_p_value_below_what_theory_resolves_is_a_bound()
    {
        TestResult result = Run(Model(0.9), Largest with { Law = new ConstantLaw("asymptotic", true, 1e-9, 1e-6) });
        Assert.Equal((1e-6, true), (result.PValue, result.PIsBound));
    }

    [Fact]
    public void Cancellation_passes_through() => Assert.Throws<OperationCanceledException>(
        () => TestRunner.Run(
            Model(0.9), [Largest], PValueMethod.Auto, new SimulationOptions { Cancellation = new CancellationToken(true) }));
}
