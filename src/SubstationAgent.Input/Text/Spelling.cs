using System.Text.RegularExpressions;

namespace SubstationAgent.Input.Text;

/// <summary>Enough of a language's spelling to tell its words from another's that were read in the wrong code page.</summary>
/// <param name="Rarity">What speaks against it before a letter is seen. Western text is the default.</param>
/// <param name="Letters">Those beyond ASCII, in lower case.</param>
/// <param name="Odd">A pattern for what it seldom writes.</param>
/// <param name="Cues">A pattern for its code, its time zones and its words for a street.</param>
internal sealed record Spelling(int CodePage, int Rarity, string Letters, string Odd, string Cues)
{
    public const int Western = 1252;
    public const int Baltic = 1257;
    public const int CentralEuropean = 1250;

    /// <summary>A letter that the language lacks outweighs any cue, and a cue outweighs rarity and one oddity.</summary>
    public const int ForeignCost = 8;
    private const int OddCost = 2;
    private const int CueWorth = 4;

    private const string Vowel = "[aeiouyáéíóúýäöüõąęėįųūāēīěůőű]";
    private const string Consonant = "[b-df-hj-np-tv-xz]";
    private const string EstonianOdd = "[cfqwxy]|(?<=y)õ|õ$|õ[^aeiuõ]*õ|[^aeiouõäöüt]ž|[^aeiouõäöütn]š";
    private const string EstonianCues = "language: *.?et|tallinn|tänav|tn|tee|puiestee|pst|maantee|mnt";
    private const string PolishOdd = $"[qvx]|[ńćśź]{Vowel}|^[ąęń]|[aeouy][ąę]|[ąę]{Vowel}|{Consonant}ń";
    private const string PolishCues = "warsaw|ul|ulica|aleja|osiedle|czas";

    // In a code page, these stand where a Western reading has vowels.
    private const string Stranded = $"(?<={Consonant})[čćřňďť]({Consonant}|$)";

    public static IReadOnlyList<Spelling> All { get; } =
    [
        // German, Swedish and Finnish; Estonian; Danish and Norwegian; French and Dutch; Spanish; Portuguese; Italian; Icelandic.
        new(Western, 0, "äöüßåéšž", "^ß|å[aeiou]", "language: *.?de|berlin|vienna|zurich|stockholm|helsinki"),
        new(Western, 0, "äöüõšž", EstonianOdd, EstonianCues),
        new(Western, 0, "æøåé", "[aeiou][øæ]|æ[aiou]|(?<![hrs])ø[aeiou]|[cz]", "copenhagen|oslo|vej|gade|vei"),
        new(Western, 0, "àâçéèêëîïôùûœ",
            "[kw]|[csr]z|(?<![aeiou])[ëï]|î(?![tnlcm])|â(?![tcmlngbp])|ç(?![aouâô])|[aeo]è|è([aeiou]|$)|à.|ê(?![tmnlcpvq])|(?<!o)ù|û(?![tl]|re?s?$)",
            "paris|brussels|amsterdam|rue"),
        new(Western, 0, "áéíóúñü", "[kw]|^í[aeiou]|ñ(?![aeiouáéíóú])", "madrid|calle"),
        new(Western, 0, "áàâãçéêíóôõú", "[kwy]|^í[aeiou]|à.|õ(?!e)|ã(?![oe]|s?$)|ç(?![aouãõ])|â(?![mn])|ê(?![nm]|s?$)", "lisbon|rua"),
        new(Western, 0, "àèéìòù", "[jkwy]|[àèìòù].|[aeou][ìòè]", "rome|piazza"),
        new(Western, 1, "áéíóúýþðæö", "[cqwz]|^í[aeiou]|(^|[bdhjkpstv])ð|.þ", @"reykjavik|\w+(gata|vegur|braut)"),

        // Estonian, Latvian, Lithuanian, Polish.
        new(Baltic, 1, "äöüõšž", EstonianOdd, EstonianCues),
        new(Baltic, 1, "āčēģīķļņšūž", $"[qwxy]|[ņķģ]$|[ķģ][dgknst]|[aeiou][āēīū]|[āēīū][aeiou]|{Stranded}", "riga|iela|prospekts|bulvāris|gatve|laukums"),
        new(Baltic, 1, "ąčęėįšųūž", $"[qwx]|[aeou][ąęėų]|[ąęų](?![sšžj]|$)|{Stranded}", @"vilnius|gatvė|g(?=\. )|pr(?=\. )|prospektas|alėja"),
        new(Baltic, 3, "ąćęłńóśźż", PolishOdd, PolishCues),

        // Polish, Czech, Slovak, Hungarian, Slovene and Croatian, Romanian.
        new(CentralEuropean, 1, "ąćęłńóśźż", PolishOdd, PolishCues),
        new(CentralEuropean, 1, "áčďéěíňóřšťúůýž", $"[qwx]|(?<![bdfmnptv])ě|^ů|iř$|{Stranded}", "prague|ulice|náměstí|nám|třída"),
        new(CentralEuropean, 2, "áäčďéíĺľňóôŕšťúýž", $"[qwx]|(^|{Vowel})[ĺŕ]|[ĺŕ]({Vowel}|$)|(?<![bmpv])ä|{Stranded}", "bratislava|ulica|námestie"),
        new(CentralEuropean, 2, "áéíóöőúüű", "[qwx]|[aeiou][őű]|[őű][aeiou]", "budapest|utca|út|tér|körút"),
        new(CentralEuropean, 1, "čćđšž", $"[qwxy]|đ(?![aeou])|(?<!r){Stranded}", "ljubljana|zagreb|belgrade|sarajevo|ulica|cesta|trg"),
        new(CentralEuropean, 2, "ăâîşţ", "[kqwy]|(?<!^|re|ne)î.|^â|â$|ă[aeo]", "bucharest|strada|calea|bulevardul"),
    ];

    /// <summary>What speaks for or against it in a whole text.</summary>
    public int Bias(string text) =>
        Rarity - (Regex.IsMatch(text, $@"(?<![\w.])({Cues})\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant) ? CueWorth : 0);

    /// <param name="word">In lower case.</param>
    public int Cost(string word)
    {
        var foreign = word.Count(letter => !char.IsAscii(letter) && !Letters.Contains(letter, StringComparison.Ordinal));
        return foreign > 0 ? ForeignCost * foreign : OddCost * Regex.Count(word, Odd);
    }
}
