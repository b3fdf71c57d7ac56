using System.ComponentModel;
using System.Diagnostics;
using System.Runtime;
using Tailfit.Numerics;

namespace Tailfit.Compare;

/// <summary>Times work in batches, after a warm-up. The peers' scripts do the same.</summary>
internal static class Timing
{
    private const int Batches = 7, MostRounds = 101;
    private const double WarmUpSeconds = 1.5, LongestWarmUp = 20, QuietSeconds = 1, BatchSeconds = 0.02, SecondsForRounds = 25, SecondsAtLength = 75;

    public static Measurement Of<T>(Func<T> work, Func<T, double[]> answer)
    {
        // The runtime recompiles hot code in stages, so the warm-up lasts until it has compiled nothing for a while.
        double once = double.NaN, lastCompiled = 0;
        long compiled = 0;
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < Math.Clamp(lastCompiled + QuietSeconds, WarmUpSeconds, LongestWarmUp);)
        {
            once = Batch(work, double.IsNaN(once) ? 1 : (int)Math.Ceiling(0.01 / once));
            lastCompiled = compiled == JitInfo.GetCompiledMethodCount() ? lastCompiled : clock.Elapsed.TotalSeconds;
            compiled = JitInfo.GetCompiledMethodCount();
        }

        // As in the peers' scripts, a median leaves out the first batch, which finds the caches cold.
        double Time() => Median(Enumerable.Range(0, once < BatchSeconds ? Batches : 1).Select(_ => Batch(work, (int)Math.Ceiling(BatchSeconds / once))));
        return new(Time(), answer(work()), Time);
    }

    /// <summary>Times work on each sample in turn. The answer is that for the first.</summary>
    public static Measurement InTurn<T>(double[][] samples, Func<double[], T> work, Func<T, double[]> answer)
    {
        int next = 0;
        return Of(() => work(samples[next = next + 1 == samples.Length ? 0 : next + 1]), _ => answer(work(samples[0])));
    }

    /// <summary>Times the two in turn, so that a machine whose speed drifts treats both alike. Each figure is a median over the rounds.</summary>
    public static (double Ours, double Theirs, double Ratio) SideBySide(Measurement ours, Measurement theirs, bool atLength)
    {
        var rounds = Rounds(() => (Ours: ours.Again(), Theirs: theirs.Seconds < SecondsForRounds ? theirs.Again() : theirs.Seconds), atLength);
        return (Median(rounds.Select(round => round.Ours)), Median(rounds.Select(round => round.Theirs)), Median(rounds.Select(round => round.Theirs / round.Ours)));
    }

    /// <summary>The median over rounds, for work that has no peer.</summary>
    public static double Alone(Measurement ours) => Median(Rounds(ours.Again, atLength: false));

    /// <summary>Times a whole process; null if the program is not installed or fails.</summary>
    public static Measurement? OfProcess(string program, string[] arguments, Func<string, double[]> answer)
    {
        string? output = null;
        double seconds = Batch(() => output = Run(program, arguments), 1);
        return output is null ? null
            : new(seconds, answer(output), () => Batch(() => Run(program, arguments) ?? throw new InvalidOperationException($"{program} failed."), 1));
    }

    /// <summary>What a program writes; null if it is not installed or fails.</summary>
    public static string? Run(string program, params string[] arguments)
    {
        try
        {
            var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
            start.Environment["OMP_NUM_THREADS"] = start.Environment["OPENBLAS_NUM_THREADS"] = "1";
            using Process process = Process.Start(start)!;
            process.BeginErrorReadLine();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    public static string Spell(double seconds) => seconds switch
    {
        < 1e-3 => $"{Text.Number(seconds * 1e6, 3)} µs",
        < 1 => $"{Text.Number(seconds * 1e3, 3)} ms",
        _ => $"{Text.Number(seconds, 3)} s",
    };

    private static List<T> Rounds<T>(Func<T> round, bool atLength)
    {
        List<T> rounds = [];
        for (var clock = Stopwatch.StartNew(); (atLength || rounds.Count < MostRounds) && clock.Elapsed.TotalSeconds < (atLength ? SecondsAtLength : SecondsForRounds);)
        {
            rounds.Add(round());
        }

        return rounds;
    }

    private static double Median(IEnumerable<double> values) => SampleStatistics.Percentile([.. values.Order()], 0.5);

    private static double Batch<T>(Func<T> work, int count)
    {
        long start = Stopwatch.GetTimestamp();
        for (int i = 0; i < count; i++)
        {
            work();
        }

        return (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency / count;
    }
}
