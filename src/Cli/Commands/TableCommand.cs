using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>Gives the percentage points of a test statistic.</summary>
internal sealed class TableCommand : TailfitCommand
{
    private readonly Option<string> family, method, test;
    private readonly Option<OrderedDictionary<string, double>> parameters, known;
    private readonly ValueOption<long> size, dimensions;
    private readonly ValueOption<double> censoredFraction;
    private readonly Option<double[]> levels, classes;
    private readonly ValueOption<Trim> trim;
    private readonly Option<bool> approximateScores;
    private readonly ValueOption<PValueMethod> pMethod;
    private readonly OutputFlags output;
    private readonly SimulationFlags simulation;

    public TableCommand()
        : base("table", "Give the percentage points of a test, for any family, method, sample size and censoring.")
    {
        family = Flag(Flags.Word("--family", "F", "The family."));
        method = Flag(Flags.Word("--method", "M", "The method of estimation. Default: the family's own choice."));
        test = Flag(Flags.Word("--test", "T", "The test. Default: ad."));
        parameters = Flag(Flags.Assignments("--params", "The true parameters. Default: location 0, scale 1, and a usual shape."));
        known = Flag(Flags.Assignments("--fix", "A parameter that is known, and not estimated. Repeatable."));
        size = Flag(Flags.Whole("--n", "The sample size, for simulated points. Default: the large-sample limit.", 1));
        censoredFraction = Flag(Flags.Number("--censored-fraction", "Q", "The share of the units that outlast a type II test."));
        levels = Flag(Flags.Numbers("--levels", "A,B", "The probabilities of exceeding the points. Default: 0.5 to 0.005."));
        pMethod = Flag(
            Flags.Choice<PValueMethod>("--p-method", "With --n, asymptotic gives a table or the limit in place of simulation."));
        trim = Flag(Flags.Trimming());
        classes = Flag(Flags.Numbers("--classes", "E1,E2", "The inner edges of the classes for chi2."));
        approximateScores = Flag(Flags.Switch("--approximate-scores", "Use Q(i/(n+1)) in place of exact expected order statistics."));
        dimensions = Flag(Flags.Whole("--dimensions", "The number of columns, for a test of paired columns. Default: 2.", 2, 100));
        output = new OutputFlags(this);
        simulation = new SimulationFlags(this);
    }

    public override int Run(Invocation invocation)
    {
        PercentagePointsRequest request = ReadRequest(invocation);
        using OutputTarget target = output.Open(invocation, []);
        Catalog catalog = invocation.Catalog;
        PercentagePoints table = invocation.Call(
            $"The work on the test {request.Test}{(request.Family is null ? "" : $" for {request.Family}")}",
            watch => PercentagePoints.Compute(catalog, request with { Simulation = SimulationFlags.Watched(request.Simulation, watch) }));
        table.Warnings.ToList().ForEach(invocation.Terminal.Warn);
        if (target.IsJson)
        {
            target.WriteJson(json => WriteJson(json, table));
        }
        else if (target.Format == OutputFormat.Csv)
        {
            target.Text.WriteLine("level,value,standardError");
            foreach (PercentagePoint point in table.Points)
            {
                target.Text.WriteLine(
                    string.Create(CultureInfo.InvariantCulture, $"{point.Level:R},{point.Value:R},{point.StandardError:R}"));
            }
        }
        else
        {
            WriteTable(new Page(target), table);
        }

        target.Commit();
        return App.Success;
    }

    private static void WriteJson(Utf8JsonWriter json, PercentagePoints table)
    {
        json.WriteString("test", table.Test);
        json.WriteString("family", table.Family);
        json.WriteString("method", table.Method);
        json.Numbers("parameters", table.Parameters);
        json.Texts("fixed", table.Fixed);
        json.Number("n", table.N);
        json.Number("censoredFraction", table.CensoredFraction);
        json.WriteString("pMethod", table.PMethod);
        json.Number("replicates", table.Replicates);
        json.Number("replicatesWithoutFit", table.ReplicatesWithoutFit);
        json.Objects("points", table.Points, point =>
            json.Figures(("level", point.Level), ("value", point.Value), ("standardError", point.StandardError ?? double.NaN)));
        json.Texts("warnings", table.Warnings);
    }

