using System.Text.Json;

namespace Tailfit.Compare;

/// <summary>The installed tool as a user meets it: whole processes, on all cores.</summary>
internal static class ProcessJobs
{
    private const string OneFit = $"fit {Jobs.Llano} --family gev --test none --interval none --format json";

    public static Job[] All()
    {
        string script = $"library(lmom); cat(pelgev(samlmu(read.csv('{Jobs.Llano}')[[2]])))", report = Path.Combine(Path.GetTempPath(), "tailfit-compare.html");
        return
        [
            BesideRelease1("Default run on llano, whole process", Jobs.ByWidth(2, 1.5), $"fit {Jobs.Llano}", _ => []),
            BesideRelease1("Default run on bearings, censored, whole process", Jobs.ByWidth(6, 4), "fit examples/bearings.csv", _ => []),
            BesideRelease1("One GEV fit without test or interval, whole process", 1.5, OneFit, Fitted),
            new("The same fit against R, whole process", 1, 1e-5, Command(OneFit.Split(' '), Fitted),
                new Contestant("Rscript with lmom", () => Timing.OfProcess("Rscript", ["-e", script], Peers.Numbers))),
            new("Default run on llano with its report, whole process", 1, 0, Command(["fit", Jobs.Llano, "--report", report], _ => []), Limit(2)),
            new("A warm GEV fit without bootstrap, as a request to the service", 1, 0, new("the tailfit tool", Request), Limit(0.002)),
            new("The posterior of a GEV for llano, whole process", 1, 0, Command(["fit", Jobs.Llano, "--family", "gev", "--method", "bayes"], _ => []), Limit(2)),
            new("Study of Bartholomew's chapter 4, whole process", 1, 0,
                Command(["study", "examples/studies/bartholomew-1995-tables-4.1-4.7.json"], _ => []), Limit(30)),
        ];
    }

    private static Contestant Command(string[] words, Func<string, double[]> answer) => new("the tailfit tool", () => Timing.OfProcess(Jobs.Tool, words, answer));

    private static Contestant Limit(double seconds) => new("limit", () => Measurement.Fixed(seconds));

    private static double[] Fitted(string json) => [.. JsonDocument.Parse(json).RootElement.GetProperty("series")[0].GetProperty("fits")[0]
        .GetProperty("parameters").EnumerateObject().Select(parameter => parameter.Value.GetDouble())];

    private static Job BesideRelease1(string name, double target, string line, Func<string, double[]> answer) => new(
        name, target, 1e-9, Command(line.Split(' '), answer),
        new Contestant("release 1.0", () => Environment.GetEnvironmentVariable("TAILFIT_RELEASE1") is { } old ? Timing.OfProcess(old, line.Split(' '), answer) : null));

    private static Measurement? Request()
    {
        if (Timing.Run(Jobs.Tool, "--version") is null)
        {
            return null;
        }

        // The service compiles its own code in stages, which the warm-up here cannot see.
        using var service = new ServiceProcess();
        byte[] file = File.ReadAllBytes(Jobs.Llano);
        int Post() => service.Post("/v1/fit?family=gev&test=none&interval=none", file).Status;
        if (Enumerable.Range(0, 5000).Any(_ => Post() != 200))
        {
            return null;
        }

        // The rounds are run here, while the service is up.
        return Measurement.Fixed(Timing.Alone(Timing.Of(Post, _ => [])));
    }
}
