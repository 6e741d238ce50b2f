using SubstationAgent.Import;

namespace SubstationAgent.Web.Api.Answers;

/// <summary>How the files after the first were read.</summary>
internal sealed record FurtherUploads(IReadOnlyList<Understanding> FurtherFiles);
