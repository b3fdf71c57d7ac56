using System.IO.Compression;
using System.Text;

namespace Tailfit.Host.Tests;

public sealed class PluginPackageTests : IDisposable
{
    private readonly TemporaryFolder root = new();

    private string Destination => root["deep/unpacked"];

    public void Dispose() => root.Dispose();

    [Theory]
    [InlineData("a.zip", "P.dll data/table.csv", "P.dll data/table.csv")]
    [InlineData("a.zip", "./P.dll ./data//table.csv", "P.dll data/table.csv")]
    [InlineData("a.ZIP", "P/ P/P.dll P/runtimes/win/N.dll __MACOSX/P/._P.dll", "P.dll runtimes/win/N.dll")]
    [InlineData("a.zip", @"out\P\P.dll out\P\data\table.csv", "P.dll data/table.csv")]
    [InlineData("a.nupkg", "P.nuspec lib/net8.0/Old.dll lib/net10.0/P.dll lib/net10.0/a%2Bb.csv lib/net99.0/New.dll", "P.dll a+b.csv")]
    public void The_plugins_folder_is_found_in_an_archive(string archive, string entries, string unpacked)
    {
        new PluginPackage(Destination).Unpack(Zip(archive, entries.Split(' ')));
        Assert.Equal(unpacked.Split(' '), FilesIn(Destination));
    }

    [Theory]
    [InlineData("a.zip", "../outside.txt")]
    [InlineData("a.zip", "data/../../outside.txt")]
    [InlineData("a.zip", @"..\outside.txt")]
    [InlineData("a.zip", ".. /outside.txt")]
    [InlineData("a.zip", "C:outside.txt")]
    [InlineData("a.zip", "ROOT/outside.txt")]
    [InlineData("a.nupkg", "lib/net10.0/%2E%2E/outside.txt")]
    public void An_entry_that_leaves_the_folder_is_refused_before_anything_is_written(string archive, string entry)
    {
        Refused("would not lie within", Zip(archive, "P.dll", "lib/net10.0/P.dll", entry.Replace("ROOT", root.Path)));
        Assert.Equal([archive], FilesIn(root.Path));
    }

    [Theory]
    [InlineData("a.zip", "notes.txt", "holds no assembly")]
    [InlineData("a.zip", "A/A.dll B/B.dll", "several folders (A/, B/)")]
    [InlineData("a.zip", "P.dll P.dll", "'P.dll' twice")]
    [InlineData("a.nupkg", "lib/net48/P.dll lib/net99.0/P.dll", "only for net48, net99.0")]
    [InlineData("a.tar", "P.dll", "not a folder, a .zip or a .nupkg")]
    public void An_archive_without_one_clear_plugin_is_refused(string archive, string entries, string cause) =>
        Refused(cause, Zip(archive, entries.Split(' ')));

    [Fact]
    public void A_link_in_an_archive_is_refused()
    {
        string zip = Zip("a.zip", "P.dll", "link");
        using (ZipArchive archive = ZipFile.Open(zip, ZipArchiveMode.Update))
        {
            archive.GetEntry("link").ExternalAttributes = 0xA1FF << 16;
        }

        Refused("'link' is a link", zip);
    }

    [Fact]
    public void A_link_in_a_folder_is_refused()
    {
        Directory.CreateDirectory(root["P"]);
        root.Write("P/P.dll", "content");
        Directory.CreateSymbolicLink(root["P/loop"], root["P"]);
        Refused("'loop' is a link", root["P"]);
    }

    [Fact]
    public void A_changed_byte_or_a_missing_end_is_noticed()
    {
        byte[] bytes = File.ReadAllBytes(Zip("a.zip", "P.dll"));
        File.WriteAllBytes(root["cut.zip"], bytes[..^30]);
        Refused("damaged", root["cut.zip"]);
        bytes[bytes.AsSpan().IndexOf("content"u8)] ^= 1;
        File.WriteAllBytes(root["changed.zip"], bytes);
        Refused("damaged", root["changed.zip"]);
    }

    [Fact]
    public void The_size_and_the_number_of_files_are_bounded()
    {
        string zip = Zip("a.zip", "P.dll", "a", "b");
        Assert.Contains("unpacks to more than",
            Assert.Throws<InputException>(() => new PluginPackage(Destination) { MostBytes = 20 }.Unpack(zip)).Message);
        Assert.InRange(new DirectoryInfo(Destination).GetFiles().Sum(file => file.Length), 0, 20);
        Assert.Contains("more than 2 files",
            Assert.Throws<InputException>(() => new PluginPackage(root["other"]) { MostFiles = 2 }.Unpack(zip)).Message);
    }

    private static IEnumerable<string> FilesIn(string folder) => Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
        .Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/')).Order(StringComparer.Ordinal);

    private string Zip(string name, params string[] entries)
    {
        using ZipArchive archive = ZipFile.Open(root[name], ZipArchiveMode.Create);
        foreach (string entry in entries)
        {
            using Stream content = archive.CreateEntry(entry, CompressionLevel.NoCompression).Open();
            content.Write(Encoding.ASCII.GetBytes(entry.EndsWith('/') ? "" : "content"));
        }

        return root[name];
    }

    private void Refused(string cause, string source) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => new PluginPackage(Destination).Unpack(source)).Message);
}
