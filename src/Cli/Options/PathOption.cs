using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>An option that names a file or a folder. The service never takes one.</summary>
internal sealed class PathOption(string name) : Option<string>(name);
