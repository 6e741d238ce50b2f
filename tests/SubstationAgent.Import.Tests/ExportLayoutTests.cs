using System.Text.RegularExpressions;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Input;

namespace SubstationAgent.Import.Tests;

public class ExportLayoutTests
{
    private const int Rows = 6;
    private static readonly double[] Supply = [50.5, 51.5, 52.5, 53.5, 54.5, 55.5];

    [Theory]
    [InlineData("When,Path,Object,Amount", "{0},NAE/{1}.Trend,{1},{2}", false)]
    [InlineData("When,Path,Object,Amount", "{0},NAE/{1}.Trend,{1},{2}", true)]
    [InlineData("Aeg;Nr;Nimi;Näit", "{0};{3};{1};{2}", false)]
    [InlineData(",result,table,_start,_time,_value,_field,_measurement,entity_id", ",,{3},2026-02-01T01:00:00Z,{0},{2},value,°C,{1}", true)]
    [InlineData("name,tags,time,value", "°C,\"domain=sensor,entity_id={1}\",{0},{2}", true)]
    [InlineData("", "{{\"at\":\"{0}\",\"what\":\"{1}\",\"is\":{2}}}", false)]
    public void One_value_a_row_is_told_by_its_contents(string header, string form, bool inBlocks)
    {
        var rows = Enumerable.Range(0, 2 * Rows).OrderBy(index => inBlocks ? index % 2 : 0).Select(index => string.Format(
            CultureInfo.InvariantCulture, form, At(index / 2), index % 2 == 0 ? "B7" : "B8", Supply[index / 2] + (index % 2 == 0 ? 30 : 0), index % 2));
        var text = string.Join('\n', rows.Prepend(header));

        Assert.Equal(Supply, Imported.From(text, new() { Mappings = ["secondary_supply=B8"] })[Signal.SecondarySupply]);
        Assert.Contains("'B7', 'B8'", Imported.Refusal(text));
    }

    [Theory]
    [InlineData("Meter no", "81000412", "81000977", 0, "primary_return")]
    [InlineData("Meter no", "81000412", "81000977", 7, "primary_return")]
    [InlineData("Koht", "Cellar", "Attic", 0, "primary_return")]
    [InlineData("Koht", "Cellar", "Attic", 7, "Amount")]
    [InlineData("circuit", "heating", "dhw", 7, "primary_return")]
    public void Two_meters_are_refused_and_the_advice_chooses_one(string header, string first, string second, int laterS, string column)
    {
        var text = Imported.Lines($"{header};time;{column}", Rows, row => $"{first};{At(row)};{Supply[row]}\n{second};{At(row, laterS)};2{row}");
        ImportOptions options = new() { Mappings = [$"primary_return={column}"] };

        var refusal = Imported.Refusal(text, options);

        Assert.Contains($"'{first}', '{second}'", refusal);
        var advice = Regex.Match(refusal, @"--only ""?([^=]+=\w+)").Groups[1].Value;
        Assert.Equal(Supply, Imported.From(text, options with { Only = [advice] })[Signal.PrimaryReturn]);
        Assert.Contains("no row has 'none'", Imported.Refusal(text, options with { Only = [$"{header}=none"] }));
    }

    [Theory]
    [InlineData("Mode", "day night day night day night")]
    [InlineData("Meter no", "81000412 81000412 81000412 81000977 81000977 81000977")]
    public void A_state_or_a_changed_meter_is_no_second_source(string header, string cells) => Assert.Equal(
        Supply, Imported.From(Imported.Lines($"time,{header},outdoor", Rows, row => $"{At(row)},{cells.Split(' ')[row]},{Supply[row]}"))[Signal.Outdoor]);

    [Fact]
    public void A_field_that_several_devices_have_is_chosen_by_both_names()
    {
        var text = Imported.Lines("time,device,field,value", Rows, row => $"{At(row)},a,t,{Supply[row]}\n{At(row)},b,t,1\n{At(row)},a,rh,2");

        Assert.Contains("--map outdoor=a+t", Imported.Refusal(text, new() { Mappings = ["outdoor=t"] }));
        Assert.Equal(Supply, Imported.From(text, new() { Mappings = ["outdoor=a+t"] })[Signal.Outdoor]);
    }

