using System.Text.RegularExpressions;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Diagnostics.Tests;

public class WordingTests
{
    private static readonly Language German = Language.Read("de", new StringReader("""
        [Language]
        DecimalMark = ,
        Months = Jan., Feb., März, Apr., Mai, Juni, Juli, Aug., Sept., Okt., Nov., Dez.
        Weekdays = Mo, Di, Mi, Do, Fr, Sa, So

        [ClockFormats]
        DateAndTime = ddd, d. MMM yyyy, HH:mm
        Days = d 'MMM

        # A comment
        [Figures]
        Moment(time) = {time:time}
        WithUnit(value, unit) = {value:3} {unit:name}
        Interval(value, low, high) = {value} (von {low:3}
            bis {high:3})
        A line that is no entry
            with its continuation
        AtLeast(value) = mindestens {value
        """));

    [Fact]
    public void A_message_is_worded_from_its_facts_in_each_language()
    {
        var message = Estimate.Between(6.3, 6.125, 6.5).Describe("m³/h");

        Assert.Equal("6.3 m³/h (6.12 to 6.5)", message.ToString());
        Assert.Equal("6,3 m³/h (von 6,12 bis 6,5)", message.In(German));
    }

    [Fact]
    public void A_sentence_that_a_language_lacks_stays_english_as_a_whole() =>
        Assert.Equal("at most 0.2 %", Estimate.AtMost(0.2).Describe("%").In(German));

    [Fact]
    public void A_time_takes_the_pattern_and_the_names_of_its_language()
    {
        var moment = Messages.Figures.Moment(new(2026, 3, 1, 14, 5, 0, TimeSpan.FromHours(2)));

        Assert.Equal("1 Mar 2026, 14:05", moment.ToString());
        Assert.Equal("So, 1. März 2026, 14:05", moment.In(German));
    }

    [Fact]
    public void A_slip_in_a_translation_gives_english_and_no_crash()
    {
        Assert.Equal("at least 0.2 %", Estimate.AtLeast(0.2).Describe("%").In(German));
        Assert.Equal("1 Mar", German.Clock(new(2026, 3, 1), Messages.ClockFormats.Days));
    }

    [Fact]
    public void A_users_text_is_never_read_as_a_placeholder() =>
        Assert.Equal("1 {value:3}}{", Messages.Figures.WithUnit(1, "{value:3}}{").ToString());

    [Fact]
    public void A_stored_message_whose_sentence_has_gone_keeps_its_english()
    {
        var recalled = Message.Recalled("As it was said.", "Gone.Sentence", Fact.Of("flowM3h", 2.5));

        Assert.Equal("As it was said.", recalled.In(German));
    }

    [Fact]
    public void Every_placeholder_of_every_language_has_a_known_format()
    {
        const string Known = @"^\w+(:(name|capital|lower|and|or|comma|semicolon|duration|time|date|count|[1-9]|0[0.#]*|[^|]*\|[^|]*))?$";

        var unknown = from code in Language.Codes
                      from sentence in Language.Find(code).Sentences
                      from placeholder in Regex.Matches(sentence.Value, @"\{([^}]*)\}?")
                      where !Regex.IsMatch(placeholder.Groups[1].Value, Known)
                      select $"{code} {sentence.Key} {placeholder.Value}";

        Assert.Empty(unknown);
    }
}
