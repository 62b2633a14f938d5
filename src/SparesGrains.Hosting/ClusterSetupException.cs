namespace SparesGrains.Hosting;

/// <summary>The server cannot start as it is set up. The message tells the operator why.</summary>
internal sealed class ClusterSetupException(string message, Exception? cause = null) : Exception(message, cause);
