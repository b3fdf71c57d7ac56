using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using McMaster.NETCore.Plugins;

namespace Tailfit.Host;

/// <summary>One plugin assembly in a load context of its own, with every library that it needs already loaded.</summary>
internal sealed class PluginAssembly : IDisposable
{
    private readonly PluginLoader loader;
    private readonly Assembly assembly;

    private PluginAssembly(PluginLoader loader, Assembly assembly, string folder) => (this.loader, this.assembly, Folder) = (loader, assembly, folder);

    public string Folder { get; }

    /// <summary>Loads the assembly and its libraries, and runs none of their code.</summary>
    public static PluginAssembly Load(string file, bool unloadable)
    {
        string folder = Path.GetDirectoryName(file)!;
        PluginLoader loader = CreateLoader(file, folder, unloadable);
        try
        {
            Assembly assembly = loader.LoadDefaultAssembly();
            LoadReferences(loader, assembly, []);
            return new PluginAssembly(loader, assembly, folder);
        }
        catch (Exception exception)
        {
            loader.Dispose();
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
        using (loader.EnterContextualReflection())
        {
            var plugin = (IPlugin)constructor.Invoke(null);
            plugin.Initialize(Folder);
            return plugin;
        }
    }

    /// <summary>Asks for the context to be unloaded. That happens once nothing refers to it, this object included.</summary>
    public void Dispose() => loader.Dispose();

    private static PluginLoader CreateLoader(string file, string folder, bool unloadable)
    {
        // The default context is the one that holds the contracts, which matters when Tailfit is itself a plugin.
        var config = new PluginConfig(file)
        {
            IsUnloadable = unloadable,
            LoadInMemory = unloadable,
            IsLazyLoaded = true,
            DefaultContext = AssemblyLoadContext.GetLoadContext(typeof(IPlugin).Assembly)!,
        };
        config.SharedAssemblies.Add(typeof(IPlugin).Assembly.GetName());
        config.SharedAssemblies.Add(typeof(Distribution).Assembly.GetName());

        // Sharing an assembly shares all that it uses. A plugin's own copy of one of those must win.
        foreach (string library in PluginFolder.Assemblies(folder))
        {
            config.PrivateAssemblies.Add(new AssemblyName { Name = Path.GetFileNameWithoutExtension(library) });
        }

        try
        {
            return new PluginLoader(config);
        }
        catch (InvalidOperationException) when (File.Exists(Path.ChangeExtension(file, ".deps.json")))
        {
            throw new InputException($"{Path.GetFileNameWithoutExtension(file)}.deps.json cannot be read. Copy or build the plugin again.");
        }
    }

    // Left to load on first use, a library could be missing in the middle of a fit, be gone with its folder, or be
    // replaced in silence by the host's copy of another version.
    private static void LoadReferences(PluginLoader loader, Assembly user, HashSet<string> seen)
    {
        foreach (AssemblyName wanted in user.GetReferencedAssemblies())
        {
            if (PluginFolder.IsShared(wanted.Name))
            {
                RequireKnownContract(wanted);
            }
            else if (seen.Add(wanted.FullName) && !IsPartOfRuntime(wanted))
            {
                Assembly? found = TryLoad(loader, wanted);
                if (found is not null && AssemblyLoadContext.GetLoadContext(found) == AssemblyLoadContext.GetLoadContext(user))
                {
                    LoadReferences(loader, found, seen);
                }
                else if (found is null || (found.GetName().Version != wanted.Version && !IsBundledRuntime(found)))
                {
                    throw new InputException($"It needs {wanted.Name} {wanted.Version}, which is not in its folder. "
                        + "Copy the plugin's whole output; set EnableDynamicLoading in its project so that this holds its libraries.");
                }
            }
        }
    }

    private static Assembly? TryLoad(PluginLoader loader, AssemblyName name)
    {
        try
        {
            return loader.LoadAssembly(name);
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
