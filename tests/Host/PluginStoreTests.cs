using System.IO.Compression;
using static Tailfit.Host.Tests.PluginBuilder;

namespace Tailfit.Host.Tests;

public sealed class PluginStoreTests : IDisposable
{
    private readonly TemporaryFolder root = new();

    private string Folder => root["store"];

    private PluginStore Store => new(Folder);

    private string[] Entries => [.. Directory.GetFileSystemEntries(Folder).Select(Path.GetFileName).Order()];

    public void Dispose() => root.Dispose();

    [Fact]
    public void A_folder_is_installed_whole_under_the_plugins_name_and_works_at_once()
    {
        string built = Build(root["output"], Source("Fresh"));
        Directory.CreateDirectory(root["output/data"]);
        root.Write("output/data/table.csv", "1,2");
        (PluginInfo plugin, PluginInfo replaced) = Store.Install(built);

        Assert.Equal((Path.Combine(Folder, "Fresh"), null), (plugin.Folder, replaced));
        Assert.Equal(["Fresh"], Entries);
        Assert.Equal(PluginHost.Hash(built), PluginHost.Hash(plugin.Folder));
        Assert.Equal("Title", TitleOf("fresh"));
    }

    [Fact]
    public void An_archive_replaces_the_old_version_and_none_of_its_files_stay()
    {
        TemporaryFolder.CopyFolder(Build(root["Old"], Source("Fresh", "\"Old\"")), Path.Combine(Folder, "copied-by-hand"));
        ZipFile.CreateFromDirectory(Build(root["New"], Source("Fresh", "\"New\"")), root["new.zip"]);

        Assert.NotNull(Store.Install(root["new.zip"]).Replaced);
        Assert.Equal("New", TitleOf("fresh"));
        Store.Install(root["Old"]);
        Assert.Equal("Old", TitleOf("fresh"));
        Assert.Equal([Path.Combine(Folder, "Fresh", "Old.dll")], Directory.GetFiles(Folder, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void A_plugin_that_does_not_load_changes_nothing()
    {
        Store.Install(Build(root["Good"], Source("Fresh")));
        Refused("no licence", Build(root["Bad"], Source("Fresh", "((Func<string>)(() => throw new Exception(\"no licence\")))()")));
        Refused("which the plugin Fresh already has",
            Build(root["Rival"], Source("Fresh").Replace("Name => \"Fresh\"", "Name => \"Rival\"")));
        Refused("There is no file or folder", root["absent"]);
    }

    [Theory]
    [InlineData("Gev", "the family 'gev'")]
    [InlineData("classical", "is that of the plugin in")]
    [InlineData("../Outside", "cannot name a folder")]
    [InlineData(".hidden", "cannot name a folder")]
    public void A_name_or_id_that_could_not_work_is_refused(string name, string cause)
    {
        Directory.CreateDirectory(Folder);
        Refused(cause, Build(root["Bad"], Source(name)));
    }

    [Fact]
    public void Another_plugin_in_the_folder_of_that_name_is_not_overwritten()
    {
        Build(Path.Combine(Folder, "Fresh"), Source("Other"));
        Refused("holds the plugin Other", Build(root["New"], Source("Fresh")));
    }

    [Fact]
    public void A_move_that_fails_puts_the_old_version_back()
    {
        Build(Path.Combine(Folder, "elsewhere"), Source("Fresh"));
        File.WriteAllText(Path.Combine(Folder, "Fresh"), "A file is in the way.");
        Refused("was not installed", Build(root["New"], Source("Fresh", "\"New\"")));
    }

    [Fact]
    public void A_plugin_is_removed_by_its_name_or_its_folders_even_if_it_is_broken()
    {
        Build(Path.Combine(Folder, "copied-by-hand"), Source("Fresh"));
        Directory.CreateDirectory(Path.Combine(Folder, "Broken"));
        Store.Remove("broken");
        Assert.Equal(["copied-by-hand"], Entries);
        Store.Remove("Fresh");
        Assert.Empty(Entries);
    }

    [Fact]
    public void Removing_a_linked_plugin_leaves_what_it_points_to()
    {
        Directory.CreateDirectory(Folder);
        Directory.CreateSymbolicLink(Path.Combine(Folder, "Fresh"), Build(root["Work"], Source("Fresh")));
        Store.Remove("Fresh");
        Assert.Empty(Entries);
        Assert.True(File.Exists(root["Work/Work.dll"]));
    }

    [Theory]
    [InlineData("Classical", "Only those in")]
    [InlineData("../beside", "These are: Kept.")]
    [InlineData("", "These are: Kept.")]
    public void Nothing_outside_the_store_can_be_removed(string name, string cause)
    {
        Directory.CreateDirectory(root["beside"]);
        Directory.CreateDirectory(Path.Combine(Folder, "Kept"));
        Assert.Contains(cause, Assert.Throws<InputException>(() => Store.Remove(name)).Message);
        Assert.True(Directory.Exists(root["beside"]));
        Assert.Equal(["Kept"], Entries);
    }

    // The test plugins' fitter gives its family's title as a warning.
    private string TitleOf(string family)
    {
        using var host = new PluginHost(new TailfitOptions { PluginFolders = { Folder } });
        Assert.Empty(host.Problems);
        return new Analyzer(host).Analyze([1, 2, 4, 8], Bundled.Bare with { Families = [family] }).Fits[0].Warnings[0];
    }

    private void Refused(string cause, string source)
    {
        (string hash, string[] entries) = (PluginHost.Hash(Folder), Entries);
        Assert.Contains(cause, Assert.Throws<InputException>(() => Store.Install(source)).Message);
        Assert.Equal(hash, PluginHost.Hash(Folder));
        Assert.Equal(entries, Entries);
    }
}
