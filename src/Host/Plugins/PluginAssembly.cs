using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using McMaster.NETCore.Plugins.Loader;

namespace Tailfit.Host;

/// <summary>One plugin assembly in a load context of its own, with every library that it needs already loaded.</summary>
internal sealed class PluginAssembly : IDisposable
{
    private readonly AssemblyLoadContext context;
    private readonly Assembly assembly;

    private PluginAssembly(AssemblyLoadContext context, Assembly assembly, string folder) =>
        (this.context, this.assembly, Folder) = (context, assembly, folder);

    public string Folder { get; }

    /// <summary>Loads the assembly and its libraries, and runs none of their code.</summary>
    public static PluginAssembly Load(string file, bool unloadable)
    {
        string folder = Path.GetDirectoryName(file)!;
        ShadowCopy? copy = unloadable && PluginFolder.HasNativeLibraries(folder) ? ShadowCopy.Of(folder) : null;
        file = copy?[Path.GetFileName(file)] ?? file;

        // The runtime looks for a native library beside the assembly's file, so such an assembly must have one.
        bool inMemory = unloadable && copy is null;
        AssemblyLoadContext context = CreateContext(file, unloadable, inMemory);
        copy?.KeepFor(context);
        try
        {
            Assembly assembly = inMemory ? LoadUnlocked(context, file) : context.LoadFromAssemblyPath(file);
            LoadReferences(context, assembly, []);
            return new PluginAssembly(context, assembly, folder);
        }
        catch (Exception exception)
        {
            Unload(context);
            if (exception is BadImageFormatException)
            {
                throw new InputException($"{Path.GetFileName(file)} is damaged, or is not a .NET assembly for this machine. Copy or build it again.");
            }

            throw;
        }
    }

    /// <summary>Makes the assembly's plugin object, and tells it its folder.</summary>
    public IPlugin Start()
    {
        string name = assembly.GetName().Name!;
        Type[] types = Array.FindAll(assembly.GetExportedTypes(), type => !type.IsAbstract && type.IsAssignableTo(typeof(IPlugin)));
        if (types.Length != 1)
        {
            throw new InputException(types.Length == 0
                ? $"{name} contributes nothing: it has no public class that implements IPlugin."
                : $"{name} has several plugin classes ({string.Join(", ", types.Select(type => type.Name))}). An assembly holds one.");
        }

        ConstructorInfo constructor = types[0].GetConstructor([])
            ?? throw new InputException($"{types[0].Name} needs a public constructor that takes no arguments.");
        using (context.EnterContextualReflection())
        {
            var plugin = (IPlugin)constructor.Invoke(null);
            plugin.Initialize(Folder);
            return plugin;
        }
    }

    /// <summary>Asks for the context to be unloaded. That happens once nothing refers to it, this object included.</summary>
    public void Dispose() => Unload(context);

    private static void Unload(AssemblyLoadContext context)
    {
        if (context.IsCollectible)
        {
            context.Unload();
        }
    }

    private static Assembly LoadUnlocked(AssemblyLoadContext context, string file)
    {
        string symbolFile = Path.ChangeExtension(file, ".pdb");
        using FileStream image = File.OpenRead(file);
        using FileStream? symbols = File.Exists(symbolFile) ? File.OpenRead(symbolFile) : null;
        return context.LoadFromStream(image, symbols);
    }

