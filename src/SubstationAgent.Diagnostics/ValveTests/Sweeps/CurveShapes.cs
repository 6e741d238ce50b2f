using SubstationAgent.Design.Valves;

namespace SubstationAgent.Diagnostics.ValveTests.Sweeps;

internal static class CurveShapes
{
    public static CurveShape ToShape(this Characteristic characteristic) => characteristic switch
    {
        Characteristic.Linear => CurveShape.Linear,
        Characteristic.EqualPercentage => CurveShape.EqualPercentage,
        Characteristic.Split => CurveShape.Split,
        Characteristic.Table => CurveShape.Table,
        _ => throw new ArgumentOutOfRangeException(nameof(characteristic)),
    };

    public static Message Words(this CurveShape shape) => shape switch
    {
        CurveShape.Linear => Messages.SweepResult.Linear,
        CurveShape.EqualPercentage => Messages.SweepResult.EqualPercentage,
        CurveShape.Split => Messages.SplitValves.Name,
        CurveShape.Table => Messages.SweepResult.Table,
        _ => Messages.SweepResult.OtherShape,
    };
}
