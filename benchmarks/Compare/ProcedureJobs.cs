using System.Globalization;
using System.Text;
using Tailfit.Data;
using Tailfit.Host;
using Tailfit.Numerics;

namespace Tailfit.Compare;

/// <summary>Procedures through the analyzer, from a file's bytes to the result.</summary>
internal sealed class ProcedureJobs(Catalog catalog)
{
    // The lengths of the 19 records of the Cascades, in Hosking and Wallis (1997), Regional Frequency Analysis.
    private static readonly int[] Lengths = [98, 59, 90, 61, 65, 86, 78, 72, 67, 99, 49, 61, 69, 73, 70, 66, 59, 74, 82];

    public Job[] All() => [Station(), Region()];

    private Job Station()
    {
        var options = new ProcedureOptions { Settings = [new("regional-skew", "-0.1"), new("regional-skew-mse", "0.16")], Threads = 1 };
        return new("A Bulletin 17C station with its limits, `llano`", 10, 0,
            Ours("b17c", File.ReadAllBytes(Jobs.Llano), options, _ => []), new Contestant("PeakFQ, not run here", () => Measurement.Fixed(0.1)));
    }

    // The ratios are those of made-up records from one distribution like that of the Cascades.
    private Job Region()
    {
        IDistribution parent = catalog.GetFamily("gno").Create(1, 0.19, -0.06);
        double[][] sites = [.. Lengths.Select((length, site) =>
        {
            double[] values = new double[length];
            parent.Draw(new RandomSource(site), values);
            double[] l = SampleStatistics.LMoments([.. values.Order()], 5);
            return new[] { site + 1, length, l[0], l[1] / l[0], l[2], l[3], l[4] };
        })];
        string table = "site,n,mean,t,t3,t4,t5\n" + string.Join('\n', sites.Select(row => string.Join(',', row.Select(x => x.ToString(CultureInfo.InvariantCulture)))));
        var options = new ProcedureOptions { Settings = [new("no-bounds", "true")], Replicates = 500, Threads = 1 };
        static double[] Discordancies(ProcedureResult result) =>
            result.Tables.Single(own => own.Name == "sites") is var own ? [.. own.Rows.Select(row => row[own.Columns.ToList().IndexOf("D")].Number!.Value)] : [];
        return new("500 simulated regions of 19 sites", 5, 1e-6,
            Ours("regional", Encoding.UTF8.GetBytes(table), options, Discordancies), Peers.R("lmomRFA", "region", [.. sites.SelectMany(row => row)]));
    }

    private Contestant Ours(string procedure, byte[] file, ProcedureOptions options, Func<ProcedureResult, double[]> answer) => new("Tailfit", () => Timing.Of(
        () => new Analyzer(catalog).Run(procedure, [new FileInput(file, "file")], options).Single(),
        result => result.Error is null ? answer(result) : throw new InputException(result.Error)));
}
