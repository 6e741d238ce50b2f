using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;
using SubstationAgent.Telemetry;

namespace SubstationAgent.Service.Assessment;

/// <summary>The settings that were last read from each controller, for the commands that touch no hardware.</summary>
public static class StoredSettings
{
    /// <summary>The circuit's context, with its controller as it was last seen to be set.</summary>
    public static CircuitContext ContextOf(this Store store, Circuit circuit) => circuit.Controller.Update(circuit.Context, Load(store, circuit));

    /// <summary>Writes only when one has changed. One that gives no value now keeps its last.</summary>
    public static void KeepSettings(this Store store, Circuit circuit, IFieldDevices plant)
    {
        var (known, read) = (Load(store, circuit), circuit.Controller.Read(plant));
        if (read.Except(known).Any())
        {
            store.State.Save(StateName(circuit), read.UnionBy(known, setting => setting.Key).ToDictionary());
        }
    }

    private static string StateName(Circuit circuit) => $"controller/{circuit.Name}";

    private static Dictionary<string, double> Load(Store store, Circuit circuit) =>
        Stored.OrDefault(() => store.State.Load<Dictionary<string, double>>(StateName(circuit))) ?? [];
}
