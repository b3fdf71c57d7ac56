using System.ComponentModel;
using System.Diagnostics;
using System.Runtime;

namespace Tailfit.Compare;

/// <summary>Times work as the median of several batches, after a warm-up. The peers' scripts do the same.</summary>
internal static class Timing
{
    private const int Batches = 7, AlternateRuns = 41;
    private const double WarmUpSeconds = 1.5, LongestWarmUp = 20, QuietSeconds = 1, BatchSeconds = 0.15;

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

        return new(Median(() => Batch(work, (int)Math.Ceiling(BatchSeconds / once)), Batches), answer(work()));
    }

    /// <summary>Times work on each sample in turn. The answer is that for the first.</summary>
    public static Measurement InTurn<T>(double[][] samples, Func<double[], T> work, Func<T, double[]> answer)
    {
        int next = 0;
        return Of(() => work(samples[next = next + 1 == samples.Length ? 0 : next + 1]), _ => answer(work(samples[0])));
    }

    /// <summary>Times two pieces of work run for run, so that a machine whose speed drifts treats both alike.</summary>
    public static Measurement[] Alternately<T>(Func<T> first, Func<T> second, Func<T, double[]> answer)
    {
        double[][] answers = [Of(first, answer).Answer, Of(second, answer).Answer];
        double[][] runs = [.. Enumerable.Range(0, AlternateRuns).Select(_ => new[] { Batch(first, 1), Batch(second, 1) })];
        return [.. answers.Select((found, i) => new Measurement(runs.Select(run => run[i]).Order().ElementAt(AlternateRuns / 2), found))];
    }

    /// <summary>Times a whole process; null if the program is not installed or fails.</summary>
    public static Measurement? OfProcess(string program, string[] arguments, Func<string, double[]> answer, int runs = 15) =>
        OfProcesses([program], arguments, answer, runs)[0];

    /// <summary>The same for several programs, run for run.</summary>
    public static Measurement?[] OfProcesses(string[] programs, string[] arguments, Func<string, double[]> answer, int runs)
    {
        string?[] outputs = Array.ConvertAll(programs, program => Run(program, arguments));
        double[][] times = [.. Enumerable.Range(0, runs).Select(_ => programs.Select((program, i) => outputs[i] is null ? 0 : Batch(() => Run(program, arguments), 1)).ToArray())];
        return [.. outputs.Select((output, i) => output is null ? null : new Measurement(times.Select(run => run[i]).Order().ElementAt(runs / 2), answer(output)))];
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

    private static double Median(Func<double> measure, int count) => Enumerable.Range(0, count).Select(_ => measure()).Order().ElementAt(count / 2);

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
