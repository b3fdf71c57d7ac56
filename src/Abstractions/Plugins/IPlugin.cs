using System.Reflection;

namespace Tailfit.Abstractions;

/// <summary>A plugin's entry point: a public class with a constructor that takes no arguments. Each list is read once.</summary>
public interface IPlugin
{
    /// <summary>The plugin's name.</summary>
    string Name { get; }

    /// <summary>The plugin's version; by default, that of its assembly.</summary>
    string Version =>
        GetType().Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion.Split('+')[0] ?? "0.0.0";

    /// <summary>The families that it adds.</summary>
    IEnumerable<IFamily> Families => [];

    /// <summary>The fitters that it adds.</summary>
    IEnumerable<IFitter> Fitters => [];

    /// <summary>The tests of fit that it adds.</summary>
    IEnumerable<IGofTest> Tests => [];

    /// <summary>The null distributions that it supplies for particular families.</summary>
    IEnumerable<INullTable> NullTables => [];

    /// <summary>The tests of paired columns that it adds.</summary>
    IEnumerable<IMultivariateTest> MultivariateTests => [];

    /// <summary>The file formats that it adds.</summary>
    IEnumerable<ISeriesReader> Readers => [];

    /// <summary>The prescribed procedures that it adds.</summary>
    IEnumerable<IProcedure> Procedures => [];

    /// <summary>Tells a plugin that was loaded from a folder where that is, before the lists are read.</summary>
    void Initialize(string folder)
    {
    }
}
