namespace Tailfit.Abstractions;

/// <summary>The user's data or request cannot be used. The message names the cause and what to do.</summary>
public sealed class InputException(string message, Exception? innerException = null) : Exception(message, innerException);
