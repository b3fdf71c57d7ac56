using System.Numerics.Tensors;

namespace Tailfit.Host;

/// <summary>
/// The gradient and information of a model's log-likelihood. Moving an intercept moves its parameter in every row, so differences in
/// the intercepts alone give each row's derivatives, and the chain rule gives the slopes' at no further cost. For one thread.
/// </summary>
internal sealed partial class RowDerivatives
{
    // In standard deviations of one unit's estimate, which keeps both truncation and rounding near 1e-8.
    private const double Difference = 1.5e-4;

    private readonly RowLikelihood likelihood;
    private readonly LinearModel.Predictor[] predictors;
    private readonly double[][] aheads, behinds;
    private readonly double[] steps, centre, work, product;
    private readonly double[][] stencil;
    private readonly IDistribution?[] members;
    private Range block;

    /// <param name="likelihood">The likelihood.</param>
    /// <param name="roughOnlySteers">Whether rough derivatives serve only to find the way, and give no standard errors.</param>
    public RowDerivatives(RowLikelihood likelihood, bool roughOnlySteers)
    {
        (this.likelihood, predictors) = (likelihood, likelihood.Model.Predictors);
        (int rows, int size) = (Math.Min(likelihood.Rows.Values.Length, SortedRows.LongestBlock), likelihood.Model.Dimension);
        (aheads, behinds) = (Array.ConvertAll(predictors, _ => new double[rows]), Array.ConvertAll(predictors, _ => new double[rows]));
        (steps, centre, work, product) = (Array.ConvertAll(predictors, _ => Difference), new double[rows], new double[rows], new double[rows]);
        (Gradient, Information) = (new double[size], new double[size * size]);
        members = new IDistribution?[1 + (predictors.Length * (predictors.Length + 1))];
        stencil = Array.ConvertAll(members, _ => new double[size]);
        (location, scale) = roughOnlySteers ? LocationAndScale(likelihood) : (-1, -1);
    }

    public double[] Gradient { get; }

    /// <summary>The second derivatives with the sign turned, by rows.</summary>
    public double[] Information { get; }

    /// <summary>Whether the last differences were of about the right length.</summary>
    public bool IsSharp { get; private set; }

    /// <summary>Finds the derivatives at a point, and returns the log-likelihood there; NaN if it is not finite all around.</summary>
    /// <param name="point">The point.</param>
    /// <param name="roughly">Whether mixed derivatives may be taken from one side, which is good to about 1e-4.</param>
    public double Measure(double[] point, bool roughly)
    {
        Array.Clear(Gradient);
        Array.Clear(Information);
        derivesScale = roughly && scale >= 0;
        SetStencil(point, roughly);
        double value = 0;
        foreach (Range rows in likelihood.Rows.Blocks)
        {
            likelihood.Enter(block = rows, point);
            value += AddBlock(roughly);
        }

        IsSharp = true;
        for (int p = 0; p < predictors.Length && double.IsFinite(value); p++)
        {
            double curvature = Math.Abs(Information[predictors[p].Start * (point.Length + 1)]) / likelihood.Rows.Units;
            double better = Math.Min(20 * Difference, Difference / Math.Sqrt(curvature));
            (IsSharp, steps[p]) = (IsSharp && steps[p] / better is > 0.2 and < 5, double.IsNormal(better) ? better : steps[p]);
        }

        return double.IsFinite(value + TensorPrimitives.Sum<double>(Information)) ? value : double.NaN;
    }

    // Leaves in each side its gain over the middle.
    private static void Differences(
        Span<double> ahead, Span<double> behind, ReadOnlySpan<double> middle, ReadOnlySpan<double> weights, Span<double> first, Span<double> second)
    {
        TensorPrimitives.Subtract(ahead, middle, ahead);
        TensorPrimitives.Subtract(behind, middle, behind);
        TensorPrimitives.Subtract(ahead, behind, first);
        TensorPrimitives.Multiply(first, weights, first);
        TensorPrimitives.AddMultiply(ahead, behind, weights, second);
    }

    private static void AddMixed(
        Span<double> both, ReadOnlySpan<double> middle, ReadOnlySpan<double> one, ReadOnlySpan<double> other, ReadOnlySpan<double> weights, Span<double> sum)
    {
        TensorPrimitives.Subtract(both, middle, both);
        TensorPrimitives.Subtract(both, one, both);
        TensorPrimitives.Subtract(both, other[..both.Length], both);
        TensorPrimitives.MultiplyAdd(both, weights, sum, sum);
    }

