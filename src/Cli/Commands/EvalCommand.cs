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
        DesignPoint[] wanted = DesignPoint.For(design.Read(invocation, distribution.SavedTail));
        if (whole.Share > 0)
        {
            invocation.Terminal.Warn($"Zero has a probability of {Text.Number(whole.Share, 3)} in the saved result. The quantiles and the figures "
                + "at --x allow for that. The support, moments and distances are those of the positive values.");
        }

        IDistribution? against = other.IsGiven(invocation) ? other.Read(invocation) : null;
        Facts facts = invocation.Call(
            $"The family {subject.Family.Id}{(against is null ? "" : $" or {against.Family.Id}")}",
            _ => Evaluate(whole, against, wanted, invocation.Get(points) ?? []));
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

    private static Facts Evaluate(ZeroInflated whole, IDistribution? against, DesignPoint[] wanted, double[] points)
    {
        IDistribution subject = whole.Positive;
        (double mean, double variance, double skewness, double kurtosis) = subject.Moments();
        List<(string Name, double Value)> figures = [("mean", mean), ("variance", variance), ("skewness", skewness), ("kurtosis", kurtosis)];
        if (against is not null)
        {
            figures.AddRange(
                ("largestDensityGap", Distances.LargestDensityGap(subject, against)),
                ("gridDensityGap", Distances.LargestDensityGap(subject, against, GridPoints)),
                ("l2Norm", Distances.L2Norm(subject, against)));
        }

        return new Facts(
            subject.Family,
            subject.NamedParameters(),
            Copies.Of(subject.Family.DerivedParameters(subject)),
            subject.Support,
            figures,
            subject.LMoments(LMomentNames.Length),
            Array.ConvertAll(wanted, point => point.Under(subject, whole.Share)),
            Array.ConvertAll(points, x => new Point(x, Functions(whole, x))));
    }

    private static void WriteJson(Utf8JsonWriter json, Facts facts)
    {
        json.WriteString("family", facts.Family.Id);
        json.Numbers("parameters", facts.Parameters);
        json.Range("support", facts.Support);
        json.Figures(facts.Figures);
        json.Numbers("lmoments", facts.LMoments);
        json.Objects("quantiles", facts.Quantiles, q => json.Figures(("p", q.P), ("returnPeriod", q.ReturnPeriod), ("value", q.Value)));
        json.Objects("values", facts.Points, point => json.Figures([("x", point.X), .. point.Functions]));
    }

    private static void WriteCsv(TextWriter text, Facts facts)
    {
        static string Cell(double? number) => double.IsFinite(number ?? double.NaN) ? number!.Value.ToString("R", CultureInfo.InvariantCulture) : "";
        void Row(string function, double? argument, double value) => text.WriteLine($"{function},{Cell(argument)},{Cell(value)}");

        text.WriteLine("function,argument,value");
        facts.Figures.Concat(LMomentNames.Zip(facts.LMoments)).ToList().ForEach(figure => Row(figure.Item1, null, figure.Item2));
        facts.Quantiles.ToList().ForEach(quantile => Row("quantile", quantile.P, quantile.Value));
        Array.ForEach(facts.Points, point => Array.ForEach(point.Functions, function => Row(function.Name, point.X, function.Value)));
    }

    private static void WriteTable(Page page, Facts facts)
    {
        const int Digits = 8;
        static string Number(double value) => Text.Number(value, Digits);
        static string List(IEnumerable<(string Name, double Value)> figures) =>
            string.Join(", ", figures.Select(figure => $"{Flags.Spell(figure.Name).Replace('-', ' ')} {Number(figure.Value)}"));

        page.Heading($"{facts.Family.Id}: {facts.Family.Title}");
        page.Field("Parameters", Wording.Parameters(facts.Parameters.Concat(facts.DerivedParameters), Digits));
        page.Field("Support", Wording.Range(facts.Support, Digits));
        page.Field("Moments", List(facts.Figures.Take(4)));
        page.Field("L-moments", List(LMomentNames.Zip(facts.LMoments)));
        page.Field("Distance", List(facts.Figures.Skip(4)));
        page.Table([">p", ">Return period", ">Quantile"], facts.Quantiles.Select(q => new[] { Text.Number(q.P, 15), Number(q.ReturnPeriod), Number(q.Value) }));
        page.Table(
            [">x", ">P(X <= x)", ">P(X > x)", ">Density"],
            facts.Points.Select(point => (string[])[Text.Number(point.X, 15), .. point.Functions.Select(function => Number(function.Value))]));
    }

    private static (string Name, double Value)[] Functions(ZeroInflated whole, double x) =>
        [("cdf", whole.Tails(x).Lower), ("survival", whole.Tails(x).Upper), ("density", whole.Density(x))];

    private sealed record Point(double X, (string Name, double Value)[] Functions);

    // All that the plugin is asked, so that none of its work is left to the writing, which has no time limit.
    private sealed record Facts(
        IFamily Family,
        IReadOnlyDictionary<string, double> Parameters,
        IReadOnlyDictionary<string, double> DerivedParameters,
        Interval Support,
        List<(string Name, double Value)> Figures,
        double[] LMoments,
        IReadOnlyList<QuantileResult> Quantiles,
        Point[] Points);
}
