using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Service.Scanning.Identifying;

namespace SubstationAgent.Service.Scanning.Drafting;

/// <summary>What a draft leaves to the technician.</summary>
public static class DraftQuestions
{
    public static IEnumerable<Message> Questions(this SiteDraft draft) => draft.Devices
        .Where(device => device.IsController)
        .SelectMany(controller => AboutCircuits(draft, controller))
        .Concat(AboutMeter(draft));

    private static IEnumerable<Message> AboutCircuits(SiteDraft draft, DraftDevice controller)
    {
        var unit = controller.Unit!;
        if (unit.KnownAs!.Application(unit.Application) is not { } application)
        {
            return draft.Unassigned().Contains(controller) ? [Unknown(controller.Name, unit)] : [];
        }

        return application.Circuits
            .Select(circuit => circuit.Signals.GetValueOrDefault(Signal.SecondarySupply) ?? circuit.Signals.GetValueOrDefault(Signal.Storage))
            .OfType<string>()
            .Where(sensor => unit.ValueOf(sensor) is null)
            .Select(sensor => Messages.SiteDrafts.SupplySensorMissing(controller.Point(sensor)));
    }

    private static Message Unknown(string controller, FoundDevice unit) => unit.ApplicationCode is { } code
        ? Messages.SiteDrafts.ApplicationNotKnown(controller, code)
        : Messages.SiteDrafts.ApplicationNotTold(controller);

    private static IEnumerable<Message> AboutMeter(SiteDraft draft)
    {
        var choices = draft.MeterChoices();
        var controllers = draft.Devices.Where(device => device.IsController).ToList();
        if (draft.HeatMeter.Count == 0 && choices.Count > 1)
        {
            yield return Messages.SiteDrafts.WhichMeter(choices.Select(meter => Message.Verbatim(meter.Name)));
        }
        else if (draft.HeatMeter.Count == 0 && controllers.Count > 0)
        {
            yield return Messages.SiteDrafts.NoMeter;
            foreach (var controller in controllers)
            {
                if (WhyNoMeter(controller.Unit!) is { } reason)
                {
                    yield return Messages.SiteDrafts.MeterIsVoid(controller.Name, reason);
                }
            }
        }
        else if (choices is [{ IsController: false } separate] && controllers.Exists(controller => controller.MeterSignals().Count > 0))
        {
            yield return Messages.SiteDrafts.SeparateMeterTaken(separate.Name);
        }
    }

    // A plausible temperature that is voided all the same comes from a meter that is there, and has a cause that can be mended.
    private static Message? WhyNoMeter(FoundDevice controller) =>
        controller.KnownAs!.HeatMeter.GetValueOrDefault(Signal.PrimarySupply) is { } point && controller.Voided.Contains(point)
            ? controller.Values[point].Reason
            : null;
}
