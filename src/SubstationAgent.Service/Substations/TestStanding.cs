using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Testing;
using SubstationAgent.Field.Testing.ByHand;
using SubstationAgent.Service.Commissioning;

namespace SubstationAgent.Service.Substations;

/// <summary>A running test as MQTT and the page show it.</summary>
public sealed record TestStanding(
    string Id, TestKind Kind, TestStatus Status, string Circuit, TestPhase? Phase, Message Message,
    double? LevelPct, double DonePct, double? LeftS, IReadOnlyDictionary<string, double>? Values)
{
    public bool ByHand { get; init; }

    /// <summary>What the person is to do now; null while there is nothing, or once it is confirmed.</summary>
    public HandPrompt? Prompt { get; init; }

    public static TestStanding Of(RunningTest test)
    {
        var request = test.Request;
        var progress = test.Progress;
        var message = Message.Join(test.Stop.Reason is null ? null : Messages.TestCourse.Stopped, TestWords.Phase(progress));
        var donePct = Math.Round(100 * (progress?.Fraction ?? 0));
        return new(
            request.Id, request.Kind, TestStatus.Running, request.Circuit, progress?.Phase, message,
            progress?.LevelPct, donePct, progress?.TimeLeftS, progress?.Values)
        {
            ByHand = request.ByHand,
            Prompt = progress?.Prompt?.Number > test.Stop.Confirmed ? progress.Prompt : null,
        };
    }
}
