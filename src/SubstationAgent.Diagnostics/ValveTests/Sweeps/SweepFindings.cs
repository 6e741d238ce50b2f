using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review;
using static SubstationAgent.Texts.Messages;

namespace SubstationAgent.Diagnostics.ValveTests.Sweeps;

/// <summary>
/// Holds the measured valve against its nameplate and its design cases. A finding needs the whole interval on the wrong side.
/// </summary>
internal sealed class SweepFindings(ValveTest test, SweepResults results, Chart inherent, Chart installed)
{
    /// <summary>What a sweep that shows nothing leaves unchecked.</summary>
    public static readonly IReadOnlyList<FindingKind> Checks =
        [FindingKinds.KvsMismatch, FindingKinds.LowAuthority, FindingKinds.BelowRangeability, FindingKinds.Hysteresis, FindingKinds.ValveLeak];

    // Makers hold Kvs to within 10 % of the nameplate.
    private const double KvsTolerance = 0.1;

    // The trade's usual least. It is a warning only if the interval ends within the 0.05 to which a sweep measures authority.
    private const double LeastAuthority = 0.3;
    private const double SurelyLowAuthority = LeastAuthority + 0.05;

    // A sweep measures Kvs to about 5 %, so a smaller shortfall proves nothing.
    private const double UndersizedShare = 0.95;

    private readonly List<(string Name, double Kv, double FlowM3h)> needs = DesignComparison.Needs(test.Design);

    // A partial sweep has no Kvs of its own, so its Kvr is expressed through the nameplate's.
    private Remedy? Remedy => field ??= RemedyAdvice.For(test.Design, new()
    {
        Kvs = results.Kvs.Value,
        Rangeability = (results.Kvs.Value ?? test.Design.Valve?.Kvs) / results.Kvr.Value,
    });

    public void Add()
    {
        CheckKvs();
        CheckAuthority();
        CheckCases();
        CheckCharacteristic();
        HysteresisCheck.Judge(test, results.HysteresisPct, installed);
    }

    private void CheckKvs()
    {
        var kvs = results.Kvs;
        if (test.Design.Valve?.Kvs is not { } nameplate)
        {
            test.Skip(FindingKinds.KvsMismatch, SweepFinding.NeedsKvs);
        }
        else if (kvs.Low > (1 + KvsTolerance) * nameplate || kvs.High < (1 - KvsTolerance) * nameplate)
        {
            var isAssumed = test[Signal.ValveDp] is null && test[Signal.AvailableDp] is null;
            var advice = kvs.Low > nameplate ? SweepFinding.CheckLarger(nameplate) : SweepFinding.CheckSmaller(nameplate);
            test.Find(
                FindingKinds.KvsMismatch,
                Severity.Warning,
                SweepFinding.KvsMismatch(kvs.Describe(), nameplate),
                Message.Join(isAssumed ? SweepFinding.ReadGaugeFirst : null, advice),
                new() { ["kvs"] = kvs, ["nameplate_kvs"] = nameplate },
                inherent);
        }
        else if (kvs.Value is null)
        {
            test.Skip(FindingKinds.KvsMismatch, kvs.Reason!);
        }
    }

    private void CheckAuthority()
    {
        var authority = results.HydraulicAuthority;
        if ((authority.Value ?? authority.High) < LeastAuthority)
        {
            test.Find(
                FindingKinds.LowAuthority,
                authority.High < SurelyLowAuthority ? Severity.Warning : Severity.Info,
                SweepFinding.LowAuthority(authority.Describe(), LeastAuthority),
                Message.Join(SweepFinding.CleanFirst, Remedy?.Advice ?? SweepFinding.SmallerValve),
                new() { ["hydraulic_authority"] = authority, ["remedy"] = Remedy?.Evidence },
                installed);
        }
        else if (authority.Value is null)
        {
            test.Skip(FindingKinds.LowAuthority, authority.Reason!);
        }
    }

    private void CheckCases()
    {
        if (needs.Count == 0)
        {
            test.Skip(FindingKinds.BelowRangeability, SweepFinding.NeedsCase);
            return;
        }

        var least = needs[0];
        var most = needs[^1];
        var kvr = results.Kvr;
        if (kvr.Value > least.Kv)
        {
            var isSure = kvr.Low > least.Kv;
            var jump = test.Design.Cases.Any(written => written.Name == least.Name)
                ? SweepFinding.JumpsPastCase(kvr.Describe(), least.Name, least.Kv, 1000 * least.FlowM3h)
                : SweepFinding.JumpsPastDerivedCase(kvr.Describe(), least.Name, least.Kv, 1000 * least.FlowM3h);
            test.Find(
                FindingKinds.BelowRangeability,
                isSure ? Severity.Warning : Severity.Info,
                Message.Join(jump, isSure ? SweepFinding.Hunts : SweepFinding.NearlyHunts),
                Remedy?.Advice ?? SweepFinding.RangeabilityAdvice,
                new()
                {
                    ["kvr"] = kvr,
                    ["kv_required"] = least.Kv,
                    ["design_case"] = least.Name,
                    ["rangeability"] = results.Rangeability,
                    ["remedy"] = Remedy?.Evidence,
                },
                inherent,
                changes: Remedy?.Changes);
        }
        else if (kvr.Value is null && !(kvr.High < least.Kv))
        {
            test.Skip(FindingKinds.BelowRangeability, kvr.Reason!);
        }

        if (results.Kvs.High < UndersizedShare * most.Kv)
        {
            test.Find(
                FindingKinds.UndersizedValve,
                Severity.Warning,
                SweepFinding.Undersized(results.Kvs.Describe(), most.Name, most.Kv),
                Remedy?.Advice ?? SweepFinding.UndersizedAdvice,
                new() { ["kvs"] = results.Kvs, ["kv_required"] = most.Kv, ["design_case"] = most.Name, ["remedy"] = Remedy?.Evidence },
                inherent,
                changes: Remedy?.Changes);
        }
    }

    private void CheckCharacteristic()
    {
        if (test.Design.Valve?.Characteristic?.ToShape() is { } stated && results.Characteristic is { } measured && measured != stated)
        {
            test.Find(
                FindingKinds.CharacteristicMismatch,
                Severity.Info,
                measured == CurveShape.Other
                    ? SweepFinding.ShapeIsOdd(stated.Words())
                    : SweepFinding.ShapeDiffers(stated.Words(), measured.Words()),
                SweepFinding.ShapeAdvice,
                new() { ["characteristic"] = measured, ["nameplate_characteristic"] = stated },
                inherent);
        }
    }
}
