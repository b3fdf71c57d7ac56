namespace Tailfit.Cli.Tests;

/// <summary>A procedure that gives the mean of a series, unless the series' name asks it to misbehave.</summary>
internal sealed class MoodyProcedure(string id, string setting = "factor") : IProcedure
{
    public string Id => id;

    public string Title => "Moody";

    public IReadOnlyList<Setting> Settings =>
    [
        new(setting, SettingKind.Number, "A factor.") { Default = "1", Range = new(0, 9) },
        Setting.Choice("side", "A side.", "left", "right"),
        new("loud", SettingKind.Switch, "A switch."),
    ];

    public SharedSettings SharedSettings => SharedSettings.Probabilities;

    public Tail Tail => Tail.Lower;

    public IEnumerable<ProcedureJob> Jobs(ProcedureRequest request) => request.Inputs[0].FirstLines() is [['>', .. var named], ..]
        ? Jobs(request with { Inputs = [request.Inputs[0].OpenBeside(named)] })
        : request.ForEachSeries((series, _) => Analyze(series, request));

    private ProcedureResult Analyze(Series series, ProcedureRequest request)
    {
        Thread.Sleep(series.Name == "stall" ? Timeout.Infinite : 0);
        double mean = series.Name == "refuse" ? throw new InputException("Rule 7 forbids it.") : series.Sample.Values.ToArray().Average();
        return new()
        {
            Summary = series.Name == "throw" ? throw new InvalidCastException("Oops") : $"Done with {series.Name}.",
            Values = new Dictionary<string, Datum>
            {
                ["scaledMean"] = mean * request.Settings.Number(setting),
                ["side"] = request.Settings.Text("side"),
                ["loud"] = request.Settings.Has("loud"),
                ["nothing"] = double.NaN,
            },
            Tables = [new("wanted", series.Name == "ragged" ? ["p"] : ["p", "name"], [.. request.Probabilities.Select(p => new Datum[] { p.P.Lower, series.Name })])],
            Figures = [.. Enum.GetValues<AxisScale>().Select(scale => new Plot(series.Name, new(series.Name, scale), new("y"), Layers(series.Name)))],
        };
    }

    private static PlotLayer[] Layers(string name) =>
        [.. Enum.GetValues<PlotMark>().Select(mark => new PlotLayer(mark, name, [0, 0.1, 0.9, double.NaN], [1, 2, 3, 4]) { Upper = [2, 3, double.PositiveInfinity, 5], Labels = [name] })];
}
