using System.Reflection;
using System.Runtime.Loader;
using Microsoft.Extensions.DependencyInjection;
using NSubstitute;
using NSubstitute.ExceptionExtensions;
using static Tailfit.Host.Tests.PluginBuilder;

namespace Tailfit.Host.Tests;

public sealed class PluginLoadingTests : IDisposable
{
    private static readonly string OldMathNet = Path.Combine(AppContext.BaseDirectory, "old-mathnet", "MathNet.Numerics.dll");
    private const string MathNetVersion = "typeof(MathNet.Numerics.SpecialFunctions).Assembly.GetName().Version.ToString(2)";

    private readonly TemporaryFolder root = new();

    public PluginLoadingTests() => Build(root["Good"], Source("Good"));

    public void Dispose() => root.Dispose();

    [Fact]
    public void The_bundled_plugins_load_each_in_a_context_of_its_own()
    {
        Assert.Empty(Bundled.Host.Problems);
        Assert.Equal(
            ["Bayes", "Classical", "Estimators", "ExtremeValue", "Fpld", "Gld", "GoodnessOfFit", "Hydrology", "Materials"],
            Bundled.Host.Catalog.Plugins.Select(p => p.Name));
        Assert.NotSame(AssemblyLoadContext.Default, AssemblyLoadContext.GetLoadContext(Bundled.Host.Catalog.GetTest("ad").GetType().Assembly));
    }

    [Fact]
    public void A_corrupt_file_is_named() => Refused("damaged", folder => File.WriteAllText(Path.Combine(folder, "Bad.dll"), "not an assembly"));

    [Fact]
    public void An_empty_folder_is_named() => Refused("holds no assembly", _ => { });

    [Fact]
    public void A_malformed_dependency_list_is_named() => Refused("Bad.deps.json cannot be read", folder =>
        File.WriteAllText(Path.Combine(Build(folder, Source("Bad")), "Bad.deps.json"), "{ broken"));

    [Fact]
    public void An_assembly_without_a_plugin_class_is_named() => Refused("no public class that implements IPlugin", folder => Build(folder, "class Other { }"));

    [Fact]
    public void A_plugin_that_contributes_nothing_is_named() => Refused("contributes nothing", folder =>
        Build(folder, "public class Entry : Tailfit.Abstractions.IPlugin { public string Name => \"Bad\"; }"));

    [Fact]
    public void A_plugin_that_throws_as_it_starts_is_named() => Refused("InvalidOperationException: no licence", folder =>
        Build(folder, Source("Bad", members: "public Entry() => throw new InvalidOperationException(\"no licence\");")));

    [Fact]
    public void A_plugin_that_never_starts_is_given_up()
    {
        Build(root["Bad"], Source("Bad", members: "public Entry() => System.Threading.Thread.Sleep(-1);"));
        using PluginHost host = Start(root["Bad"], options => options.StartTimeLimit = TimeSpan.FromMilliseconds(50));
        Assert.Contains("did not start within", Assert.Single(host.Problems).Cause);
    }

    [Fact]
    public void A_newer_contract_is_named_even_with_a_copy_of_it_beside_the_plugin() => Refused("built for version 2.0 of the contracts", folder =>
    {
        string contract = Compile(
            Path.Combine(folder, "Tailfit.Abstractions.dll"),
            "[assembly: System.Reflection.AssemblyVersion(\"2.0.0.0\")] namespace Tailfit.Abstractions { public interface IPlugin { } }");
        Compile(Path.Combine(folder, "Bad.dll"), "public class Entry : Tailfit.Abstractions.IPlugin { }", contract);
    });

    [Fact]
    public void A_library_that_only_a_later_call_needs_is_missed_at_once() => Refused("needs Helper 0.0.0.0, which is not in its folder", folder =>
    {
        using var elsewhere = new TemporaryFolder();
        string helper = Compile(elsewhere["Helper.dll"], "public static class Helper { public static int One() => 1; }");
        Build(folder, Source("Bad", members: "public int Later() => Helper.One();"), helper);
    });

    [Fact]
    public void A_missing_library_is_not_replaced_by_the_hosts_other_version() =>
        Refused("needs MathNet.Numerics 4.15", folder => Build(folder, Source("Bad", MathNetVersion), OldMathNet));

