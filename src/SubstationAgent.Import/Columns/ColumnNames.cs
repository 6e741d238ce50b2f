using System.Text.RegularExpressions;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Input.Quantities;

namespace SubstationAgent.Import.Columns;

/// <summary>What a column's name suggests, from the words that control systems use. A word ending in * also stands for longer ones.</summary>
internal static partial class ColumnNames
{
    private const string Primary = "prim* pri dh net network district fernwärme fw ensiö* первичн*";
    private const string Secondary = "sec secondary sek* toisio* вторичн*";
    private const string Heating = "radiator* heizkreis* heizung hk hzk hc";
    private const string HotWater = "dhw ww tww twe bww warmwasser* trinkwasser* brauchwasser*";
    private const string Meter = "meter wmz zähler* wärmezähler* net network district dh fernwärme fw";
    private const string Store = "storage tank speicher*";
    private const string Supply = "sup supply vorlauf* vl framledning* tillopp* fremløb* meno* pealevool* zasilani* подач*";
    private const string Return = "ret rtn retur* rücklauf* ruecklauf* rl paluu* tagasivool* tagastuv* powr* обрат*";
    private const string Temperature = "t temp*";
    private const string Flow = "flow flowrate durchfluss* volumenstrom* flöde* virtaama* vooluhulk* przepływ* расход*";
    private const string Valve = "valve* vlv ventil* stellventil* regelventil* venttiili* zawór клапан*";
    private const string Command = "cmd command output out sig signal demand stellsignal stellgröße stellgrad ansteuerung";
    private const string Position = "pos position feedback fb fbk rückmeldung stellung ventilstellung";
    private const string Setpoint = "sp setpoint setp stpt spt set ref soll* börvärde уставк*";
    private const string Outdoor = "outdoor outside oat amb ambient außen* aussen* ute utetemp* ulko* välis* zewn* наружн*";
    private const string Power = "power leistung* wärmeleistung effekt teho võimsus moc мощност*";
    private const string Differential = "dp differential diff differenzdruck";
    private const string Other = "alarm status sts quality min max limit damper fan pump bypass humidity rh enable ena mode error";
    private const string Total = "total counter";
    private const string Heat = "heat wärme wärmemenge wärmeenergie";
    private const string NotHeat = "el electric* strom gas cool* kälte* cold kalt* water wasser* tarif* month* monat* target stichtag";

