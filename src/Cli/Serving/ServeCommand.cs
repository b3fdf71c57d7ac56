using System.CommandLine;
using System.Text;
using Tailfit.Service;

namespace Tailfit.Cli;

/// <summary>Starts the HTTP service and its web page.</summary>
internal sealed class ServeCommand : TailfitCommand
{
    private const long Megabyte = 1 << 20;

    private readonly Option<string> urls, token;
    private readonly Option<string[]> hosts;
    private readonly ValueOption<long> body, seconds, memory, workers, queue;

    public ServeCommand()
        : base("serve", "Serve fits and procedures over HTTP, with a web page.")
    {
        urls = Flag(Flags.Word("--urls", "URL", $"Where to listen; several are separated by semicolons. Default: {ServiceOptions.UsualUrl}."));
        token = Flag(Flags.Word("--token", "TOKEN", "What clients must send. Any address but loopback needs one. Default: TAILFIT_TOKEN."));
        hosts = Flag(Flags.Words("--allow-host", "A,B", "Further names by which clients may call this machine."));
        body = Flag(Flags.Whole("--max-body", "The largest file, in MB. Default: 32.", 1, 1024));
        seconds = Flag(Flags.Whole("--max-seconds", "How long a request may work. Default: 300.", 1, 1_000_000));
        memory = Flag(Flags.Whole("--max-memory", "Stop the work when all requests together hold more than N MB. Default: 2048.", 50));
        workers = Flag(Flags.Whole("--workers", "How many requests are worked on at once. Default: one for each core.", 1, 1024));
        queue = Flag(Flags.Whole("--queue", "How many more may wait. Default: 32.", 0, 900));
    }

    public override bool WritesFiles(ParseResult parsed) => true;

    public override int Run(Invocation invocation)
    {
        var usual = new ServiceOptions();
        var options = new ServiceOptions
        {
            Urls = invocation.Get(urls)?.Split(';', StringSplitOptions.TrimEntries) ?? usual.Urls,
            Token = invocation.Get(token) ?? (Environment.GetEnvironmentVariable("TAILFIT_TOKEN") is [_, ..] set ? set : null),
            AllowedHosts = invocation.Get(hosts) ?? [],
            LargestBody = invocation.Get(body) * Megabyte ?? usual.LargestBody,
            MostMemory = invocation.Get(memory) * Megabyte ?? usual.MostMemory,
            WorkLimit = invocation.Get(seconds) is { } limit ? TimeSpan.FromSeconds(limit) : usual.WorkLimit,
            Workers = (int?)invocation.Get(workers) ?? usual.Workers,
            Queue = (int?)invocation.Get(queue) ?? usual.Queue,
        };
        UsageException.Check(options, own => _ = new Guard(own));
        invocation.Terminal.Process?.Allow(options.ShutdownLimit);
        var where = new TailfitOptions { LoadUserPlugins = true, StartTimeLimit = invocation.StartTimeLimit };
        Array.ForEach(invocation.Get(PluginFolders) ?? [], where.PluginFolders.Add);
        using var plugins = new PluginHost(where);
        using var service = new WebService(new ServedTool(plugins, invocation.Terminal, invocation.TimeLimit), options);
        service.Run(Announce, invocation.Cancellation).GetAwaiter().GetResult();
        return App.Success;

        void Announce(string url)
        {
            invocation.Terminal.Output.Write(Encoding.UTF8.GetBytes($"Listening on {url}\n"));
            invocation.Terminal.Output.Flush();
        }
    }
}
