using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using SubstationAgent.Diagnostics.Live;
using SubstationAgent.Diagnostics.Recordings;

namespace SubstationAgent.Diagnostics.Results;

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Estimate))]
[JsonSerializable(typeof(JsonNode))]
[JsonSerializable(typeof(JsonObject))]
[JsonSerializable(typeof(Finding))]
[JsonSerializable(typeof(Finding[]))]
[JsonSerializable(typeof(List<Finding>))]
[JsonSerializable(typeof(IReadOnlyList<Finding>))]
[JsonSerializable(typeof(TestResult))]
[JsonSerializable(typeof(TestResult[]))]
[JsonSerializable(typeof(List<TestResult>))]
[JsonSerializable(typeof(IReadOnlyList<TestResult>))]
[JsonSerializable(typeof(Evaluation))]
[JsonSerializable(typeof(ValveTests.Deadbands.DeadbandResults))]
[JsonSerializable(typeof(ValveTests.Leaks.Leakage))]
[JsonSerializable(typeof(ValveTests.Setpoints.SetpointResults))]
[JsonSerializable(typeof(ValveTests.Steps.StepResults))]
[JsonSerializable(typeof(ValveTests.Strokes.StrokeResults))]
[JsonSerializable(typeof(ValveTests.Sweeps.SweepResults))]
[JsonSerializable(typeof(Verdict))]
[JsonSerializable(typeof(Recommendation))]
[JsonSerializable(typeof(FindingTracker))]
[JsonSerializable(typeof(Trends.TrendTotals))]
[JsonSerializable(typeof(Activity))]
[JsonSerializable(typeof(Confidence))]
[JsonSerializable(typeof(Charts.SeriesStyle))]
[JsonSerializable(typeof(Severity))]
[JsonSerializable(typeof(Signal))]
[JsonSerializable(typeof(TestKind))]
[JsonSerializable(typeof(TestStatus))]
[JsonSerializable(typeof(VerdictLevel))]
internal sealed partial class DiagnosticsJson : JsonSerializerContext;
