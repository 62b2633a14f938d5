using System.Runtime.InteropServices;

namespace SparesGrains.Core;

internal static class LowPriority
{
    /// <summary>Linux gives such a thread a third of the time of an ordinary one. With much less, busy neighbours could starve a server.</summary>
    private const int Niceness = 5;

    private const int OfProcess = 0;
    private const int ThisThread = 0;

    public static void TakeForThisThread()
    {
        if (OperatingSystem.IsLinux())
        {
            // Thread.Priority does nothing here, but each thread has a nice value. A refusal only leaves the thread as it was.
            _ = SetPriority(OfProcess, ThisThread, GetPriority(OfProcess, Environment.ProcessId) + Niceness);
        }
        else
        {
            Thread.CurrentThread.Priority = ThreadPriority.BelowNormal;
        }
    }

    [DllImport("libc", EntryPoint = "getpriority")]
    private static extern int GetPriority(int which, int who);

    [DllImport("libc", EntryPoint = "setpriority")]
    private static extern int SetPriority(int which, int who, int niceness);
}
