using Tailfit.Host;

double[] peaks = [412, 268, 731, 355, 190, 1240, 508, 297, 615, 383, 226, 904, 447, 331, 562];
using var plugins = new PluginHost();
var result = new Analyzer(plugins).Analyze(peaks, new() { Families = ["gev"], ReturnPeriods = [100] });
Console.WriteLine(result.Fits[0].Quantiles is [var flood] ? flood : result.Fits[0].Reason);
