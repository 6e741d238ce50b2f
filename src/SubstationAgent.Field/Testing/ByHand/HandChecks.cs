using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Safety;
using static SubstationAgent.Field.Testing.Planning.PreflightChecks;

namespace SubstationAgent.Field.Testing.ByHand;

/// <summary>All that must hold before a person is asked to move a valve.</summary>
internal static class HandChecks
{
    // Nobody stands at a valve for more at each of a dozen levels.
    private const double LongestDwellS = 1200;

    public static bool Allows(TestKind kind) => kind is TestKind.Step or TestKind.Sweep or TestKind.Leak;

    /// <exception cref="Planning.TestRefusedException">With the first thing that does not hold.</exception>
    public static async Task<HandPreflight> RunAsync(TestRequest request, IFieldDevices plant, IReadOnlyList<Circuit> circuits, TestClock clock)
    {
        var circuit = Find(request, circuits);
        Refuse(FaultOfRequest(request) ?? FaultOfCircuit(circuit, request.Kind));
        var sensors = new GuardSensors(plant, circuit, clock);
        var sample = await ReadInsideGuardsAsync(sensors);
        var lacksFlow = request.Kind != TestKind.Step && !sample.Values.ContainsKey(Signal.PrimaryFlow);
        Refuse(lacksFlow ? Messages.TestRefusals.NeedsFlow(Messages.TestRefusals.SignalHasNoValue(Signal.PrimaryFlow.Words())) : null);
        Refuse(circuit.Drive is { } drive ? await FaultOfOwnerAsync(plant, drive) : null);
        return new(request, await AsSetNowAsync(plant, circuit), sensors, sample);
    }

    /// <summary>What the site file lacks for this test; null if nothing.</summary>
    public static Message? FaultOfCircuit(Circuit circuit, TestKind kind)
    {
        if (!Allows(kind))
        {
            return Messages.HandRefusals.OtherKind;
        }

        if (circuit.Design.Service == CircuitService.AirCoil)
        {
            return Messages.HandRefusals.AirCoil;
        }

        if (TestOffer.LackOfSignal(circuit, TestKind.Step) is not null)
        {
            return Messages.HandRefusals.NeedsSupply;
        }

        if (!circuit.Guards.Any(guard => guard is { Signal: Signal.SecondarySupply, Max: not null }))
        {
            return Messages.TestRefusals.NoUpperGuard("guards: { secondary_supply: { max: 75 °C } }");
        }

        var showsNoFlow = kind != TestKind.Step && circuit.Design.Hydraulics.HasConstantPrimaryFlow();
        return FaultOfGuards(circuit) ?? TestOffer.LackOfSignal(circuit, kind) ?? (showsNoFlow ? Messages.ValveTestBasis.FlowIsConstant : null);
    }

    private static Message? FaultOfRequest(TestRequest request) => request switch
    {
        { Unattended: true } => Messages.HandRefusals.Unattended,
        { LevelsPct: not null } => Messages.HandRefusals.NoLevels,
        { DwellS: not (null or (> 0 and <= LongestDwellS)) } => Messages.HandRefusals.DwellRange(LongestDwellS),
        _ => null,
    };
}
