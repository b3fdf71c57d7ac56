using System.Runtime.Intrinsics;

namespace Tailfit.Numerics.Tests;

// Expected values are from mpmath at 30 digits.
public class FunctionTests
{
    [Theory]
    [InlineData(1e-17, 1e-17, 1e-17, -5.772156649015329e-18)]
    [InlineData(-1e-10, -1.00000000005e-10, -9.999999999500001e-11, 5.7721566498377955e-11)]
    [InlineData(0.34, 0.29266961396282004, 0.4049475905635938, -0.11404757557207758)]
    [InlineData(-0.36, -0.4462871026284195, -0.3023236739289689, 0.33941659213137026)]
    [InlineData(0.5, 0.4054651081081644, 0.6487212707001282, -0.12078223763524522)]
    [InlineData(-0.9, -2.302585092994046, -0.5934303402594009, 2.252712651734206)]
    [InlineData(1.2, 0.7884573603642702, 2.3201169227365472, 0.09694746679063876)]
    [InlineData(7.3, 2.1162555148025524, 1479.299927584545, 9.135766871176594)]
    [InlineData(40.0, 3.713572066704308, 2.3538526683702e+17, 110.32063971475739)]
    public void Log1p_expm1_and_log_gamma_keep_their_digits(double x, double log1p, double expm1, double logGamma)
    {
        Near.Relative([log1p, log1p], [Special.Log1p(x), VectorMath.Log1p(Vector512.Create(x))[7]], 5e-16);
        Near.Relative([expm1, expm1], [Special.Expm1(x), VectorMath.Expm1(Vector512.Create(x))[7]], 1e-15);
        Near.Relative(logGamma, LogGamma.OfOnePlus(x), 3e-15);
    }

    [Theory]
    [InlineData(-0.3, -0.9621028181688507)]
    [InlineData(-1.7, -3.1107960975524813)]
    [InlineData(-4.0, -10.360101486527292)]
    [InlineData(-7.0, -27.384307498811076)]
    [InlineData(-20.0, -203.91715537109727)]
    [InlineData(-36.0, -652.5032275937984)]
    [InlineData(3.0, -0.0013508099647481938)]
    public void The_normal_is_accurate_in_its_tail(double z, double logCdf)
    {
        Near.Relative(logCdf, StandardNormal.LogCdf(z), 1e-14);
        Near.Relative(Math.Max(z, -30), StandardNormal.Quantile(StandardNormal.Tails(Math.Max(z, -30))), 1e-14);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-12)]
    [InlineData(-0.7)]
    public void Box_Cox_forms_agree_and_invert_each_other(double k)
    {
        foreach (double y in new[] { -3, -0.1, 1e-9, 2 })
        {
            double x = Special.BoxCox(k, y);
            Near.Relative(x, VectorMath.BoxCox(k, Vector512.Create(y))[0], 1e-15);
            Near.Relative([y, y], [Special.InverseBoxCox(k, x), VectorMath.InverseBoxCox(k, Vector512.Create(x))[0]], 2e-15);
        }
    }

    [Fact]
    public void Roots_are_found_to_full_precision_or_reported_missing()
    {
        Near.Relative(Math.Sqrt(2), Roots.Find(x => (x * x) - 2, 0, 100), 5e-16);
        Near.Relative(Math.Log(1e200), Roots.FindIncreasing(x => Math.Exp(x) - 1e200, 0, 1, Interval.All), 5e-16);
        Assert.True(double.IsNaN(Roots.Find(x => (x * x) + 1, -1, 1)));
        Assert.True(double.IsNaN(Roots.FindIncreasing(Math.Exp, 0, 1, new(-50, 50))));
    }
}
