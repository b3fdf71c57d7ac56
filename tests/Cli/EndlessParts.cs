namespace Tailfit.Cli.Tests;

/// <summary>A test of paired columns that never answers.</summary>
internal sealed class EndlessTest : IMultivariateTest
{
    public string Id => "endless";

    public string Title => "Endless";

    public TestResult Run(IReadOnlyList<double[]> columns, SimulationOptions simulation)
    {
        Thread.Sleep(Timeout.Infinite);
        return null;
    }
}

/// <summary>Gives a series for each line break, and reads until a full stop, whether or not the file has one.</summary>
internal sealed class EndlessReader : ISeriesReader
{
    public string Id => "endless";

    public bool Recognizes(ReadOnlySpan<byte> start) => start.StartsWith("ENDLESS"u8);

    public IEnumerable<Series> Read(Stream content, ReadOptions options)
    {
        for (int lines = 0, letter; (letter = content.ReadByte()) != '.';)
        {
            if (letter == '\n')
            {
                yield return new Series($"line {++lines}", Sample.Of(1, 2, 4));
            }

            // The thread outlives the test, and must not keep a core busy.
            Thread.Sleep(letter < 0 ? 100 : 0);
        }
    }
}