    [Theory]
    [InlineData("switch.pump,on,{0}", 330)]
    [InlineData("switch.pump,on,{0}", 700)]
    [InlineData("climate.hall,heat,{0},21.5", 700)]
    public void States_may_come_before_the_numbers(string form, int states)
    {
        var text = Imported.Lines("entity_id,state,last_changed,temperature", states, row => string.Format(CultureInfo.InvariantCulture, form, At(0, row)))
            + Imported.Lines("", Rows, row => $"sensor.a,{Supply[row]},{At(row)}");

        Assert.Equal(Supply, Imported.From(text, new() { Mappings = ["outdoor=sensor.a"] })[Signal.Outdoor]);
    }

    [Theory]
    [InlineData("Point_1")]
    [InlineData("HX2.SUP.T")]
    public void A_legend_names_its_columns(string name)
    {
        const string Head = "Key Name:Suffix\nPoint_1:,HX2.SUP.T,,5 minutes\nPoint_2:,HX2.VLV,,5 minutes\n\n<>Date,Time,Point_1,Point_2";
        var text = Imported.Lines(Head, Rows, row => $"2/17/2026,06:0{row}:00,{Supply[row]},40");

        Assert.Equal(Supply, Imported.From(text, new() { Mappings = [$"secondary_supply={name}"] })[Signal.SecondarySupply]);
    }

    [Theory]
    [InlineData("Date;Time", "17.02.2026;06.00.00", "17.02.2026;07.10.10", 4210)]
    [InlineData("Päivä;Klo", "17.02.2026;6.00", "17.02.2026;7.30", 5400)]
    [InlineData("Time", "2026-02-17 06:00.00", "2026-02-17 06:00.16", 16)]
    [InlineData("Time", "02/17/26 06:00:00 fm", "02/17/26 01:00:00 em", 7 * 3600)]
    [InlineData("date;time", "20260217;060000", "20260217;061500", 900)]
    public void Other_spellings_of_the_clock_are_read(string header, string first, string second, double apartS)
    {
        var read = Imported.From($"{header};outdoor\n{first};1\n{second};2").Recording;

        Assert.Equal(new DateTimeOffset(2026, 2, 17, 6, 0, 0, TimeSpan.Zero), read.Start);
        Assert.Equal([0, apartS], read.TimeS);
    }

    [Fact]
    public void A_bad_flag_counts_anywhere_in_its_list()
    {
        string[] flags = ["{ok}", "{null}", "{disabled}", "\"{alarm,fault}\"", "{alarm}", "{overridden}"];
        var text = Imported.Lines("Timestamp,Trend Flags,Status,Value (°C)", Rows, row => $"{At(row)},{{ }},{flags[row]},{row}");

        Assert.Equal([0, double.NaN, double.NaN, double.NaN, 4, 5], Imported.From(text, new() { Mappings = ["outdoor=Value"] })[Signal.Outdoor]);
    }

    [Theory]
    [InlineData("time;Wert;Zustand", "{0};OK", "0;Störung")]
    [InlineData("time;Value;Quality", "{0};192", "0;24")]
    [InlineData("time;Value;Reliability", "{0};Reliable", "0;Unreliable")]
    [InlineData("time;Value", "{0} °C {{ok}}", "0 °C {down,stale}")]
    public void Other_ways_to_flag_a_value_are_known(string header, string good, string bad)
    {
        var text = Imported.Lines(header, Rows, row => $"{At(row)};{(row == 2 ? bad : string.Format(CultureInfo.InvariantCulture, good, row))}");

        Assert.Equal([0, 1, double.NaN, 3, 4, 5], Imported.From(text, new() { Mappings = ["outdoor=2"] })[Signal.Outdoor]);
    }

    [Fact]
    public void A_topic_may_stand_before_each_object() => Assert.Equal(
        [0, 1, 2, 3, 4, 5],
        Imported.From(Imported.Lines("", Rows, row => $$"""meters/cellar {"time":"{{At(row)}}","outdoor":{{row}}}"""))[Signal.Outdoor]);

