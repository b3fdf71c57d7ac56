using MathNet.Numerics.Interpolation;

namespace Burr;

/// <summary>
/// Upper percentage points of A² after a fit by <c>log-lmom</c>. That fit follows any change of scale and power, so they
/// depend on k and n alone. Outside the table the host simulates the p-value.
/// </summary>
internal sealed class AndersonDarlingTable : INullTable
{
    private static readonly double[] Levels = [0.99, 0.9, 0.75, 0.5, 0.25, 0.1, 0.05, 0.025, 0.01];
    private static readonly double[] Sizes = [30, 100, 400];

    // Below k = 0.5 the points change too fast to be interpolated.
    private static readonly double[] Shapes = [0.5, 1, 2, 4, 8];

    // For each size, a row for each shape, from 40,000 simulated samples that had a fit. TableTests repeats the simulation.
    private static readonly double[][][] Points =
    [
        [
            [0.110, 0.157, 0.198, 0.262, 0.357, 0.482, 0.581, 0.694, 0.853],
            [0.108, 0.155, 0.195, 0.257, 0.347, 0.458, 0.544, 0.629, 0.754],
            [0.110, 0.155, 0.195, 0.257, 0.346, 0.457, 0.544, 0.633, 0.749],
            [0.111, 0.155, 0.196, 0.258, 0.345, 0.453, 0.540, 0.623, 0.739],
            [0.110, 0.156, 0.197, 0.259, 0.350, 0.465, 0.547, 0.632, 0.742],
        ],
        [
            [0.109, 0.159, 0.203, 0.270, 0.366, 0.488, 0.585, 0.682, 0.814],
            [0.110, 0.159, 0.202, 0.268, 0.360, 0.475, 0.564, 0.649, 0.763],
            [0.110, 0.160, 0.203, 0.269, 0.362, 0.481, 0.569, 0.668, 0.787],
            [0.111, 0.160, 0.203, 0.269, 0.362, 0.483, 0.571, 0.663, 0.778],
            [0.110, 0.161, 0.203, 0.270, 0.365, 0.483, 0.576, 0.664, 0.779],
        ],
        [
            [0.112, 0.162, 0.206, 0.274, 0.370, 0.491, 0.583, 0.674, 0.787],
            [0.112, 0.162, 0.204, 0.270, 0.364, 0.478, 0.563, 0.655, 0.769],
            [0.112, 0.163, 0.206, 0.274, 0.370, 0.494, 0.589, 0.681, 0.831],
            [0.113, 0.163, 0.208, 0.279, 0.378, 0.502, 0.595, 0.692, 0.823],
            [0.112, 0.163, 0.206, 0.276, 0.373, 0.499, 0.591, 0.678, 0.812],
        ],
    ];

    public string Family => BurrPlugin.FamilyId;

    public string Test => "ad";

    public INullDistribution? Find(FittedModel model)
    {
        double n = model.Sample.Count, k = model.Distribution.Parameters[2];
        if (model.Fitter is not LogLMomentFitter || n < Sizes[0] || n > Sizes[^1] || k < Shapes[0] || k > Shapes[^1])
        {
            return null;
        }

        double[] Column(int level) => [.. Points.Select(rows => Between(Shapes, [.. rows.Select(row => row[level])], k))];
        return new Tabulated([.. Levels.Select((_, level) => Between(Sizes, Column(level), n))]);
    }

    private static double Between(double[] grid, double[] values, double at) =>
        LinearSpline.Interpolate(grid.Select(value => Math.Log(value)), values).Interpolate(Math.Log(at));

    // Between the points, and beyond them, the log odds of the level are taken as linear in ln A².
    private sealed class Tabulated(double[] points) : INullDistribution
    {
        private readonly double[] logs = Array.ConvertAll(points, Math.Log);
        private readonly double[] logits = Array.ConvertAll(Levels, level => Probability.FromUpper(level).Logit);

        public string Method => "table";

        public bool IsCalibrated => true;

        public double SmallestPValue => Levels[^1];

        public double UpperTail(double statistic) =>
            Probability.FromLogit(LinearSpline.InterpolateSorted(logs, logits).Interpolate(Math.Log(statistic))).Upper;

        public double CriticalValue(double level) =>
            Math.Exp(LinearSpline.InterpolateSorted(logits, logs).Interpolate(Probability.FromUpper(level).Logit));
    }
}
