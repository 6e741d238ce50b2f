using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Telemetry.Fleet;
using SubstationAgent.Telemetry.Mqtt;
using SubstationAgent.Telemetry.Reports;
using SubstationAgent.Telemetry.Storage;

namespace SubstationAgent.Telemetry;

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(UplinkHealth))]
[JsonSerializable(typeof(Damage))]
[JsonSerializable(typeof(FindingsMessage))]
[JsonSerializable(typeof(FleetResult))]
[JsonSerializable(typeof(List<string>))]
[JsonSerializable(typeof(SiteReport))]
[JsonSerializable(typeof(StatusMessage))]
[JsonSerializable(typeof(SummaryMessage))]
[JsonSerializable(typeof(TelemetryMessage))]
[JsonSerializable(typeof(TestKind?))]
internal sealed partial class TelemetryJson : JsonSerializerContext
{
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "This project is a part of the program, and no library.")]
    internal static void Register() => JsonContexts.Add(Default);
}
