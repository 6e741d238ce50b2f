using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Input;
using Mistakes = SubstationAgent.Texts.Messages.SetupMistakes;

namespace SubstationAgent.Web.Api.Setup.Forms;

/// <summary>What holds for a form whether it makes a file or changes one. Only what differs from the form's start is judged.</summary>
internal static class FormRules
{
    private const int LongestName = 100;
    private const double LowestGuardC = 25;

    public static void Check(SetupForm form, SetupForm start, FormProblems problems)
    {
        if (form.Name != start.Name && form.Name.Length > LongestName)
        {
            problems.Add("name", Mistakes.NameTooLong(LongestName));
        }

        if (!TimeZoneInfo.TryFindSystemTimeZoneById(form.Timezone.Trim(), out _))
        {
            problems.Add("timezone", Mistakes.NoSuchZone);
        }

        var reused = from circuit in form.Circuits
                     let before = start.Circuits.FirstOrDefault(known => known.Name == circuit.Name)
                     from role in CircuitForm.Roles
                     where circuit.Point(role) is { } point && point != before?.Point(role) && IsUsedElsewhere(form, circuit, role)
                     select circuit.Field(role.Name());
        foreach (var field in reused)
        {
            problems.Add(field, Mistakes.SensorUsedTwice);
        }
    }

    /// <summary>The limit that was typed, if any. The page cannot raise those against scalding and for a floor's screed.</summary>
    public static double? Guard(CircuitForm circuit, FormProblems problems)
    {
        var mostC = circuit.Service switch { CircuitService.HotWater => 65, CircuitService.Floor => 45, _ => 130 };
        return circuit.AllowsTests ? problems.Number(circuit.Field("guard"), circuit.Guard?.Trim() ?? "", LowestGuardC, mostC) : null;
    }

    /// <summary>The field that a mistake in the site file came from.</summary>
    public static string FieldOf(Problem problem, SetupForm form)
    {
        var path = problem.Field ?? "";
        var key = path.Split('.')[^1];
        if (form.Circuits.FirstOrDefault(one => path.StartsWith($"circuits.{one.Name}.", StringComparison.Ordinal)) is not { } circuit)
        {
            return FormProblems.Whole;
        }

        return circuit.Field(key switch { "primary" => PlateItem.PrimaryIn.Name, "secondary" => PlateItem.SecondaryIn.Name, _ => key });
    }

    // Circuits may share the outdoor sensor and the network's pipes, but nothing of their own side.
    private static bool IsUsedElsewhere(SetupForm form, CircuitForm circuit, Signal role) => form.Circuits.Any(other => CircuitForm.Roles.Any(
        otherRole => other.Point(otherRole) == circuit.Point(role)
            && (otherRole != role || (other != circuit && role is not (Signal.Outdoor or Signal.PrimarySupply or Signal.PrimaryReturn)))));
}
