using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using SubstationAgent.Cli;
using SubstationAgent.Commands.Demo;
using SubstationAgent.Commands.Export;
using SubstationAgent.Commands.Profiles;
using SubstationAgent.Commands.Release;
using SubstationAgent.Commands.Scan;
using SubstationAgent.Commands.Simulate;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Polling;
using SubstationAgent.Hosting;
using SubstationAgent.Service.Scanning;
using SubstationAgent.Service.Scanning.Registers;
using SubstationAgent.Telemetry;

namespace SubstationAgent;

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(PutBackCount))]
[JsonSerializable(typeof(DemoResult))]
[JsonSerializable(typeof(ExportedFile))]
[JsonSerializable(typeof(Invitation))]
[JsonSerializable(typeof(MeterScanResult))]
[JsonSerializable(typeof(PortList))]
[JsonSerializable(typeof(ProfileList))]
[JsonSerializable(typeof(ProfileSheet))]
[JsonSerializable(typeof(ReadPass))]
[JsonSerializable(typeof(RegisterDump))]
[JsonSerializable(typeof(ReleaseResult))]
[JsonSerializable(typeof(ScanResult))]
[JsonSerializable(typeof(SimulatedBus))]
[JsonSerializable(typeof(SiteResult))]
[JsonSerializable(typeof(StoredContents))]
internal sealed partial class ProgramJson : JsonSerializerContext
{
    [ModuleInitializer]
    internal static void Register() => JsonContexts.Add(Default);
}
