using System.Text;
using System.Text.RegularExpressions;

namespace SubstationAgent.Input.Text;

/// <summary>The Western, Baltic and Central European code pages put different letters at the same bytes. The words tell which was used.</summary>
internal static partial class LatinCodePages
{
    private const int MostWords = 200;

    // One oddity more in every other reading settles it.
    private const int ClearLead = 2;

    private static readonly int[] WesternFirst = [Spelling.Western, Spelling.Baltic, Spelling.CentralEuropean];

    /// <param name="hint">What else is known of the text's home, such as its time zone.</param>
    public static EncodingGuess Guess(ReadOnlySpan<byte> bytes, string? hint)
    {
        var raw = Encoding.Latin1.GetString(bytes);
        var pages = Array.ConvertAll(WesternFirst, page => CodePagesEncodingProvider.Instance.GetEncoding(page)!);
        var telling = Word().Matches(raw).Select(word => word.Value).Where(word => !Ascii.IsValid(word)).Distinct()
            .Where(word => pages.DistinctBy(page => Read(page, word)).Count() > 1).Take(MostWords).ToList();
        if (telling.Count == 0)
        {
            return new(pages[0]);
        }

        var ranked = pages.Select(page => (Page: page, Cost: Cost(page, $"{hint}\n{Read(page, raw)}", telling))).OrderBy(one => one.Cost).ToList();
        var best = ranked[0];
        var rival = ranked.Find(other => other.Cost - best.Cost < ClearLead && telling.Exists(word => Read(other.Page, word) != Read(best.Page, word)));
        return new(best.Page) { Rival = rival.Page, IsOdd = 2 * best.Cost > Spelling.ForeignCost * telling.Count };
    }

    private static string Read(Encoding page, string raw) => page.GetString(Encoding.Latin1.GetBytes(raw));

    // Each word may be in another language, as a name often is.
    private static int Cost(Encoding page, string text, List<string> rawWords)
    {
        var languages = Spelling.All.Where(one => one.CodePage == page.CodePage).Select(one => (Spelling: one, Bias: one.Bias(text))).ToList();
        return rawWords.Sum(raw =>
        {
            var word = Read(page, raw);
            if (Sign().IsMatch(raw))
            {
                return word == raw ? 0 : Spelling.ForeignCost;
            }

            return languages.Min(language => language.Bias + language.Spelling.Cost(word.ToLowerInvariant()));
        });
    }

    // Dashes, quotation marks and signs such as ° are the same in all three, and part words.
    [GeneratedRegex(@"[A-Za-z\u0080-\u00FF-[\u0080\u0082\u0084\u0085\u0091-\u0097\u0099\u00A0§©«®°±µ·»×]]+")]
    private static partial Regex Word();

    [GeneratedRegex("^(.?m[²³]|º[CF]?|[Nn]º|[Ø½¼¾£])$")]
    private static partial Regex Sign();
}
