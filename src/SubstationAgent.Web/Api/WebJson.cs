using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Polling;
using SubstationAgent.Field.Testing;
using SubstationAgent.Web.Api.Access;
using SubstationAgent.Web.Api.Answers;

namespace SubstationAgent.Web.Api;

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ActiveFindings))]
[JsonSerializable(typeof(ComparedTests))]
[JsonSerializable(typeof(Dictionary<string, string>))]
[JsonSerializable(typeof(Failure))]
[JsonSerializable(typeof(FindingAdditions))]
[JsonSerializable(typeof(FurtherUploads))]
[JsonSerializable(typeof(Login))]
[JsonSerializable(typeof(LoginState))]
[JsonSerializable(typeof(NextOrder))]
[JsonSerializable(typeof(PastTests))]
[JsonSerializable(typeof(ProgressAdditions))]
[JsonSerializable(typeof(Proofs))]
[JsonSerializable(typeof(ReadPass))]
[JsonSerializable(typeof(ResultAdditions))]
[JsonSerializable(typeof(ReviewedDesign))]
[JsonSerializable(typeof(SiteOverview))]
[JsonSerializable(typeof(StartedTest))]
[JsonSerializable(typeof(StatusAdditions))]
[JsonSerializable(typeof(StopResult))]
[JsonSerializable(typeof(TestOrder))]
[JsonSerializable(typeof(TestPlan))]
[JsonSerializable(typeof(TrendCharts))]
[JsonSerializable(typeof(WorksheetAdditions))]
internal sealed partial class WebJson : JsonSerializerContext
{
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "The types must be known before any code of this project writes JSON.")]
    internal static void Register() => JsonContexts.Add(Default);
}
