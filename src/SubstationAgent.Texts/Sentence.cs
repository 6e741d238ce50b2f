namespace SubstationAgent.Texts;

/// <summary>Fits a phrase to its place in a sentence.</summary>
public static class Sentence
{
    public static string Capitalised(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    public static string Uncapitalised(string text) => text.Length == 0 ? text : char.ToLowerInvariant(text[0]) + text[1..];

    /// <summary>A sentence ends at a stop, a space and no small letter. So language files use no abbreviation with a point.</summary>
    public static string Opening(string text, int sentences)
    {
        for (var at = 0; at + 2 < text.Length; at++)
        {
            var endsASentence = text[at] is '.' or '!' or '?' && text[at + 1] == ' ' && !char.IsLower(text[at + 2]);
            if (endsASentence && --sentences == 0)
            {
                return text[..(at + 1)];
            }
        }

        return text;
    }
}
