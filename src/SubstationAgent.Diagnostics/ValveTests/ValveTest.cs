using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests.Fitting;
using SubstationAgent.Diagnostics.ValveTests.Levels;

namespace SubstationAgent.Diagnostics.ValveTests;

/// <summary>One test under evaluation: what was recorded, and what has been concluded so far.</summary>
internal sealed class ValveTest(TestKind kind, Recording recording, CircuitContext context)
{
    private readonly Dictionary<Signal, Trace?> traces = Signals.All.ToDictionary(signal => signal, signal => Trace.Of(recording, signal));
    private readonly List<Message> assumptions = [];
    private readonly List<Skipped> skipped = [];

    public TestKind Kind => kind;

    public Recording Recording => recording;

    public CircuitContext Context => context;

    public CircuitDesign Design => context.Design;

    public ValveMotion? Motion { get; } = ValveMotion.Of(recording, context);

    public Message WhyNoMoves => Motion is null ? Messages.ValveTestBasis.NeedsMotion : Messages.ValveTestBasis.NotMoved;

    /// <summary>Null where no meter shows what the valve does.</summary>
    public LevelSeries? Levels => field ??= Motion is not null && !FlowIsConstant && this[Signal.PrimaryFlow] is { } flow
        ? new(this, Motion, new(flow, context))
        : null;

    public Message WhyNoLevels => Motion switch
    {
        null => WhyNoMoves,
        _ when FlowIsConstant => Messages.ValveTestBasis.FlowIsConstant,
        _ => Messages.ValveTestBasis.NeedsFlow,
    };

    public List<SummaryRow> Summary { get; } = [];

    public List<Finding> Findings { get; } = [];

    public List<Chart> Charts { get; } = [];

    private bool FlowIsConstant => Design.Hydraulics.HasConstantPrimaryFlow();

    public Trace? this[Signal signal] => traces[signal];

    public void Assume(Message? assumption)
    {
        if (assumption is not null && !assumptions.Contains(assumption))
        {
            assumptions.Add(assumption);
        }
    }

    public void Skip(FindingKind check, Message reason) => Skip(check.Code, reason);

    public void Skip(string code, Message reason) => skipped.Add(new(code, reason));

    /// <summary>The first finding of a kind stands.</summary>
    public void Find(
        FindingKind found, Severity severity, Message message, Message advice, Facts evidence, Chart proof, Signal? signal = null,
        IReadOnlyList<BeforeAfter>? changes = null)
    {
        var subject = signal?.Name();
        if (!Findings.Exists(finding => finding.Kind == found && finding.Subject == subject))
        {
            Findings.Add(new(found, severity, Design.Name, message, advice)
            {
                Evidence = evidence,
                Proof = proof,
                Subject = subject,
                Changes = changes,
            });
        }
    }

    /// <summary>The valve and the flow over time, as recorded.</summary>
    public Chart Timeline()
    {
        var flowName = context.MeterIsShared ? Messages.SignalLabels.TotalFlow : Messages.ValveFigures.PrimaryFlow;
        ChartSeries?[] series =
        [
            this[Signal.Command]?.ToSeries(Messages.ValveFigures.Command, SeriesStyle.Steps),
            this[Signal.Position]?.ToSeries(Messages.ValveFigures.Position),
            this[Signal.PrimaryFlow]?.ToSeries(flowName) is { } flow ? flow with { OnSecondY = true } : null,
        ];
        var time = ChartAxis.Time(recording.Start);
        return new(Messages.ValveFigures.Timeline, time, new(Messages.ValveFigures.Valve, "%"), [.. series.OfType<ChartSeries>()])
        {
            SecondY = this[Signal.PrimaryFlow] is null ? null : new(flowName, "m³/h"),
        };
    }

    public Evaluation ToEvaluation(ValveResults results) => new(results)
    {
        Summary = Summary,
        Findings = Findings,
        Skipped = skipped,
        Assumptions = assumptions,
        Charts = Charts.Count > 0 || Motion is null ? Charts : [Timeline()],
    };
}
