using System.Diagnostics;
using System.Globalization;

namespace Tailfit.Cli.Tests;

public sealed class ProcessTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_plugin_goes_and_comes_with_its_folder_and_is_never_taken_from_the_working_directory()
    {
        string tool = TemporaryFolder.CopyFolder(Tool.Folder, folder["tool"]), gld = Path.Combine(tool, "plugins", "Gld");
        string[] Families(string option = "", string variable = "") =>
        [
            .. Tool.Start(tool, folder.Path, "plugins list --format json " + option, ("TAILFIT_PLUGINS", variable)).Finish().Json
                .GetProperty("plugins").EnumerateArray().SelectMany(plugin => plugin.GetProperty("families").EnumerateArray())
                .Select(id => id.GetString()).Order(),
        ];
        string[] all = Families();

        Directory.Move(gld, Path.Combine(Directory.CreateDirectory(folder["plugins"]).FullName, "Gld"));
        Assert.Equal(["egld", "gbd", "gld", "gld-fkml"], all.Except(Families(variable: Path.PathSeparator.ToString())));
        Assert.Equal(all, Families(option: "--plugins plugins"));
        Assert.Equal(all, Families(variable: folder["plugins"]));

        Directory.Move(folder["plugins/Gld"], gld);
        Assert.Equal(all, Families());
    }

    [Fact]
    public void The_locale_changes_nothing()
    {
        const string line = "fit @wind --family gev --replicates 19 --p 0.99";
        Assert.Equal(Tool.Run(line).Output, Tool.Start(Tool.Folder, folder.Path, line, ("LC_ALL", "de_DE.UTF-8")).Finish().Output);
    }

    [Fact]
    public void A_signal_stops_long_work_and_leaves_no_file()
    {
        Process run = Tool.Start(Tool.Folder, folder.Path, "fit @llano --replicates 10000000 --threads 1 --output result.json");
        SpinWait.SpinUntil(() => Directory.GetFiles(folder.Path).Length > 0 || run.HasExited);
        if (OperatingSystem.IsWindows())
        {
            // Without signals there, a kill must still leave no result.
            run.Kill();
            run.Finish();
            Assert.False(File.Exists(folder["result.json"]));
            return;
        }

        // A shell's background jobs ignore SIGINT, so the test sends the other signal that takes the same path.
        Process.Start("sh", ["-c", "kill -TERM " + run.Id.ToString(CultureInfo.InvariantCulture)]).WaitForExit();
        Assert.Equal(130, run.Finish().Status);
        Assert.Empty(Directory.GetFiles(folder.Path));
    }
}
