using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Substations;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Polling.MBus;
using SubstationAgent.Service.Sites;

namespace SubstationAgent.Service.Monitoring;

/// <summary>Which rates of a circuit, or of the heat meter, may have to come from a counter.</summary>
internal static class CountedRates
{
    public static IEnumerable<LiveRate> Of(Circuit source, Site site, TimeProvider clock)
    {
        foreach (var counter in new[] { Signal.Energy, Signal.Volume })
        {
            if (source.Signals.TryGetValue(CounterRates.RateOf(counter)!.Value, out var sent))
            {
                // The diagnosis trusts a flow to be as fresh as its poll, and a counter's is not unless that is slow.
                var meter = site.Field.Devices.FirstOrDefault(device => device.Name == sent.Device)?.Meter;
                if (meter is not null && (counter == Signal.Energy || meter.Poll >= MeterSettings.CautiousPoll))
                {
                    yield return new(counter, site.Field.Points[sent with { Point = counter.Name() }], clock) { StandsInFor = sent };
                }
            }
            else if (source.Signals.TryGetValue(counter, out var point) && IsOwn(counter))
            {
                yield return new(counter, site.Field.Points[point], clock);
            }
        }

        // The rate of a counter that circuits share would pass for each one's own.
        bool IsOwn(Signal counter) => source.Name == SubstationLayout.MeterName || !site.SharedSignals(source).Contains(counter);
    }
}
