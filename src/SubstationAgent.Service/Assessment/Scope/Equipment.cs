using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Testing;
using SubstationAgent.Service.Sites;

namespace SubstationAgent.Service.Assessment.Scope;

/// <summary>A circuit as it is or could be, and what that allows.</summary>
/// <param name="HasOwnShare">The returns show its part of a shared meter's flow.</param>
internal sealed record Equipment(Circuit Circuit, bool HasOwnShare)
{
    public static bool SharesAreKnown(Site site, Circuit circuit)
    {
        var othersHaveReturns = site.Circuits.All(other => other.Name == circuit.Name || !other.IsBehindMeter || HasReturn(other));
        return site.HeatMeter?.Signals.ContainsKey(Signal.PrimaryReturn) == true && (HasReturn(circuit) || othersHaveReturns);

        static bool HasReturn(Circuit one) => one.Signals.ContainsKey(Signal.PrimaryReturn);
    }

    public IEnumerable<TestKind> Tests() =>
        TestOffer.For(Circuit).Where(offer => offer.Needs is null || offer.CanBeByHand).Select(offer => offer.Kind);

    public IEnumerable<FindingKind> Findings() => ByWatching().Concat(ByDesign()).Concat(ByTests()).Distinct();

    private IEnumerable<FindingKind> ByWatching()
    {
        var signals = Circuit.Signals.Keys.ToHashSet();
        if (signals.Contains(Signal.Volume))
        {
            signals.Add(Signal.PrimaryFlow);
        }

        return TrendScope.Of(Circuit.Context with { MeterIsShared = Circuit.Context.MeterIsShared && !HasOwnShare }, signals);
    }

    private IEnumerable<FindingKind> ByDesign()
    {
        var design = Circuit.Design;
        var hasPressure = design.Cases.Any(known => (known.AvailableDpKpa ?? design.DpRegulatorKpa) is not null);
        if (hasPressure && design.Valve?.Kvs is not null)
        {
            yield return FindingKinds.UndersizedValve;
            yield return FindingKinds.OversizedValve;
            yield return FindingKinds.LowAuthority;
        }

        if (hasPressure && design.Valve is { Kvs: not null, Rangeability: not null })
        {
            yield return FindingKinds.BelowRangeability;
        }

        if (design.Exchanger is not null)
        {
            yield return FindingKinds.ExcessSurfaceMargin;
        }
    }

    private IEnumerable<FindingKind> ByTests()
    {
        var tests = Tests().ToList();
        if (tests.Contains(TestKind.Sweep) || tests.Contains(TestKind.Deadband))
        {
            yield return FindingKinds.Hysteresis;
        }

        if (tests.Contains(TestKind.Leak))
        {
            yield return FindingKinds.ValveLeak;
        }
    }
}
