using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>
/// An option that gives a <typeparamref name="T"/> or nothing. The parser sees it boxed, since its generic code over
/// a value type cannot be compiled ahead of time, and would be compiled for each such type at every start.
/// </summary>
internal sealed class ValueOption<T>(string name) : Option<object>(name)
    where T : struct;
