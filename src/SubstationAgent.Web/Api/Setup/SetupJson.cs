using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Web.Api.Setup.Wiring;

namespace SubstationAgent.Web.Api.Setup;

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(LiveView))]
[JsonSerializable(typeof(SearchOrder))]
[JsonSerializable(typeof(SetupState))]
[JsonSerializable(typeof(StartOrder))]
internal sealed partial class SetupJson : JsonSerializerContext
{
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "The types must be known before any code of this project writes JSON.")]
    internal static void Register() => JsonContexts.Add(Default);
}
