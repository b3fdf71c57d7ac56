using Tailfit.Compare;
using Tailfit.Host;

if (!File.Exists(Jobs.Llano))
{
    Console.Error.WriteLine("Run this from the root of the repository. Any arguments pick the jobs whose names hold them.");
    return 2;
}

using var host = new PluginHost();
if (args is ["calibration", var count] && int.TryParse(count, out int samples))
{
    new Calibration(host.Catalog).Run(samples);
    return 0;
}

if (args is ["ranks", var runs, .. var families] && int.TryParse(runs, out int posteriors))
{
    new PosteriorRanks(host.Catalog.With(new Burr.BurrPlugin())).Run(posteriors, families);
    return 0;
}

if (args is ["soak", var total] && int.TryParse(total, out int requests))
{
    using var soak = new ServiceSoak();
    return soak.Run(requests) ? 0 : 1;
}

var missing = new SortedSet<string>();
bool allMet = true;
Console.WriteLine($"Vectors of {64 * Tailfit.Numerics.VectorMath.Lanes} bits.\n");
Console.WriteLine("| Job | Tailfit | Fastest peer | Ratio | Target | Other peers |\n|---|---|---|---|---|---|");
foreach (Job job in new Jobs(host.Catalog).All().Where(job => args.Length == 0 || args.Any(word => job.Name.Contains(word, StringComparison.Ordinal))))
{
    Measurement? ours = job.Ours.Measure();
    (string Name, Measurement? Result)[] tried = ours is null ? [(job.Ours.Name, null)] : [.. job.Peers.Select(peer => (peer.Name, peer.Measure()))];
    missing.UnionWith(tried.Where(peer => peer.Result is null).Select(peer => peer.Name));

    // A time counts only if the answer is the same.
    var peers = tried.Where(peer => peer.Result is not null)
        .Select(peer => (peer.Name, Result: peer.Result!, Agrees: peer.Result!.AgreesWith(ours!.Answer, job.Tolerance)))
        .OrderByDescending(peer => peer.Agrees).ThenBy(peer => peer.Result.Seconds).ToArray();
    double? ratio = null;
    if (peers is [var fastest, ..] && (job.Truth is null ? fastest.Agrees : ours!.AgreesWith(job.Truth, 1e-9)))
    {
        (double own, double theirs, ratio) = Timing.SideBySide(ours!, fastest.Result, job.IsTimedAtLength);
        (ours, peers[0].Result) = (ours! with { Seconds = own }, fastest.Result with { Seconds = theirs });
    }

    string[] named = [.. peers.Select(peer => $"{peer.Name}: {Timing.Spell(peer.Result.Seconds)}{(peer.Agrees ? "" : " (another answer)")}")];
    bool isMet = peers.Length == 0 || ratio >= (job.Target ?? 0);
    allMet &= isMet;
    Console.WriteLine($"| {job.Name} | {(ours is null ? "-" : Timing.Spell(ours.Seconds))} | {named.FirstOrDefault("none installed")} "
        + $"| {(ratio is { } times ? Text.Number(times, 3) : "-")} | {job.Target}{(isMet ? "" : ", missed")} | {string.Join("; ", named.Skip(1))} |");
}

if (missing.Count > 0)
{
    Console.WriteLine($"\nNot installed: {string.Join(", ", missing)}. docs/speed.md says how each is found.");
}

return allMet ? 0 : 1;
