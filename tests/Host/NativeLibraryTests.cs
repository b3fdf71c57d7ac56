using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using static Tailfit.Host.Tests.PluginBuilder;

namespace Tailfit.Host.Tests;

// The native libraries are two of the runtime's own, under another name: one exports zlib's CRC-32, and the other does not.
public sealed class NativeLibraryTests : IDisposable
{
    // The check value of CRC-32, that of the digits 1 to 9.
    private const string Checksum = "cbf43926", NoChecksum = "no such function";

    private const string Members = """
        public string Version => "1";
        public IEnumerable<IGofTest> Tests => [new Wrapper()];
        class Wrapper : IGofTest
        {
            public string Id => "native";
            public string Title
            {
                get
                {
                    try { return Crc(0, "123456789"u8.ToArray(), 9).ToString("x"); }
                    catch (EntryPointNotFoundException) { return "no such function"; }
                }
            }
            public double Statistic(FittedModel model) => 0;
            [System.Runtime.InteropServices.DllImport("wrapped", EntryPoint = "CompressionNative_Crc32")]
            static extern uint Crc(uint start, byte[] bytes, int count);
        }
        """;

    private readonly TemporaryFolder root = new();
    private readonly string folder, library;

    public NativeLibraryTests()
    {
        folder = Build(root["Native"], Source("Native", members: Members));
        library = Path.Combine(folder, FileName("wrapped"));
        Supply("System.IO.Compression.Native");
    }

    public void Dispose() => root.Dispose();

    [Fact]
    public void A_reload_brings_the_new_library_and_the_old_version_keeps_its_own()
    {
        using PluginHost host = PluginLoadingTests.Start(folder);
        Catalog unused = host.Catalog;
        host.Load(folder);
        Catalog used = host.Catalog;
        Assert.Equal(Checksum, Answer(used));

        Supply("clrgc");
        host.Rescan();
        Assert.Equal([Checksum, Checksum, NoChecksum], [Answer(unused), Answer(used), Answer(host.Catalog)]);
    }

    [Fact]
    public void Unloading_leaves_neither_a_context_nor_a_copy()
    {
        using PluginHost host = PluginLoadingTests.Start(folder);
        (WeakReference context, string copy) = Use(host);
        Assert.True(File.Exists(copy));
        Assert.True(host.Unload("Native"));
        for (int attempt = 0; attempt < 200 && (context.IsAlive || File.Exists(copy)); attempt++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
            Thread.Sleep(10);
        }

        Assert.False(context.IsAlive || File.Exists(copy));
    }

    [Fact]
    public void A_host_that_does_not_unload_finds_the_library_too()
    {
        using var host = new PluginHost(new TailfitOptions { LoadBundledPlugins = false, Unloadable = false, PluginFolders = { folder } });
        Assert.Equal(Checksum, Answer(host.Catalog));
    }

    [Fact]
    public void Many_threads_may_be_the_first_to_call_the_library()
    {
        using PluginHost host = PluginLoadingTests.Start(folder);
        for (int round = 0; round < 10; round++)
        {
            host.Load(folder);
            Assert.All(FirstUseTests.AllAtOnce(_ => Answer(host.Catalog)), answer => Assert.Equal(Checksum, answer));
        }
    }

    private static string Answer(Catalog catalog) => catalog.GetTest("native").Title;

    private static string FileName(string name) =>
        OperatingSystem.IsWindows() ? $"{name}.dll" : $"lib{name}.{(OperatingSystem.IsMacOS() ? "dylib" : "so")}";

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (WeakReference Context, string Copy) Use(PluginHost host)
    {
        Assert.Equal(Checksum, Answer(host.Catalog));
        var assembly = host.Catalog.GetTest("native").GetType().Assembly;
        return (new(AssemblyLoadContext.GetLoadContext(assembly), trackResurrection: true), assembly.Location);
    }

    private void Supply(string name) =>
        File.Copy(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), FileName(name)), library, overwrite: true);
}
