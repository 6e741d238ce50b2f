using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Field.Testing;

/// <summary>What a test would do, in words for the person who must consent, or why it is refused.</summary>
public sealed record TestPlan(string Circuit, TestKind Kind)
{
    /// <summary>Null if the test may run.</summary>
    public Message? Refusal { get; init; }

    public bool ByHand { get; init; }

    /// <summary>The person will be asked for seconds of run, and not for positions.</summary>
    public bool InSeconds { get; init; }

    /// <summary>That the hot-water limit changes the levels asked for, why, and how to get them. It is to be read first.</summary>
    public Message? LevelsChange { get; init; }

    public IReadOnlyList<Message> Steps { get; init; } = [];

    public IReadOnlyList<Message> Guards { get; init; } = [];

    public double ExpectedS { get; init; }

    public double LongestS { get; init; }

    public bool HasFailSafe { get; init; }

    /// <summary>What the hardware does if the agent dies, or plainly that it does nothing.</summary>
    public Message FailSafe { get; init; } = Message.None;

    public IReadOnlyList<Message> Warnings { get; init; } = [];

    /// <summary>The valve would open further with <see cref="TestRequest.NoDrawsConfirmed"/>.</summary>
    public bool NoDrawsWouldAllowMore { get; init; }
}
