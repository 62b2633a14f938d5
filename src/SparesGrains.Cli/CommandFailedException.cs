namespace SparesGrains.Cli;

/// <summary>A failure that is not the input's fault, with a message written for the user.</summary>
internal sealed class CommandFailedException(string message, Exception? cause = null) : Exception(message, cause);
