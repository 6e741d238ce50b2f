using SubstationAgent.Field.Testing.ByHand;

namespace SubstationAgent.Field.Testing;

/// <summary>Stops a running test from any thread, or confirms its prompt. The valve is handed back however this is used.</summary>
public sealed class TestStop
{
    private volatile Message? reason;
    private volatile bool hurried;
    private volatile HandPrompt? given;
    private volatile int confirmed;

    /// <summary>The number of the last prompt that the person has confirmed.</summary>
    public int Confirmed => confirmed;

    /// <summary>The last prompt, until it is confirmed.</summary>
    public HandPrompt? Prompt => given is { } last && last.Number > confirmed ? last : null;

    public Message? Reason => reason;

    public bool IsHurried => hurried;

    /// <summary>Aborts the test. The guards are still watched after the hand-back, for up to five minutes.</summary>
    public void Request(Message why) => reason ??= why;

    /// <summary>For a process that must end: also cuts that watch, and the retries of a hand-back that fails, to a few seconds.</summary>
    public void Hurry(Message why)
    {
        Request(why);
        hurried = true;
    }

    /// <summary>Next, in a test by hand. False, and without effect, for a prompt that is not yet given or already confirmed.</summary>
    public bool Confirm(int prompt)
    {
        if (!(prompt <= given?.Number) || prompt <= confirmed)
        {
            return false;
        }

        confirmed = prompt;
        return true;
    }

    public void Await(HandPrompt prompt) => given = prompt;
}
