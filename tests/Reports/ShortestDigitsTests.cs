using System.Globalization;
using System.Text;

namespace Tailfit.Reports.Tests;

public class ShortestDigitsTests
{
    // The expected text is the runtime's own round-trip format.
    [Fact]
    public void Numbers_are_spelled_as_the_runtime_spells_them()
    {
        var random = new Random(1);
        byte[] text = new byte[32];
        for (int i = Seeded.Cases(20_000, 5_000_000); i > 0; i--)
        {
            double any = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-6, 18)), power = Math.Pow(10, (i % 24) - 7);
            foreach (double value in (ReadOnlySpan<double>)
                [any, (float)any, Math.Round(any, i % 8), power, Math.BitDecrement(power),
                    Math.BitIncrement(Math.ScaleB(1, (i % 70) - 16))])
            {
                Assert.Equal(value.ToString("R", CultureInfo.InvariantCulture),
                    Encoding.ASCII.GetString(text, 0, ShortestDigits.Write(value, text)));
            }
        }
    }
}