    public static string Fold(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static (Signal Signal, NameFit Fit)? Guess(Column column)
    {
        // "Volume (l/h)" is a flow, and "Storage (%)" no temperature. For the other names, such a unit is a mistake to report.
        if (Signals.All.Where(signal => Fold(signal.Name()) == Fold(column.Stem)).ToList() is [var own]
            && (Suits(own) || !(own.IsCounter() || own.IsState() || own == Signal.Storage)))
        {
            return (own, NameFit.Own);
        }

        var guess = FromWords(WordsOf(column), column.Unit is null ? null : Dimensions.Of(column.Unit), column.Unit is not null);
        return guess is { } found && Suits(found.Signal) && !SubCircuit().IsMatch(column.Stem) ? guess : null;

        bool Suits(Signal signal) => column.Unit is null || ColumnUnit.Find(signal, column.Unit) is not null;
    }

    /// <summary>The part of a substation that the name speaks of, if any.</summary>
    public static PlantPart? PartOf(Column column)
    {
        var words = WordsOf(column);
        var number = CircuitNumber().Match(column.Stem) is { Success: true } match ? match.Groups[1].Value[0] - '0' : 1;
        return (Has(words, Heating), Has(words, HotWater)) switch
        {
            (true, false) => PlantPart.Heating(number),
            (false, true) => PlantPart.HotWater,
            (false, false) when Has(words, Meter) => PlantPart.Meter,
            _ => null,
        };
    }

    private static List<string> WordsOf(Column column)
    {
        var words = Words().Matches(column.Stem).Select(word => word.Value.ToLowerInvariant()).ToList();

        // PreDist starts each name with its side.
        if (words is ["p" or "s", "net" or "hc" or "dhw", ..])
        {
            words[0] = words[0] == "p" ? "primary" : "secondary";
        }

        return words;
    }

    private static bool Has(List<string> words, string vocabulary) => vocabulary.Split(' ')
        .Any(known => words.Exists(word => known[^1] == '*' ? word.StartsWith(known[..^1], StringComparison.Ordinal) : word == known));

    private static (Signal Signal, NameFit Fit)? FromWords(List<string> words, Dimension? dimension, bool hasUnit)
    {
        bool Has(string vocabulary) => ColumnNames.Has(words, vocabulary);
        static (Signal, NameFit) Fit(Signal signal, bool isClear = true) => (signal, isClear ? NameFit.Clear : NameFit.Vague);

        var isTemperature = dimension == Dimensions.Temperature || (dimension is null && Has(Temperature));
        var isFlow = dimension == Dimensions.Flow || dimension == Dimensions.MassFlow || (Has(Flow) && !isTemperature);
        var isPressure = dimension == Dimensions.Pressure || Has("pressure press druck p");
        var isSecondary = Has(Secondary) || (!Has(Primary) && !Has("wmz") && (Has(Heating) || Has(HotWater)));
        var isPrimary = Has(Primary) || Has("wmz");
        var sideIsNamed = isPrimary != isSecondary;
        var isBare = words.Count(word => word.Length > 1 && word != "total") == 1;
        var isTotalling = Has("energy energie* volume volumen") && !isFlow && !Has(Power);
        return words switch
        {
            _ when Has(Other) => null,
            _ when Has(Total) && !isTotalling => null,
            ["pv"] => Fit(Signal.SecondarySupply),
            ["op" or "co" or "mv"] => Fit(Signal.Command),
            ["at"] or ["at", "ist" or "temp" or "temperatur"] or ["t" or "temp", "at"] => Fit(Signal.Outdoor),
            _ when Has(Setpoint) && Has(Valve) && Has(Position) => Fit(Signal.Command),
            _ when Has(Setpoint) => isFlow || isPressure || Has(Valve) || Has(Power) || Has(Differential)
                ? null
                : Fit(Signal.Setpoint, !Has("room zone raum*") && !Has(Return) && !Has(Outdoor) && !Has(Store)),
            _ when Has(Differential) && !isTemperature =>
                Has(Valve) ? Fit(Signal.ValveDp) : Fit(Signal.AvailableDp, Has(Primary) || Has("avail*")),
            _ when isPressure => null,
            _ when isFlow => Fit(isSecondary ? Signal.SecondaryFlow : Signal.PrimaryFlow, sideIsNamed || words.Count == 1 || Has("meter")),
            _ when Has(Power) || dimension == Dimensions.Power => Fit(Signal.Power, !Has("el electric*")),
            _ when Has("energy energie* wärme wärmemenge wärmeenergie") && !isTemperature && !Has(Valve) && !Has(Supply) && !Has(Return) =>
                Has(NotHeat) ? null : Fit(Signal.Energy, Has(Meter) || (hasUnit && (Has(Heat) || isBare))),
            _ when Has("volume volumen") => Has(NotHeat) ? null : Fit(Signal.Volume, Has(Meter) || (hasUnit && isBare)),
            ["pe"] => Fit(Signal.Power, isClear: false),
            _ when Has(Valve) && !isTemperature => Has(Position) && !Has(Command) ? Fit(Signal.Position) : Fit(Signal.Command),
            _ when Has(Outdoor) => Fit(Signal.Outdoor),
            _ when Has(Store) && !Has(Supply) && !Has(Return) => Has("lower bottom unten") ? null : Fit(Signal.Storage, Has(HotWater)),
            _ when Has(Return) || Has("hwr") => Fit(isPrimary ? Signal.PrimaryReturn : Signal.SecondaryReturn, sideIsNamed),
            _ when Has(Supply) || Has("hws") || Has(Flow) => Fit(isPrimary ? Signal.PrimarySupply : Signal.SecondarySupply, sideIsNamed),
            ["sat" or "dat"] => Fit(Signal.SecondarySupply, isClear: false),
            _ when Has(Command) && !isTemperature => Fit(Signal.Command, Has("heating htg controller control stell*")),
            _ => null,
        };
    }

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+")]
    private static partial Regex Words();

    [GeneratedRegex(@"(?:hk|hzk|hc|heizkreis)[ _-]?([1-9])", RegexOptions.IgnoreCase)]
    private static partial Regex CircuitNumber();

    // A mixing group within a heating circuit, as PreDist numbers it.
    [GeneratedRegex(@"_hc\d[._]\d")]
    private static partial Regex SubCircuit();
}
