using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Tailfit.Host.Tests;

/// <summary>Compiles real plugin assemblies.</summary>
internal static class PluginBuilder
{
    public static readonly string[] Contracts = [typeof(IPlugin).Assembly.Location, typeof(Family).Assembly.Location];

    private static readonly MetadataReference[] Runtime =
    [
        .. new[] { "System.Private.CoreLib", "System.Runtime", "netstandard" }
            .Select(name => MetadataReference.CreateFromFile(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), name + ".dll"))),
    ];

    /// <summary>A plugin with one logistic family, whose title is the value of an expression.</summary>
    public static string Source(string name, string title = "\"Title\"", string members = "") => $$"""
        using System; using System.Collections.Generic; using Tailfit.Abstractions; using Tailfit.Numerics;
        public class Entry : IPlugin
        {
            public string Name => "{{name}}";
            public IEnumerable<IFamily> Families => [Family.FromQuantile(
                "{{name.ToLowerInvariant()}}", {{title}}, [Parameter.Location(), Parameter.Scale()], (p, v) => v[0] + v[1] * p.Logit)];
            public IEnumerable<IFitter> Fitters => [new Own()];
            {{members}}
        }
        class Own() : LMomentFitter("{{name.ToLowerInvariant()}}")
        {
            protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> l, Sample sample, FitOptions options) =>
                Solution(family, l) with { Warnings = [family.Title] };
        }
        """;

    public static string Build(string folder, string source, params string[] libraries) =>
        Path.GetDirectoryName(Compile(Path.Combine(folder, Path.GetFileName(folder) + ".dll"), source, [.. Contracts, .. libraries]));

    public static string Compile(string file, string source, params string[] references)
    {
        CSharpCompilation compilation = CSharpCompilation.Create(
            Path.GetFileNameWithoutExtension(file),
            [CSharpSyntaxTree.ParseText(source)],
            [.. Runtime, .. references.Select(path => MetadataReference.CreateFromFile(path))],
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, deterministic: true, concurrentBuild: false));
        Directory.CreateDirectory(Path.GetDirectoryName(file));
        using FileStream output = File.Create(file);
        EmitResult result = compilation.Emit(output);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return file;
    }
}
