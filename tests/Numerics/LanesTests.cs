namespace Tailfit.Numerics.Tests;

public class TwoLanesTests : LanesTests<Lanes2>;

public class FourLanesTests : LanesTests<Lanes4>;

public class EightLanesTests : LanesTests<Lanes8>;

// A width that the processor lacks runs in software. Expected values are the platform's scalar functions.
public abstract class LanesTests<T>
    where T : unmanaged, ILanes<T>
{
    [Fact]
    public void The_exponential_is_the_platforms()
    {
        double[] edges = [double.NegativeInfinity, -1e300, -746, 0, 710, double.PositiveInfinity];
        double[] x = [.. edges, .. Enumerable.Range(-7080, 14_178).Select(i => i * 0.1000003)];
        Near.Relative(Array.ConvertAll(x, Math.Exp), Map(x, VectorMath.Exp), 4e-16);
        Near.Absolute([Math.Exp(-720), Math.Exp(-745)], Map([-720, -745], VectorMath.Exp), double.Epsilon);
        Assert.All(Map([double.NaN, 1000], VectorMath.Exp)[..1].Concat(Map([double.NaN], VectorMath.Exp)), y => Assert.True(double.IsNaN(y)));
    }

    [Fact]
    public void The_logarithm_is_the_platforms()
    {
        double[] x = [.. Enumerable.Range(-400, 801).SelectMany(i => new[] { Math.Exp(1.77 * i), 1 + (i / 500.0), 1 + (i * 1e-15) }), double.Epsilon, 3e-310, double.MaxValue];
        Near.Relative(Array.ConvertAll(x, Math.Log), Map(x, VectorMath.Log), 5e-16);
        double[] edges = [0, -0.0, 1, -1, double.NaN, double.PositiveInfinity, double.NegativeInfinity];
        Assert.Equal(Array.ConvertAll(edges, Math.Log), Map(edges, VectorMath.Log));
    }

    [Fact]
    public void The_functions_near_zero_agree_with_the_scalar_ones()
    {
        double[] x = [1e-300, .. Enumerable.Range(0, 1001).Select(i => i / 1000.0)], signed = [.. x, .. x.Select(value => -value)];
        Near.Relative(Array.ConvertAll(x, Special.Log1p), Map(x, Series<T>.Log1pUpToOne), 5e-16);
        Near.Relative(Array.ConvertAll(signed, Special.Log1p), Map(signed, VectorMath.Log1p), 5e-16);
        Near.Relative(Array.ConvertAll(signed, Special.Expm1), Map(signed, VectorMath.Expm1), 1e-15);
    }

    [Fact]
    public void An_extreme_value_does_not_change_its_neighbours()
    {
        double[] plain = [.. Enumerable.Range(1, 200).Select(i => i * 0.37)];
        foreach ((Func<T, T> function, double extreme) in new (Func<T, T>, double)[] { (VectorMath.Exp, -1e4), (VectorMath.Log, 0) })
        {
            Assert.Equal(Map(plain, function), Map([.. plain.SelectMany(x => new[] { x, extreme })], function).Where((_, i) => i % 2 == 0));
        }
    }

    [Fact]
    public void The_end_of_a_span_is_padded_and_never_passed()
    {
        for (int count = 1; count <= T.Count; count++)
        {
            double[] values = [.. Enumerable.Range(1, count).Select(i => (double)i)], stored = new double[T.Count + 1];
            T lanes = VectorMath.Load<T>(values, 0);
            VectorMath.Store(lanes, stored.AsSpan(0, count), 0);
            Assert.Equal(Enumerable.Range(1, T.Count).Select(i => (double)Math.Min(i, count)), Enumerable.Range(0, T.Count).Select(i => lanes[i]));
            Assert.Equal([.. values, .. new double[stored.Length - count]], stored);
            Assert.Equal(values.Sum(), T.Sum(VectorMath.KeepFirst(lanes, count)));
        }

        Assert.ThrowsAny<ArgumentException>(() => VectorMath.Load<T>(new double[20], -1));
        Assert.ThrowsAny<ArgumentException>(() => VectorMath.Load<T>(new double[20], 21));
    }

    private static double[] Map(double[] x, Func<T, T> function)
    {
        double[] y = new double[x.Length];
        for (int i = 0; i < x.Length; i += T.Count)
        {
            VectorMath.Store(function(VectorMath.Load<T>(x, i)), y, i);
        }

        return y;
    }
}
