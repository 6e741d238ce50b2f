using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Testing;
using SubstationAgent.Service.Commissioning;
using SubstationAgent.Service.Substations;

namespace SubstationAgent.Service.Visits;

/// <summary>The tests of a visit in their order, with the plans of those that are still to run.</summary>
public sealed record VisitPlan(IReadOnlyList<VisitStep> Steps, IReadOnlyList<TestPlan> Plans)
{
    public double ExpectedS => Plans.Sum(plan => plan.ExpectedS);

    /// <summary>Every circuit gets its most telling test before any gets its next, for as long as the time lasts.</summary>
    public static async Task<VisitPlan> MakeAsync(ISubstation substation, VisitBrief brief, Visit visit, Func<string, TestKind, TestRequest> request)
    {
        var steps = new List<VisitStep>();
        var plans = new List<TestPlan>();
        var completed = visit.Steps.Where(step => step.State == StepState.Completed).ToList();
        foreach (var (kind, circuit) in brief.Kinds.SelectMany(kind => brief.Circuits.Select(circuit => (kind, circuit))))
        {
            if (completed.Find(step => step.Circuit == circuit.Name && step.Kind == kind) is { } done)
            {
                steps.Add(done);
                continue;
            }

            var reason = Doubt(circuit, visit.Sensors);
            var plan = reason is null ? await substation.PlanAsync(request(circuit.Name, kind)) : null;
            reason ??= plan!.Refusal ?? LackOfTime(plans.Sum(earlier => earlier.ExpectedS) + plan.ExpectedS, brief.Time.TotalSeconds);
            steps.Add(new(circuit.Name, kind, reason is null ? StepState.Pending : StepState.LeftOut, reason));
            if (reason is null)
            {
                plans.Add(plan!);
            }
        }

        var doneBesides = visit.Steps.Where(step => step.State == StepState.Completed && !steps.Contains(step));
        return new([.. doneBesides, .. steps], plans);
    }

    private static Message? LackOfTime(double neededS, double allowedS) => neededS > allowedS ? Messages.VisitSteps.NoTime(allowedS) : null;

    // A guard on the wrong pipe guards nothing, and the runner cannot know.
    private static Message? Doubt(Circuit circuit, IEnumerable<SignalCheck> sensors)
    {
        var guarded = circuit.Guards.Select(guard => guard.Signal.Name()).ToList();
        var doubted = sensors.FirstOrDefault(
            check => check.Circuit == circuit.Name && check.State != SignalState.Good && guarded.Contains(check.Signal));
        return doubted is null ? null : Message.Join(Messages.VisitSteps.GuardInDoubt(doubted.Point), doubted.Note);
    }
}
