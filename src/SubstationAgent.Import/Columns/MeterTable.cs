using System.Text.RegularExpressions;
using SubstationAgent.Diagnostics.Recordings;

namespace SubstationAgent.Import.Columns;

/// <summary>In a table with a meter's counters and none of a controller's signals, a supply and a return that name no side are the meter's.</summary>
internal sealed partial class MeterTable
{
    private readonly bool isOne;

    public MeterTable(IEnumerable<Column> columns)
    {
        var guesses = columns.Select(ColumnNames.Guess).OfType<(Signal Signal, NameFit Fit)>().ToList();
        isOne = guesses.Exists(guess => guess.Signal.IsCounter()) && !guesses.Exists(IsOfMore);

        static bool IsOfMore((Signal Signal, NameFit Fit) guess) => guess.Signal switch
        {
            Signal.Setpoint or Signal.Command => true,
            Signal.PrimarySupply or Signal.PrimaryReturn or Signal.SecondarySupply or Signal.SecondaryReturn => guess.Fit > NameFit.Vague,
            _ => false,
        };
    }

    /// <summary>What a column's name suggests among these columns.</summary>
    public (Signal Signal, NameFit Fit)? Guess(Column column)
    {
        var alone = ColumnNames.Guess(column);
        if (!isOne)
        {
            return alone;
        }

        return (alone?.Signal, Numbered().Match(column.Stem).Groups[1].Value) switch
        {
            (Signal.SecondarySupply, _) or (null, "1") => (Signal.PrimarySupply, NameFit.Clear),
            (Signal.SecondaryReturn, _) or (null, "2") => (Signal.PrimaryReturn, NameFit.Clear),
            _ => alone,
        };
    }

    // As Kamstrup names its inlet and outlet.
    [GeneratedRegex("^t([12])([ _]temp[a-z]*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Numbered();
}
