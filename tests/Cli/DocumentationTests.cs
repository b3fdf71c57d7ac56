using System.Text.RegularExpressions;

namespace Tailfit.Cli.Tests;

[CollectionDefinition(nameof(DocumentationTests), DisableParallelization = true)]
[Collection(nameof(DocumentationTests))]
public class DocumentationTests
{
    public static TheoryData<string> Pages =>
    [
        "README.md",
        "examples/README.md",
        .. Directory.GetFiles(Path.Combine(Examples.Root, "docs"), "*.md", SearchOption.AllDirectories)
            .Select(page => Path.GetRelativePath(Examples.Root, page)),
    ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_link_leads_somewhere_and_every_command_runs(string page)
    {
        string path = Path.Combine(Examples.Root, page), text = File.ReadAllText(path), before = Environment.CurrentDirectory;
        Assert.StartsWith("# ", text);
        foreach (Match link in Regex.Matches(text, @"\]\(([^)#:]*)(?:#([^)]*))?\)"))
        {
            string target = link.Groups[1].Length == 0 ? path : Path.Combine(Path.GetDirectoryName(path), link.Groups[1].Value);
            Assert.True(Path.Exists(target) && (!link.Groups[2].Success || Anchors(target).Contains(link.Groups[2].Value)), link.Value);
        }

        using var folder = new TemporaryFolder();
        TemporaryFolder.CopyFolder(Path.Combine(Examples.Root, "examples"), folder["examples"]);
        try
        {
            Environment.CurrentDirectory = folder.Path;
            foreach (string[] words in Commands(text))
            {
                Outcome run = Tool.Run("", words);
                Assert.True(run.Status == 0, $"{string.Join(' ', words)}: {run.Error}");
            }
        }
        finally
        {
            Environment.CurrentDirectory = before;
        }
    }

    private static IEnumerable<string> Anchors(string page) => File.ReadLines(page).Where(line => line.StartsWith('#'))
        .Select(line => Regex.Replace(line.TrimStart('#', ' ').ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-'));

    // The tailfit lines of the sh blocks. Whole studies take too long, and have tests of their own.
    private static IEnumerable<string[]> Commands(string page) =>
        from block in Regex.Matches(page, "```sh\n(.*?)```", RegexOptions.Singleline)
        from line in block.Groups[1].Value.Replace("\\\n", " ").Split('\n')
        where line.StartsWith("tailfit ", StringComparison.Ordinal)
        let words = Regex.Matches(line.Split(" #")[0], @"""[^""]*""|'[^']*'|\S+").Skip(1).Select(word => word.Value.Trim('"', '\'')).ToArray()
        where words[0] != "study" || words.Contains("--replicates") || !File.Exists(words[1])
        select words;
}
