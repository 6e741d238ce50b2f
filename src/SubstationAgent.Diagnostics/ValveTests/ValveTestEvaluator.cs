using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests.Deadbands;
using SubstationAgent.Diagnostics.ValveTests.Leaks;
using SubstationAgent.Diagnostics.ValveTests.Setpoints;
using SubstationAgent.Diagnostics.ValveTests.Steps;
using SubstationAgent.Diagnostics.ValveTests.Strokes;
using SubstationAgent.Diagnostics.ValveTests.Sweeps;

namespace SubstationAgent.Diagnostics.ValveTests;

/// <summary>
/// Turns the recording of a valve test into estimates and findings. Poor data give bounds and reasons, never an exception.
/// </summary>
public static class ValveTestEvaluator
{
    /// <param name="first">This valve's first test of the same kind, to compare with.</param>
    public static Evaluation Evaluate(TestKind kind, Recording recording, CircuitContext context, TestResult? first = null)
    {
        var test = new ValveTest(kind, recording, context);
        var response = new ResponseCheck(test);
        ValveResults results = kind switch
        {
            TestKind.Step => StepEvaluation.Evaluate(test),
            TestKind.Sweep => SweepEvaluation.Evaluate(test, response.Fault),
            TestKind.Deadband => DeadbandEvaluation.Evaluate(test, response.Fault),
            TestKind.Stroke => StrokeEvaluation.Evaluate(test, response),
            TestKind.Leak => LeakEvaluation.Evaluate(test, response.Fault),
            TestKind.Setpoint => SetpointEvaluation.Evaluate(test),
            _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "A trend is not a valve test."),
        };
        if (first?.Kind == kind)
        {
            results = new FirstTestComparison(test, first).AddTo(results);
        }

        var isControllerKnown = context.Controller != new ControllerSettings();
        return test.ToEvaluation(isControllerKnown ? results with { Controller = context.Controller } : results);
    }

    /// <summary>A stored test once more. The controller may have been retuned since, so it is replayed as it was set then.</summary>
    public static Evaluation EvaluateAgain(TestResult stored, Recording recording, CircuitContext context) =>
        Evaluate(stored.Kind, recording, context with { Controller = stored.Valve?.Controller ?? context.Controller });
}
