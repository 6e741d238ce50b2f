using SubstationAgent.Cli.Valves;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Commissioning;
using SubstationAgent.Service.Visits;

namespace SubstationAgent.Cli;

/// <summary>A visit's stages at the terminal.</summary>
internal static class VisitPrinter
{
    public static void Sensors(this Terminal terminal, IReadOnlyList<SignalCheck> checks)
    {
        if (checks.Count == 0)
        {
            terminal.Paragraph("No circuit has signals. Map them under 'signals' in the site file.");
            return;
        }

        terminal.Table(
            ["Circuit", "Signal", "Point", "Value", "Check"],
            checks.Select(check => new string[] { check.Circuit, check.Signal, check.Point, VisitWords.Reading(check), VisitWords.Judgement(check) }));
    }

    public static void Plan(this Terminal terminal, VisitPlan plan)
    {
        foreach (var circuit in plan.Plans.GroupBy(test => test.Circuit))
        {
            foreach (var test in circuit)
            {
                terminal.Plan(test);
            }

            terminal.Heading($"Safeguards on {circuit.Key}");
            terminal.Safeguards([.. circuit]);
        }

        var done = plan.Steps.Where(step => step.State == StepState.Completed);
        terminal.List("Already done", [.. done.Select(step => TestWords.Title(step.Kind, step.Circuit))]);
        terminal.List("Not tested", [.. VisitWords.NotTested(plan.Steps.Where(step => step.State == StepState.LeftOut))]);
        terminal.Line();
        terminal.Paragraph(plan.Plans.Count == 0
            ? "There is no test to run."
            : $"In all: {Figure.Count(plan.Plans.Count, "test")}, about {Figure.Duration(plan.ExpectedS)}.");
    }

    /// <summary>The actions, the worst circuit's first, and then each verdict.</summary>
    public static void Conclusion(this Terminal terminal, SiteRecord record)
    {
        terminal.Recommendation(null, record.Assessment.Common);
        foreach (var circuit in record.WorstFirst)
        {
            terminal.Recommendation(circuit.Name, circuit.Recommendation);
        }

        terminal.Heading(record.Verdict.Text);
        foreach (var circuit in record.WorstFirst)
        {
            terminal.Paragraph($"{circuit.Name}: {circuit.Verdict.Text}", indent: 2);
        }
    }
}
