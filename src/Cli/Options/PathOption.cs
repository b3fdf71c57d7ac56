using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>An option that names a file or a folder to write. The service never takes one.</summary>
internal sealed class PathOption(string name) : Option<string>(name);
