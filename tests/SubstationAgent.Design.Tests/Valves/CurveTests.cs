using SubstationAgent.Design.Valves;

namespace SubstationAgent.Design.Tests.Valves;

public class CurveTests
{
    [Fact]
    public void Equal_percentage_with_n_4_opens_at_1_83_per_cent() =>
        Near.Percent(0.0183, new InherentCurve(Characteristic.EqualPercentage, Math.Exp(4)).KvShareAt(0));

    [Fact]
    public void A_table_is_straight_between_its_points()
    {
        var split = new InherentCurve(Characteristic.Table, 100, [new(0, 0.01), new(0.3, 0.07), new(1, 1)]);

        Assert.Equal(0.04, split.KvShareAt(0.15), 1e-12);
        Assert.Equal(0.65, split.StrokeAt(0.535), 1e-12);
    }

    [Fact]
    public void A_split_curve_is_flat_to_half_stroke_and_then_steep()
    {
        var split = new InherentCurve(Characteristic.Split, 100);

        Assert.Equal(0.01, split.KvShareAt(0), 1e-12);
        Assert.Equal(0.055, split.KvShareAt(0.25), 1e-12);
        Assert.Equal(0.75, split.StrokeAt(0.55), 1e-12);
    }

    [Fact]
    public void A_pair_opens_the_small_valve_first_and_has_its_least_Kv()
    {
        var pair = new ValvePair(Lecture.Valve(1.6), Lecture.Valve(4)).AsOne();

        Near.Percent(1.6 / 50, pair.KvAt(0));
        Near.Percent(1.6, pair.KvAt(50));
        Near.Percent(5.6, pair.KvAt(100));
        Near.Percent(175, pair.Rangeability);
    }

    [Fact]
    public void For_any_valve_flow_rises_with_stroke_and_the_stroke_is_found_again()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 500; trial++)
        {
            var single = Lecture.Valve(random.GetItems([.. KvsSeries.Sizes], 1)[0], random.Next(5, 300),
                trial % 2 == 0 ? Characteristic.Linear : Characteristic.EqualPercentage);
            var valve = trial % 3 == 0 ? new ValvePair(single with { Kvs = single.Kvs / 2.5 }, single).AsOne() : single;
            var (stroke, authority) = (0.98 * random.NextDouble(), 0.02 + (0.98 * random.NextDouble()));

            double FlowAt(double at) => KvLaw.InstalledFlow(valve.Curve.KvShareAt(at), authority);
            Assert.True(FlowAt(stroke + 0.01) > FlowAt(stroke));
            Assert.Equal(100 * stroke, valve.StrokePctAt(valve.KvAt(100 * stroke).Value).Value, 1e-6);
        }
    }
}