    private static void WriteTable(Page page, PercentagePoints table)
    {
        bool isSimulated = table.Replicates is not null;
        page.Heading(
            $"Upper percentage points of {table.Test}{(table.Family is null ? "" : $" for {table.Family} by {table.Method}")}");
        page.Field("Parameters", Wording.Parameters(table.Parameters));
        page.Field("Known", string.Join(", ", table.Fixed));
        page.Field("Size", table.N is { } n ? Text.Count(n, "unit") : "the large-sample limit");
        page.Field(
            "Censored", table.CensoredFraction > 0 ? $"the largest {Text.Number(100 * table.CensoredFraction)}% (type II)" : "");
        page.Field("Source", table.PMethod + (isSimulated ? $" of {table.Replicates}" : "")
            + (table.ReplicatesWithoutFit > 0 ? $", besides {table.ReplicatesWithoutFit} without a fit" : ""));
        int columns = isSimulated ? 3 : 2;
        string[] headings = [">Level", ">Point", ">Standard error"];
        page.Table(headings[..columns], table.Points.Select(point => new[]
        {
            Text.Number(point.Level, 9),
            Text.Number(point.Value, isSimulated ? 4 : 5),
            Text.Number(point.StandardError ?? double.NaN, 1),
        }[..columns]));
    }

    private PercentagePointsRequest ReadRequest(Invocation invocation)
    {
        var request = new PercentagePointsRequest(invocation.Get(test) ?? "ad");
        if (!invocation.Has(family) && !invocation.Catalog.MultivariateTests.Any(
            paired => paired.Id.Equals(request.Test, StringComparison.OrdinalIgnoreCase)))
        {
            throw new UsageException("Name a family with --family. See 'tailfit table --help'.");
        }

        if (invocation.Get(levels)?.Any(level => level is not (> 0 and < 1)) == true)
        {
            throw new UsageException("--levels must lie strictly between 0 and 1, such as 0.05.");
        }

        invocation.WarnIfIdle(dimensions, invocation.Has(family), "a test of paired columns");
        bool isPlain = request.Test is "ad" or "cvm" or "watson" or "ks"
            && invocation.Get(method) is null or Methods.LMoments or Methods.MaximumLikelihood;
        invocation.WarnIfIdle(classes, isPlain, "the chi2 test");
        invocation.WarnIfIdle(approximateScores, isPlain, "a method or test that uses order statistics");
        invocation.WarnIfIdle(trim, !Methods.TrimmedLMoments.Equals(invocation.Get(method), StringComparison.OrdinalIgnoreCase), "--method tlmom");
        simulation.WarnIfIdle(invocation, !invocation.Has(size), "--n");
        return request with
        {
            Family = invocation.Get(family),
            Method = invocation.Get(method),
            Parameters = invocation.Get(parameters) ?? [],
            Options = new FitOptions
            {
                Fixed = invocation.Get(known) ?? [],
                Trim = invocation.Get(trim) ?? FitOptions.Default.Trim,
                Classes = invocation.Has(classes) ? invocation.Get(classes) : null,
                ApproximateScores = invocation.Get(approximateScores),
            },
            N = (int?)invocation.Get(size),
            CensoredFraction = invocation.Get(censoredFraction) ?? 0,
            Columns = (int?)invocation.Get(dimensions) ?? request.Columns,
            Levels = invocation.Has(levels) ? invocation.Get(levels)! : request.Levels,
            PValueMethod = invocation.Get(pMethod) ?? request.PValueMethod,
            Simulation = simulation.Read(invocation),
        };
    }
}
