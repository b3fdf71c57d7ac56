using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using Tailfit.Numerics;
using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>Gives the functions of one distribution, and its distance from another.</summary>
internal sealed class EvalCommand : TailfitCommand
{
    // The grid that reproduces the distances of Mahdi and Cadogan (2013).
    private const int GridPoints = 500;
    private static readonly string[] LMomentNames = ["l1", "l2", "t3", "t4", "t5"];

    private readonly DistributionFlags distribution, other;
    private readonly DesignFlags design;
    private readonly Option<double[]> points;
    private readonly OutputFlags output;

    public EvalCommand()
        : base("eval", "Give a distribution's quantiles, CDF, density and moments, and its distance from another.")
    {
        distribution = new DistributionFlags(this);
        design = new DesignFlags(this);
        points = Flag(Flags.Numbers("--x", "X,Y", "Values at which to give the CDF, the probability of exceeding, and the density."));
        other = new DistributionFlags(this, "--against-", "For distances, the other distribution's");
        output = new OutputFlags(this);
    }

    public override int Run(Invocation invocation)
    {
        IDistribution subject = distribution.Read(invocation);
        var whole = new ZeroInflated(subject, distribution.SavedZeroShare);
        QuantileResult[] quantiles = Array.ConvertAll(
            DesignPoint.For(design.Read(invocation, distribution.SavedTail)), point => point.Under(subject, whole.Share));
        if (whole.Share > 0)
        {
            invocation.Terminal.Warn($"Zero has a probability of {Text.Number(whole.Share, 3)} in the saved result. The quantiles and the figures "
                + "at --x allow for that. The support, moments and distances are those of the positive values.");
        }

        (double mean, double variance, double skewness, double kurtosis) = subject.Moments();
        List<(string Name, double Value)> figures = [("mean", mean), ("variance", variance), ("skewness", skewness), ("kurtosis", kurtosis)];
        if (other.IsGiven(invocation))
        {
            IDistribution against = other.Read(invocation);
            figures.AddRange(
                ("largestDensityGap", Distances.LargestDensityGap(subject, against)),
                ("gridDensityGap", Distances.LargestDensityGap(subject, against, GridPoints)),
                ("l2Norm", Distances.L2Norm(subject, against)));
        }

        var facts = new Facts(whole, figures, subject.LMoments(LMomentNames.Length), quantiles, invocation.Get(points) ?? []);
        using OutputTarget target = output.Open(invocation, [.. distribution.Inputs(invocation), .. other.Inputs(invocation)]);
        if (target.IsJson)
        {
            target.WriteJson(json => WriteJson(json, facts));
        }
        else if (target.Format == OutputFormat.Csv)
        {
            WriteCsv(target.Text, facts);
        }
        else
        {
            WriteTable(new Page(target), facts);
        }

        target.Commit();
        return App.Success;
    }

    private static void WriteJson(Utf8JsonWriter json, Facts facts)
    {
        IDistribution subject = facts.Subject;
        json.WriteString("family", subject.Family.Id);
        json.Numbers("parameters", subject.NamedParameters());
        json.Range("support", subject.Support);
        json.Figures(facts.Figures);
        json.Numbers("lmoments", facts.LMoments);
        json.Objects("quantiles", facts.Quantiles, q => json.Figures(("p", q.P), ("returnPeriod", q.ReturnPeriod), ("value", q.Value)));
        json.Objects("values", facts.Points, x => json.Figures([("x", x), .. Functions(facts.Whole, x)]));
    }

    private static void WriteCsv(TextWriter text, Facts facts)
    {
        static string Cell(double? number) => double.IsFinite(number ?? double.NaN) ? number!.Value.ToString("R", CultureInfo.InvariantCulture) : "";
        void Row(string function, double? argument, double value) => text.WriteLine($"{function},{Cell(argument)},{Cell(value)}");

        text.WriteLine("function,argument,value");
        facts.Figures.Concat(LMomentNames.Zip(facts.LMoments)).ToList().ForEach(figure => Row(figure.Item1, null, figure.Item2));
        facts.Quantiles.ToList().ForEach(quantile => Row("quantile", quantile.P, quantile.Value));
        Array.ForEach(facts.Points, x => Array.ForEach(Functions(facts.Whole, x), function => Row(function.Name, x, function.Value)));
    }

    private static void WriteTable(Page page, Facts facts)
    {
        const int Digits = 8;
        static string Number(double value) => Text.Number(value, Digits);
        static string List(IEnumerable<(string Name, double Value)> figures) =>
            string.Join(", ", figures.Select(figure => $"{Flags.Spell(figure.Name).Replace('-', ' ')} {Number(figure.Value)}"));

        IDistribution subject = facts.Subject;
        page.Heading($"{subject.Family.Id}: {subject.Family.Title}");
        page.Field("Parameters", Wording.Parameters(subject.NamedParameters().Concat(subject.Family.DerivedParameters(subject)), Digits));
        page.Field("Support", Wording.Range(subject.Support, Digits));
        page.Field("Moments", List(facts.Figures.Take(4)));
        page.Field("L-moments", List(LMomentNames.Zip(facts.LMoments)));
        page.Field("Distance", List(facts.Figures.Skip(4)));
        page.Table([">p", ">Return period", ">Quantile"], facts.Quantiles.Select(q => new[] { Text.Number(q.P, 15), Number(q.ReturnPeriod), Number(q.Value) }));
        page.Table(
            [">x", ">P(X <= x)", ">P(X > x)", ">Density"],
            facts.Points.Select(x => (string[])[Text.Number(x, 15), .. Functions(facts.Whole, x).Select(function => Number(function.Value))]));
    }

    private static (string Name, double Value)[] Functions(ZeroInflated whole, double x) =>
        [("cdf", whole.Tails(x).Lower), ("survival", whole.Tails(x).Upper), ("density", whole.Density(x))];

    private sealed record Facts(
        ZeroInflated Whole, List<(string Name, double Value)> Figures, double[] LMoments, IReadOnlyList<QuantileResult> Quantiles, double[] Points)
    {
        public IDistribution Subject => Whole.Positive;
    }
}
