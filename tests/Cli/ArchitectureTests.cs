using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Tailfit.Host;

namespace Tailfit.Cli.Tests;

public class ArchitectureTests
{
    private static readonly string[] Framework = ["Tailfit.Numerics", "Tailfit.Host", "Tailfit.Data", "Tailfit.Reports", "Tailfit.Service", "tailfit"];

    private static readonly string[] PluginFiles = Directory.GetFiles(Path.Combine(Tool.Folder, "plugins"), "*.dll", SearchOption.AllDirectories);

    [Fact]
    public void The_contracts_reference_no_package() =>
        Assert.All(References(Built("Tailfit.Abstractions")), name => Assert.True(IsInRuntime(name), name));

    [Fact]
    public void Plugins_reference_only_the_contracts_numerics_and_their_own_libraries()
    {
        Assert.Equal(
            Directory.GetFiles(Path.Combine(Examples.Root, "plugins"), "Tailfit.Plugins.*.csproj", SearchOption.AllDirectories).Length,
            PluginFiles.Select(Path.GetDirectoryName).Distinct().Count());
        Assert.All(PluginFiles, plugin => Assert.DoesNotContain(
            References(plugin).Except(["Tailfit.Abstractions", "Tailfit.Numerics"]),
            name => name.StartsWith("tailfit", StringComparison.OrdinalIgnoreCase)
                && !File.Exists(Path.Combine(Path.GetDirectoryName(plugin), name + ".dll"))));
    }

    [Fact]
    public void No_plugin_is_given_internals()
    {
        string[] framework = [Built("tailfit"), .. Directory.GetFiles(Tool.Folder, "Tailfit.*.dll")];
        string[] friends = [.. framework.SelectMany(Friends).Distinct()];
        Assert.Contains("Tailfit.Host", friends);
        Assert.All(friends, friend => Assert.True(
            framework.Contains(Built(friend)) || friend.EndsWith(".Tests", StringComparison.Ordinal) || friend == "Tailfit.Benchmarks", friend));
    }

    [Fact]
    public void The_framework_references_no_plugin_and_names_no_family_or_procedure()
    {
        using var host = new PluginHost();

        // Some ids are also plain words, so they count only as a whole string.
        string[] plain = ["normal", "uniform", "exponential", "basis", "regional"];
        string[] ids = [.. host.Catalog.Families.Select(family => family.Id), .. host.Catalog.Procedures.Select(procedure => procedure.Id)];
        string naming = $@"^({string.Join('|', plain)})$|\b({string.Join('|', ids.Except(plain))})\b";
        Assert.Contains("gev", ids);
        foreach (string assembly in Framework.Select(Built))
        {
            Assert.DoesNotContain(References(assembly), name => name.StartsWith("Tailfit.Plugins", StringComparison.Ordinal));
            Assert.DoesNotContain(Strings(assembly), text => Regex.IsMatch(text, naming));
        }
    }

    [Fact]
    public void The_libraries_never_use_the_console() => Assert.All(
        Directory.GetFiles(Tool.Folder, "Tailfit.*.dll", SearchOption.AllDirectories),
        library => Assert.DoesNotContain("System.Console", References(library)));

    private static string Built(string name) => Path.Combine(Tool.Folder, name + ".dll");

    private static bool IsInRuntime(string name) => File.Exists(Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location), name + ".dll"));

    private static string[] References(string file) =>
        Read(file, metadata => metadata.AssemblyReferences.Select(handle => metadata.GetString(metadata.GetAssemblyReference(handle).Name)));

    private static IEnumerable<string> Friends(string file) => Assembly.Load(AssemblyName.GetAssemblyName(file))
        .GetCustomAttributes<InternalsVisibleToAttribute>().Select(attribute => attribute.AssemblyName);

    private static string[] Strings(string file) => Read(file, AllStrings);

    private static IEnumerable<string> AllStrings(MetadataReader metadata)
    {
        for (UserStringHandle handle = MetadataTokens.UserStringHandle(1); !handle.IsNil; handle = metadata.GetNextHandle(handle))
        {
            yield return metadata.GetUserString(handle);
        }
    }

    private static string[] Read(string file, Func<MetadataReader, IEnumerable<string>> select)
    {
        using var image = new PEReader(File.OpenRead(file));
        return [.. select(image.GetMetadataReader())];
    }
}