    [Fact]
    public void A_taken_id_is_named_with_its_owner()
    {
        Build(root["Later"], Source("Good").Replace("Name => \"Good\"", "Name => \"Later\""));
        using PluginHost host = Start(root.Path);
        Assert.Equal("The plugin Later uses the family 'good', which the plugin Good already has.", Assert.Single(host.Problems).Cause);
    }

    [Fact]
    public void A_plugin_runs_its_own_MathNet_beside_ours_even_after_its_folder_is_gone()
    {
        string late = "public IEnumerable<KeyValuePair<string, double>> Unused => null; public static string Late() => " + MathNetVersion + ";";
        File.Copy(OldMathNet, Path.Combine(Build(root["Own"], Source("Own", members: late), OldMathNet), "MathNet.Numerics.dll"));
        foreach (string contract in Contracts)
        {
            File.Copy(contract, Path.Combine(root["Own"], Path.GetFileName(contract)));
        }

        Assert.Equal(0.5, StandardNormal.Tails(0).Lower);
        using PluginHost host = Start(root["Own"]);
        Directory.Delete(root["Own"], recursive: true);
        Assembly plugin = host.Catalog.FindFitter(host.Catalog.GetFamily("own"), "lmom").GetType().Assembly;
        Assert.Equal("4.15", plugin.GetType("Entry").GetMethod("Late").Invoke(null, null));
        Assert.Equal(5, typeof(MathNet.Numerics.SpecialFunctions).Assembly.GetName().Version.Major);
    }

    [Fact]
    public void A_relative_path_works_and_the_plugin_is_told_its_folder()
    {
        Build(root["Placed"], Source("Placed", "home", "string home; public void Initialize(string folder) => home = folder;"));
        using PluginHost host = Start(Path.GetRelativePath(Environment.CurrentDirectory, root["Placed"]));
        Assert.Equal(root["Placed"], host.Catalog.GetFamily("placed").Title);
    }

    [Fact]
    public void Only_listed_hashes_load_and_no_other_code_runs()
    {
        string mark = root["mark"];
        Build(root["Other"], Source("Other", members: $"static Entry() => System.IO.File.WriteAllText(@\"{mark}\", \"\");"));
        string allowed = PluginHost.Hash(root["Good"]);
        using PluginHost host = Start(root.Path, options => options.AllowedHashes = [allowed]);
        Assert.Equal("Good", Assert.Single(host.Catalog.Plugins).Name);
        Assert.Contains("not among the allowed", Assert.Single(host.Problems).Cause);
        Assert.False(File.Exists(mark));

        File.WriteAllText(Path.Combine(root["Good"], "extra.txt"), "");
        Assert.Throws<InputException>(() => host.Load(root["Good"]));
    }

    [Fact]
    public void A_folder_that_was_named_and_is_missing_is_a_problem()
    {
        using PluginHost host = Start(root["Absent"]);
        Assert.Contains("There is no file or folder", Assert.Single(host.Problems).Cause);
    }

    [Fact]
    public void The_container_gives_an_analyzer_with_registered_plugins_and_survives_a_broken_one()
    {
        IPlugin broken = Substitute.For<IPlugin>(), direct = Substitute.For<IPlugin>();
        broken.Families.Throws(new InvalidOperationException("out of order"));
        direct.Name.Returns("Direct");
        direct.Families.Returns([QuantileOnly.Logistic]);
        using ServiceProvider services = new ServiceCollection().AddSingleton(broken).AddSingleton(direct)
            .AddTailfit(options => options.LoadBundledPlugins = false).BuildServiceProvider();
        Assert.Same(QuantileOnly.Logistic, Assert.Single(services.GetRequiredService<Analyzer>().Catalog.Families));
        Assert.Contains("out of order", Assert.Single(services.GetRequiredService<PluginHost>().Problems).Cause);
    }

    internal static PluginHost Start(string folder, Action<TailfitOptions> configure = null)
    {
        var options = new TailfitOptions { LoadBundledPlugins = false, PluginFolders = { folder } };
        configure?.Invoke(options);
        return new PluginHost(options);
    }

    private void Refused(string cause, Action<string> makeBadPlugin)
    {
        makeBadPlugin(Directory.CreateDirectory(root["Bad"]).FullName);
        using PluginHost host = Start(root.Path);
        PluginProblem problem = Assert.Single(host.Problems);
        Assert.Equal("Bad", problem.Name);
        Assert.Contains(cause, problem.Cause);
        Assert.Equal("good", Assert.Single(host.Catalog.Families).Id);
    }
}
