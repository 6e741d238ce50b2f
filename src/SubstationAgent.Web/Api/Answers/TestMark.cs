using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Web.Api.Answers;

/// <summary>A test that shows in a trend.</summary>
internal sealed record TestMark(
    string Id, TestKind Kind, TestStatus Status, bool? HandedBack, string? Circuit, DateTimeOffset? Started, DateTimeOffset? Ended)
{
    public static TestMark Of(TestResult test) => new(test.Id, test.Kind, test.Status, test.HandedBack, test.Circuit, test.Started, test.Ended);
}
