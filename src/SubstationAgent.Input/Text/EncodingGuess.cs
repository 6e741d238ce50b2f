using System.Text;

namespace SubstationAgent.Input.Text;

/// <summary>The encoding that a text is most likely in.</summary>
public sealed record EncodingGuess(Encoding Encoding)
{
    /// <summary>A code page that gives other letters, which are about as likely.</summary>
    public Encoding? Rival { get; init; }

    /// <summary>Its letters were not seen to make words of a known language.</summary>
    public bool IsOdd { get; init; }
}