    [Theory]
    [InlineData("Zeit;Energie [kWh];Volumen [m³];Vorlauftemperatur [°C];Rücklauftemperatur [°C]")]
    [InlineData("Time;Heat energy E1 [kWh];Volume V1 [m3];T1 [°C];T2 [°C]")]
    [InlineData("time;energy;volume;supply;return")]
    public void A_meters_table_needs_no_mapping(string header)
    {
        var read = Imported.From(Imported.Lines(header, Rows, row => $"{3600 * row};{15 * row};{2 * row};78;36"));

        Signal[] signals = [Signal.Power, Signal.PrimaryFlow, Signal.PrimarySupply, Signal.PrimaryReturn];
        Assert.Equal([15, 2, 78, 36], signals.Select(signal => read[signal][0]));
    }

    [Fact]
    public void A_counter_with_no_unit_is_noticed_in_spite_of_a_new_meter() => Assert.Contains(
        "--map power=E1:kWh",
        Imported.From(Imported.Lines("time;E1", 48, row => $"{3600 * row};{(row < 9 ? 412_000 : 0) + (15 * row)}"), new() { Mappings = ["power=E1"] })
            .Notes);

    [Fact]
    public void Json_lines_may_differ_in_their_keys_and_be_cut_off()
    {
        var read = Imported.From("""
            {"time":"2026-02-17T06:00:00Z","outdoor":1.5,"raw":{"outdoor":9}}
            {"power_w":1200,"outdoor":null,"time":"2026-02-17T06:05:00Z"}
            {"time":"2026-02-17T06:10:00Z","outdoor":"2.5","power_w":1.3e3}
            {"time":"2026-02-17T06:15:00Z","outdoor":3
            """);

        Assert.Equal([1.5, double.NaN, 2.5], read[Signal.Outdoor]);
        Assert.Equal([double.NaN, 1.2, 1.3], read[Signal.Power]);
        Assert.Equal(4, Assert.Single(read.Understood.LeftOut).FirstLine);
    }

    [Fact]
    public void A_counter_gives_its_rate_with_a_gap_at_a_new_meter()
    {
        string[] readings = ["412,306", "412,321", "412,335", "0,002", "0,015", "0,027"];
        var read = Imported.From(Imported.Lines("time;E [MWh]", Rows, row => $"{3600 * row};{readings[row]}"), new() { Mappings = ["power=E"] });

        Assert.Equal([15, 14, double.NaN, 13, 12, double.NaN], read[Signal.Power]);
        Assert.Matches("54.00 kWh in all.*steps of 1 kWh.*leaves a gap", read.Notes);
    }

    [Fact]
    public void A_point_that_may_mark_a_counters_thousands_is_asked_about()
    {
        var text = Imported.Lines("time;Energie (kWh)", Rows, row => $"{3600 * row};412.{306 + (15 * row)}");

        Assert.Contains("--decimal comma", Imported.Refusal(text));
        Assert.Equal(15, Imported.From(text, new() { DecimalMark = Values.DecimalMark.Comma })[Signal.Power][0]);
    }

    [Fact]
    public void An_amount_for_each_hour_is_no_counter() => Assert.Contains(
        ":kW", Imported.Refusal(Imported.Lines("time;E [kWh]", 12, row => $"{3600 * row};{12 + (row % 2)}"), new() { Mappings = ["power=E"] }));

    [Fact]
    public void Files_of_one_point_each_are_told_by_their_names_or_titles_and_never_blended()
    {
        using var folder = new TempFolder();
        string Write(string name, int offset) =>
            folder.Write($"{name}.csv", Imported.Lines($"history:Site/T{offset}\nTimestamp,Value", Rows, row => $"{At(row)},{Supply[row] + offset}"));
        string[] paths = [Write("a", 0), Write("b", 20), Write("outdoor", -50)];
        AnalysisResult Run(params string[] mappings) => FileAnalysis.Run(new(paths, new() { Mappings = mappings }, null, null, null), default);

        Assert.Equal(
            [("secondary_supply", 50.5), ("primary_supply", 70.5), ("outdoor", 0.5)],
            Run("secondary_supply=a.csv", "primary_supply=T20").Files.Select(file => (file.Columns.Single().Signal, file.Columns[0].Min.Value)));
        Assert.Contains("--map secondary_supply=a.csv", Assert.Throws<InputException>(() => Run("secondary_supply=Value")).Message);
    }

    private static string At(int row, int laterS = 0) => $"{new DateTime(2026, 2, 17, 6, 0, 0).AddSeconds((300 * row) + laterS):s}Z";
}
