using SubstationAgent.Design.Circuits;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Commissioning;
using SubstationAgent.Service.Substations;

namespace SubstationAgent.Service.Monitoring;

/// <summary>Records ordinary operation during a visit, where no service does, so that the visit can end in a verdict.</summary>
public static class VisitWatch
{
    private static readonly TimeSpan Spacing = TimeSpan.FromSeconds(2);

    // The first and the last readings add nothing to the time that counts as watched.
    private static readonly TimeSpan Margin = TimeSpan.FromMinutes(1);

    /// <summary>How long it takes to judge all of these circuits whose sensors answer; zero if there is none.</summary>
    /// <param name="onlyJetPumps">Theirs is a matter of minutes, which even a script can wait for.</param>
    public static TimeSpan Needed(IEnumerable<Circuit> circuits, IReadOnlyList<SignalCheck> sensors, bool onlyJetPumps) => circuits
        .Where(circuit => !onlyJetPumps || circuit.Design.Hydraulics == Hydraulics.JetPump)
        .Where(circuit => sensors.Any(check => check.Circuit == circuit.Name && check.State == SignalState.Good))
        .Select(circuit => TimeSpan.FromSeconds(UnsettledChecks.LeastWatchS(circuit.Design)) + Margin)
        .DefaultIfEmpty()
        .Max();

    /// <summary>What was recorded before a stop is kept.</summary>
    /// <param name="progress">Is told the time watched so far.</param>
    public static async Task RecordAsync(LocalSubstation substation, TimeSpan length, Action<TimeSpan>? progress, CancellationToken stop)
    {
        var (site, clock, time) = (substation.Site, substation.Clock, new WatchTime(substation.Clock));
        Circuit?[] sources = [.. site.Circuits, site.HeatMeter is { IsDeclared: true } ? site.SharedMeter : null];
        var watches = sources.OfType<Circuit>().Select(source => new SignalWatch(substation, source, new(null, []), time)).ToList();
        while (time.NowS < length.TotalSeconds && !stop.IsCancellationRequested)
        {
            var now = clock.GetUtcNow();
            watches.ForEach(watch => substation.Store.History.Append(Samples.AsRead(watch.Source, watch.Look(), now)));
            progress?.Invoke(TimeSpan.FromSeconds(time.NowS));
            await Task.Delay(Spacing, clock, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        substation.Store.Flush();
    }
}
