using System.Diagnostics;

namespace SubstationAgent.Benchmarks.Fleet;

/// <summary>The kernel's counts for a process, which can be read only while it runs.</summary>
internal sealed record Usage(double CpuS, long PeakMiB)
{
    /// <summary>Null once it has ended.</summary>
    public static Usage? Of(ChildProcess child)
    {
        try
        {
            using var process = Process.GetProcessById(child.Id);
            return process.PeakWorkingSet64 > 0 ? new(process.TotalProcessorTime.TotalSeconds, process.PeakWorkingSet64 >> 20) : null;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            return null;
        }
    }

    public static async Task<Usage?> UntilTheEnd(ChildProcess child)
    {
        Usage? last = null;
        while (!child.HasExited)
        {
            last = Of(child) ?? last;
            await Task.Delay(50);
        }

        await child.Exited();
        return last;
    }

    public override string ToString() => $"{CpuS:0.0} s of CPU, peak {PeakMiB} MiB";
}
