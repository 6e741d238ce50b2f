using System.Diagnostics;
using SubstationAgent.MBus;
using SubstationAgent.Modbus.Links;

namespace SubstationAgent.Field.Polling.MBus;

/// <summary>A port or a connection, as the M-Bus master uses it. It opens when it needs to; a failure is a <see cref="LinkException"/>.</summary>
public sealed class MeterLine(ILink link, TimeSpan connectDelay, CancellationToken stop) : IMeterLine
{
    private static readonly TimeSpan CancellationCheck = TimeSpan.FromMilliseconds(100);
    private long sentAt;

    public bool HasSent { get; private set; }

    public TimeSpan SinceSent => Stopwatch.GetElapsedTime(sentAt);

    public void Send(ReadOnlySpan<byte> bytes)
    {
        EnsureOpen();
        link.Send(bytes);
        (sentAt, HasSent) = (Stopwatch.GetTimestamp(), true);
    }

    public int Receive(Span<byte> buffer, TimeSpan wait)
    {
        EnsureOpen();
        var began = Stopwatch.GetTimestamp();
        while (true)
        {
            stop.ThrowIfCancellationRequested();
            var left = wait - Stopwatch.GetElapsedTime(began);
            var count = link.Receive(buffer, TimeSpan.FromTicks(Math.Clamp(left.Ticks, 0, CancellationCheck.Ticks)));
            if (count > 0 || left <= TimeSpan.Zero)
            {
                return count;
            }
        }
    }

    private void EnsureOpen()
    {
        if (!link.IsOpen)
        {
            link.Open(stop);
            stop.WaitHandle.WaitOne(connectDelay);
        }
    }
}