    // The points at which each block is evaluated, in the order in which AddBlock takes them.
    private void SetStencil(double[] point, bool roughly)
    {
        point.CopyTo(stencil[0].AsSpan());
        members[0] = likelihood.Central(point);
        for (int p = 0, next = 1; p < predictors.Length; p++)
        {
            for (int q = p; q >= 0; q--)
            {
                int sides = IsDerived(p) || IsDerived(q) ? 0 : roughly && q < p ? 1 : 2;
                for (int side = 0, sign = 1; side < sides; side++, sign = -1)
                {
                    double[] moved = stencil[next];
                    point.CopyTo(moved.AsSpan());
                    moved[predictors[p].Start] += sign * steps[p];
                    moved[predictors[q].Start] += q == p ? 0 : sign * steps[q];
                    members[next++] = likelihood.Central(moved);
                }
            }
        }
    }

    private double AddBlock(bool roughly)
    {
        int next = 0, count = likelihood.BlockLength;
        Span<double> Terms(double[] into)
        {
            // A tied slope moves with the parameter that it is tied to.
            if (likelihood.Model.HasTies)
            {
                likelihood.Enter(block, stencil[next]);
            }

            return likelihood.Fill(stencil[next], members[next++], into);
        }

        ReadOnlySpan<double> weights = likelihood.Rows.Weights(block), middle = Terms(centre);
        Span<double> sum = work.AsSpan(..count), slopes = product.AsSpan(..count);
        if (derivesScale)
        {
            SetLevers();
        }

        for (int p = 0; p < predictors.Length; p++)
        {
            if (IsDerived(p))
            {
                continue;
            }

            Span<double> ahead = Terms(aheads[p]), behind = Terms(behinds[p]);
            Differences(ahead, behind, middle, weights, slopes, sum);
            AddSlopes(p, slopes, 2 * steps[p]);
            if (derivesScale && p == location)
            {
                AddScale(slopes, sum, weights);
            }

            Add(p, p, sum, steps[p] * steps[p]);
            for (int q = p - 1; q >= 0; q--)
            {
                if (IsDerived(q))
                {
                    continue;
                }

                // A step in two intercepts at once gains what each gains alone, and the mixed derivative.
                sum.Clear();
                for (int side = 0; side < (roughly ? 1 : 2); side++)
                {
                    AddMixed(Terms(product), middle, side == 0 ? ahead : behind, (side == 0 ? aheads : behinds)[q], weights, sum);
                }

                double divisor = (roughly ? 1 : 2) * steps[p] * steps[q];
                Add(p, q, sum, divisor);
                if (derivesScale && (p == location || q == location))
                {
                    AddScaleWith(p == location ? q : p, sum, divisor);
                }
            }
        }

        return TensorPrimitives.Dot(middle, weights);
    }

    private void AddSlopes(int p, ReadOnlySpan<double> differences, double divisor)
    {
        for (int a = 0; a <= predictors[p].Slopes; a++)
        {
            Gradient[predictors[p].Start + a] += Sum(differences, p, a) / divisor;
        }
    }

    private void Add(int p, int q, ReadOnlySpan<double> differences, double divisor)
    {
        for (int a = 0; a <= predictors[p].Slopes; a++)
        {
            if (a > 0)
            {
                TensorPrimitives.Multiply(differences, Column(p, a), product);
            }

            for (int b = 0; b <= (p == q ? a : predictors[q].Slopes); b++)
            {
                (int i, int j) = (predictors[p].Start + a, predictors[q].Start + b);
                Information[(j * Gradient.Length) + i] = Information[(i * Gradient.Length) + j] -= Sum(a > 0 ? product.AsSpan(..differences.Length) : differences, q, b) / divisor;
            }
        }
    }

    // The sum over the block, times a predictor's term; its term 0 is the intercept's.
    private double Sum(ReadOnlySpan<double> values, int predictor, int term) =>
        term == 0 ? TensorPrimitives.Sum(values) : TensorPrimitives.Dot(values, Column(predictor, term));

    private ReadOnlySpan<double> Column(int predictor, int term) => likelihood.Rows.Columns[predictors[predictor].Terms[term - 1]].AsSpan(block);
}
