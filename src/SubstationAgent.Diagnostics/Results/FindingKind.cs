using SubstationAgent.Diagnostics.Trends;

namespace SubstationAgent.Diagnostics.Results;

/// <summary>One kind of finding. <see cref="FindingKinds"/> declares them all.</summary>
public sealed class FindingKind
{
    internal FindingKind(string code, Message headline) => (Code, Headline) = (code, headline);

    /// <summary>Its name in JSON, which never changes.</summary>
    public string Code { get; }

    public Message Headline { get; }

    /// <summary>For a finding of low confidence, where the usual headline would name a cause that is only a guess.</summary>
    public Message? UnsureHeadline { get; internal init; }

    /// <summary>Among findings of one severity, the lowest rank names the trouble: causes come before their symptoms.</summary>
    public int Rank { get; internal init; } = int.MaxValue;

    /// <summary>False if it only says how a test went. Such a finding stays in that test's result, and says nothing of the site.</summary>
    public bool IsLasting { get; internal init; } = true;

    /// <summary>It shows in the plant's ordinary operation, unlike a fault of the box or its buses.</summary>
    public bool ShowsInOperation => Rule is not null;

    /// <summary>In an aborted test, it shows that the plant ended the test and not a person.</summary>
    public bool EndsATest { get; internal init; }

    /// <summary>Its remedy is another valve, or another pressure across it.</summary>
    internal bool IsCuredBySize { get; init; }

    /// <summary>What follows from this fault. While it is a warning, those become its evidence.</summary>
    internal Func<FindingKind[]> Consequences { get; init; } = () => [];

    /// <summary>The rule that looks for it in ordinary operation, if one does.</summary>
    internal Func<TrendRule>? Rule { get; init; }

    public bool Explains(FindingKind other) => Consequences().Contains(other);

    public override string ToString() => Code;
}
