using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Polling;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Commissioning;
using SubstationAgent.Service.Exporting;
using SubstationAgent.Service.Substations;
using SubstationAgent.Service.Substations.Control;

namespace SubstationAgent.Service;

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Monitoring.SiteHealth))]
[JsonSerializable(typeof(Dictionary<string, DateTimeOffset>))]
[JsonSerializable(typeof(Dictionary<string, double>))]
[JsonSerializable(typeof(ControlAnswer<bool>))]
[JsonSerializable(typeof(ControlAnswer<IReadOnlyList<SignalCheck>>))]
[JsonSerializable(typeof(ControlAnswer<ReadPass>))]
[JsonSerializable(typeof(ControlAnswer<Recovery>))]
[JsonSerializable(typeof(ControlAnswer<TestPlan>))]
[JsonSerializable(typeof(ControlAnswer<TestProgress>))]
[JsonSerializable(typeof(ControlAnswer<TestResult>))]
[JsonSerializable(typeof(ControlMessage))]
[JsonSerializable(typeof(ExtractRow))]
[JsonSerializable(typeof(SignalCheck))]
[JsonSerializable(typeof(TestStanding))]
[JsonSerializable(typeof(Visit))]
[JsonSerializable(typeof(Watched))]
internal sealed partial class ServiceJson : JsonSerializerContext
{
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "This project is a part of the program, and no library.")]
    internal static void Register() => JsonContexts.Add(Default);
}