    // The library's PluginLoader would also parse each runtimeconfig.json in sight. That is slow to start, and would let a
    // plugin load code from places that its hash does not cover.
    private static AssemblyLoadContext CreateContext(string file, bool unloadable, bool inMemory)
    {
        // The default context is the one that holds the contracts, which matters when Tailfit is itself a plugin.
        // In lazy mode the builder shares these two and what they refer to, without loading all of that. The context must not
        // stay in that mode: it would add to its list of shared names, with no lock, on whichever threads first use the plugin.
        AssemblyLoadContextBuilder builder = new AssemblyLoadContextBuilder()
            .SetMainAssemblyPath(file)
            .SetDefaultContext(AssemblyLoadContext.GetLoadContext(typeof(IPlugin).Assembly)!)
            .IsLazyLoaded(true)
            .PreferDefaultLoadContextAssembly(typeof(IPlugin).Assembly.GetName())
            .PreferDefaultLoadContextAssembly(typeof(Distribution).Assembly.GetName())
            .IsLazyLoaded(false);
        if (unloadable)
        {
            builder.EnableUnloading();
        }

        if (inMemory)
        {
            builder.PreloadAssembliesIntoMemory();
        }

        // Sharing an assembly shares all that it uses. A plugin's own copy of one of those must win.
        foreach (string library in PluginFolder.Assemblies(Path.GetDirectoryName(file)!))
        {
            builder.PreferLoadContextAssembly(new AssemblyName { Name = Path.GetFileNameWithoutExtension(library) });
        }

        try
        {
            return builder.Build();
        }
        catch (InvalidOperationException) when (File.Exists(Path.ChangeExtension(file, ".deps.json")))
        {
            throw new InputException($"{Path.GetFileNameWithoutExtension(file)}.deps.json cannot be read. Copy or build the plugin again.");
        }
    }

    // Left to load on first use, a library could be missing in the middle of a fit, be gone with its folder, or be
    // replaced in silence by the host's copy of another version.
    private static void LoadReferences(AssemblyLoadContext context, Assembly user, HashSet<string> seen)
    {
        foreach (AssemblyName wanted in user.GetReferencedAssemblies())
        {
            if (PluginFolder.IsShared(wanted.Name))
            {
                RequireKnownContract(wanted);
            }
            else if (seen.Add($"{wanted.Name} {wanted.Version}") && !IsPartOfRuntime(wanted))
            {
                Assembly? found = TryLoad(context, wanted);
                if (found is not null && AssemblyLoadContext.GetLoadContext(found) == AssemblyLoadContext.GetLoadContext(user))
                {
                    LoadReferences(context, found, seen);
                }
                else if (found is null || (found.GetName().Version != wanted.Version && !IsBundledRuntime(found)))
                {
                    throw new InputException($"It needs {wanted.Name} {wanted.Version}, which is not in its folder. "
                        + "Copy the plugin's whole output; set EnableDynamicLoading in its project so that this holds its libraries.");
                }
            }
        }
    }

    private static Assembly? TryLoad(AssemblyLoadContext context, AssemblyName name)
    {
        try
        {
            return context.LoadFromAssemblyName(name);
        }
        catch (Exception exception) when (exception is FileNotFoundException or FileLoadException)
        {
            return null;
        }
        catch (BadImageFormatException)
        {
            throw new InputException($"Its library {name.Name}.dll is damaged. Copy or build the plugin again.");
        }
    }

    private static bool IsPartOfRuntime(AssemblyName name) =>
        (name.Name!.StartsWith("System", StringComparison.Ordinal) || name.Name is "netstandard" or "mscorlib")
        && name.Version?.Major <= Environment.Version.Major
        && File.Exists(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), name.Name + ".dll"));

    // The runtime's other libraries, and all of them in a single-file application, serve code built for older versions.
    private static bool IsBundledRuntime(Assembly assembly) => assembly.GetCustomAttribute<AssemblyProductAttribute>()?.Product == "Microsoft® .NET";

    private static void RequireKnownContract(AssemblyName wanted)
    {
        Version ours = typeof(IPlugin).Assembly.GetName().Version!;
        if (wanted.Version > ours)
        {
            throw new InputException($"It was built for version {wanted.Version.ToString(2)} of the contracts ({wanted.Name}), and this Tailfit "
                + $"has {ours.ToString(2)}. Update Tailfit, or use a build of the plugin for {ours.ToString(2)}.");
        }
    }
}
