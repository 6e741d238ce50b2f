namespace SubstationAgent.Diagnostics.Tests;

public class TranslationTests
{
    private const string English = """
        [Valves]
        Shut = The valve is shut.
        Leaks(share, where) = It leaks {share:2} % at {where:lower}.
        Tests(count) = {count:count} {count:test|tests}
        """;

    public static TheoryData<string> Codes => [.. Language.Codes];

    [Theory]
    [MemberData(nameof(Codes))]
    public void Each_language_has_the_entries_arguments_and_formats_of_English(string code)
    {
        var mistakes = TranslationCheck.Mistakes($"{code}.txt", FileOf(code), FileOf("en")).ToList();

        Assert.True(mistakes.Count == 0, $"Mend these in src/SubstationAgent.Texts/Languages:\n{string.Join('\n', mistakes)}");
    }

    [Fact]
    public void A_translation_may_order_capitalise_and_inflect_as_it_needs() => Assert.Empty(TranslationCheck.Mistakes("de.txt", """
        [Valves]
        Tests(count) = Tests: {count:count}
        Leaks(share, where) = {where:capital} leckt es
            {share:2} %.
        Shut = Das Ventil ist zu.
        """, English));

    [Fact]
    public void Each_mistake_is_told_with_its_line_and_its_remedy()
    {
        var mistakes = TranslationCheck.Mistakes("de.txt", """
            [Valves]
            Leaks(anteil, where) = Es leckt {share:3} % bei {where}.
            und so weiter
            Tests(count) = {count:count} {count:Test|Tests
            Zu = Das Ventil ist zu.
            Zu = Zu.
            """, English);

        Assert.Equal(
            [
                "de.txt, line 3: Write [Section] or Name(arguments) = sentence. Indent a line that continues a sentence.",
                "de.txt, line 6: Valves.Zu is already on line 5. Remove one of the two.",
                "de.txt, line 2: Valves.Leaks: Before the = write Leaks(share, where), as en.txt does.",
                "de.txt, line 2: Valves.Leaks: Put {share:2} in the sentence. In English it is: It leaks {share:2} % at {where:lower}.",
                "de.txt, line 2: Valves.Leaks: Remove {share:3}, or write it as English does: It leaks {share:2} % at {where:lower}.",
                "de.txt, line 4: Valves.Tests: A brace has no partner.",
                "de.txt, line 5: Valves.Zu: en.txt has no such entry in this section. Remove it, or mend its name.",
                "de.txt: Under [Valves], add and translate: Shut = The valve is shut.",
            ],
            mistakes);
    }

    private static string FileOf(string code)
    {
        using var file = new StreamReader(typeof(Language).Assembly.GetManifestResourceStream(code));
        return file.ReadToEnd();
    }
}
