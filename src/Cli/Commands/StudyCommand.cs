using System.CommandLine;
using System.Security.Cryptography;
using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>Runs a simulation study.</summary>
internal sealed class StudyCommand : TailfitCommand
{
    private const int ColumnsInTable = 4, LargestSpec = 1 << 24;

    private readonly Argument<string> spec = new("SPEC") { Description = "The study's spec, in JSON. - is standard input." };
    private readonly Option<string> report, checkpoint;
    private readonly OutputFlags output;
    private readonly SimulationFlags simulation;

    public StudyCommand()
        : base("study", "Run a simulation study of estimators, tests and intervals.")
    {
        Add(spec);
        output = new OutputFlags(this);
        report = Flag(Flags.Path("--report", "FILE.html", "Also write a report with plots, as one file."));
        checkpoint = Flag(Flags.Path("--checkpoint", "FILE", "Keep finished cells here. Default: a file of the user's, removed at the end."));
        simulation = new SimulationFlags(this);
    }

    public override int Run(Invocation invocation)
    {
        string path = invocation.Get(spec)!;
        byte[] bytes = ReadSpec(invocation, path);
        string text = SpecText.Decode(bytes, InputFiles.NameOf(path));
        Catalog catalog = invocation.Catalog;
        Study study = invocation.Call("The family of a parent or a contaminant", watch => Study.ParseWatched(text, catalog, watch));
        SimulationOptions simulated = simulation.Read(invocation);
        var options = new StudyOptions
        {
            Replicates = simulated.Replicates,
            Seed = simulation.Seed(invocation),
            Threads = simulated.Threads,
            TimeLimit = invocation.TimeLimit,
        };
        options = options with { Checkpoint = invocation.Get(checkpoint) ?? OwnCheckpoint(study.Fingerprint(options), invocation.Terminal) };
        string[] inputs = [path, options.Checkpoint ?? ""];
        using OutputTarget target = output.Open(invocation, inputs);
        using WholeFile? page = invocation.Get(report) is { } name ? new(name, [.. inputs, .. target.Paths], invocation.Cancellation) : null;
        StudyResult result;
        using (var progress = new ProgressBar(invocation.Terminal))
        {
            result = study.Run(options, progress, invocation.Cancellation);
        }

        var hashes = new Dictionary<string, string> { [InputFiles.NameOf(path)] = Convert.ToHexStringLower(SHA256.HashData(bytes)) };
        result = result with { Run = result.Run! with { Inputs = hashes, Options = invocation.GivenOptions() } };
        Write(invocation.Terminal, target, result);
        page?.Commit(writer => StudyReport.WriteHtml(writer, result));
        if (!invocation.Has(checkpoint) && options.Checkpoint is { } finished)
        {
            File.Delete(finished);
        }

        return App.Success;
    }

    private static byte[] ReadSpec(Invocation invocation, string path)
    {
        using Stream file = InputFiles.Open(invocation, path);
        byte[] bytes = new byte[LargestSpec + 1];
        int length = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return length <= LargestSpec ? bytes[..length] : throw new InputException($"'{path}' is larger than 16 MB, so it is not a study spec.");
    }

    // Named by the study, so that the same command finds it again after a kill.
    private static string? OwnCheckpoint(string fingerprint, Terminal terminal)
    {
        string path = Path.Combine(Path.GetDirectoryName(PluginHost.UserFolder)!, "studies", fingerprint[..32] + ".jsonl");
        try
        {
            Directory.CreateDirectory(Path.IsPathRooted(path) ? Path.GetDirectoryName(path)! : throw new IOException("There is no home folder."));
            using var probe = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0, File.Exists(path) ? 0 : FileOptions.DeleteOnClose);
            if (probe.Length > 0)
            {
                terminal.Error.WriteLine($"Resuming from {path}.");
            }

            return path;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            terminal.Warn($"Finished cells cannot be saved, unless --checkpoint names a file. {exception.Message}");
            return null;
        }
    }

    private static void Write(Terminal terminal, OutputTarget target, StudyResult result)
    {
        if (target.Format == OutputFormat.Table)
        {
            WriteTables(new Page(target), result);
        }
        else
        {
            StudyReport.Write(target.Stream, result, target.ResultFormat);
        }

        target.Commit();
        foreach (string note in target.IsTableOnScreen ? [] : result.Notes)
        {
            terminal.Warn(note);
        }
    }

    private static void WriteTables(Page page, StudyResult result)
    {
        page.Heading(result.Title);
        page.Paragraph(StudyTable.Preface(result));
        foreach (StudyTable table in StudyTable.Of(result))
        {
            page.Heading(table.Title);
            foreach (int[] columns in Enumerable.Range(0, table.Columns.Length).Chunk(ColumnsInTable))
            {
                page.Table(
                    [.. table.Labels, .. columns.Select(column => ">" + table.Columns[column])],
                    table.Lines.Select(line => (string[])[.. line[..table.Labels.Length], .. columns.Select(column => line[table.Labels.Length + column])]));
            }
        }

        foreach (string note in result.Notes)
        {
            page.Paragraph(note);
        }
    }
}
