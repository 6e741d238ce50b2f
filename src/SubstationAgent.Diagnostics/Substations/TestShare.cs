using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Trends;
using SubstationAgent.Diagnostics.Trends.Evidence;

namespace SubstationAgent.Diagnostics.Substations;

/// <summary>Puts a circuit's share of the meter's flow into its test's recording, where an export keeps it.</summary>
public static class TestShare
{
    /// <summary>The recording as it was, unless measured returns hold the share.</summary>
    /// <param name="meanwhile">All circuits behind the meter, on the test's clock.</param>
    public static Recording AddTo(Recording test, RecordedSubstation meanwhile, string circuit)
    {
        if (Of(meanwhile, circuit) is not { RestsOnReturns: true, HasGuesses: false } share)
        {
            return test;
        }

        var rows = Array.ConvertAll(test.TimeS, atS => Array.BinarySearch(meanwhile.Meter!.TimeS, atS) is var row && row < 0 ? ~row - 1 : row);
        return test.FilledFrom(new(test.Start, test.TimeS, new Dictionary<Signal, double[]>
        {
            [Signal.MeterShare] = Column(share.FlowM3h),
            [Signal.MeterShareDoubt] = Column(share.ErrorM3h),
        }));

        double[] Column(double[] values) => Array.ConvertAll(rows, row => row < 0 ? double.NaN : Math.Round(values[row], 5));
    }

    private static FlowShare? Of(RecordedSubstation recorded, string circuit)
    {
        if (MeterSignals.Sort(recorded) is not { Meter: { } recording, Circuits: var behind })
        {
            return null;
        }

        var meter = TrendEvaluator.CheckSensors(recording, MeterSignals.Context(behind, recorded.Meter)).Trend;
        if (meter.All.Count < Rows.Least || !meter.Has(Signal.PrimaryFlow))
        {
            return null;
        }

        var shares = FlowSplit.Of(meter, [.. behind.Select(one => TrendEvaluator.CheckSensors(one.Recording, one.Context).Trend)]);
        return shares[behind.Index().First(one => one.Item.Name == circuit).Index];
    }
}
