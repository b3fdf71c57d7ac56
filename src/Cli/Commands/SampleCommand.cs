using System.Globalization;
using Tailfit.Numerics;
using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>Draws random values from a distribution.</summary>
internal sealed class SampleCommand : TailfitCommand
{
    private const int DefaultCount = 100, BlockSize = 4096, BlocksInCall = 16;

    private readonly DistributionFlags distribution;
    private readonly ValueOption<long> count, seed;
    private readonly OutputFlags output;

    public SampleCommand()
        : base("sample", "Draw random values from a distribution.")
    {
        distribution = new DistributionFlags(this);
        count = Flag(Flags.Whole("--n", $"How many values. Default: {DefaultCount}.", 1, long.MaxValue));
        seed = Flag(SimulationFlags.SeedOption());
        output = new OutputFlags(this);
    }

    public override int Run(Invocation invocation)
    {
        IDistribution source = distribution.Read(invocation);
        using OutputTarget target = output.Open(invocation, distribution.Inputs(invocation));
        IEnumerable<double> values = Draw(source, invocation);
        if (target.IsJson)
        {
            target.WriteJson(json => json.Numbers("values", values));
        }
        else
        {
            target.Text.WriteLine("value");
            foreach (double value in values)
            {
                target.Text.WriteLine(value.ToString("R", CultureInfo.InvariantCulture));
            }
        }

        target.Commit();
        return App.Success;
    }

    private IEnumerable<double> Draw(IDistribution source, Invocation invocation)
    {
        var random = new RandomSource(invocation.Get(seed) ?? RandomSource.DefaultSeed);
        for (long left = invocation.Get(count) ?? DefaultCount; left > 0; left -= BlocksInCall * BlockSize)
        {
            double[] values = new double[Math.Min(left, BlocksInCall * BlockSize)];
            foreach (double value in invocation.Call($"The family {source.Family.Id}", watch => Fill(values, source, random, watch)))
            {
                yield return double.IsFinite(value)
                    ? value
                    : throw new InputException($"{source.Family.Id} with these parameters gave a value that is not a finite number.");
            }
        }
    }

    private double[] Fill(double[] values, IDistribution source, RandomSource random, Watch watch)
    {
        for (int start = 0; start < values.Length; start += BlockSize, watch.SignOfLife())
        {
            new ZeroInflated(source, distribution.SavedZeroShare).Draw(random, values.AsSpan(start, Math.Min(BlockSize, values.Length - start)));
        }

        return values;
    }
}
