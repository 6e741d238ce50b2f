using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Service.Assessment.Scope;

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(CircuitScope))]
internal sealed partial class ScopeJson : JsonSerializerContext
{
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "This project is a part of the program, and no library.")]
    internal static void Register() => JsonContexts.Add(Default);
}
