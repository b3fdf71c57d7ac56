namespace Tailfit.Testing;

/// <summary>A file to try a reader on, with the name that a failure gives it.</summary>
internal sealed record ExampleFile(string Name, byte[] Content);
