using SubstationAgent.Import.Columns;
using SubstationAgent.Import.Tables;
using SubstationAgent.Import.Values;

namespace SubstationAgent.Import.Tags;

/// <summary>Notes one tag of each row that is read, to refuse a signal that would be a blend of several meters or points.</summary>
internal sealed class RowOwners(Tag tag)
{
    // Where sources take turns, the name changes in most rows; a plant's state changes far less often.
    private const double LeastShareOfTurns = 0.3;

    // Values of two sources lie much further apart than two running values of one.
    private const double LeastZigzag = 3;

    private static readonly string[] StateWords = ["0", "on", "off", "true", "false", "ein", "aus", "open", "closed", "opening", "closing", "ok"];

    private readonly List<string> names = [];
    private readonly Dictionary<string, ushort> numbers = [];
    private readonly List<ushort> owners = [];
    private ushort number;

    private bool IsFreeText => names.Count > SizeLimits.MostColumns;

    public void See(int row, Table table)
    {
        if (IsFreeText)
        {
            return;
        }

        var cell = tag.Read(table);
        var isAsBefore = names.Count > 0 && cell.SequenceEqual(names[number]);
        if (!isAsBefore && !numbers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out number))
        {
            names.Add(cell.ToString());
            numbers[names[^1]] = number = (ushort)(names.Count - 1);
        }

        // The rows that were passed over hold no value of these signals.
        while (owners.Count <= row)
        {
            owners.Add(number);
        }
    }

    /// <param name="seconds">Of the rows, still in the file's order.</param>
    public void RefuseBlend(Series[] series, double[] seconds, ImportLog log)
    {
        if (names.Count < 2 || IsFreeText || (!tag.NamesSource && names.Exists(name => StateWords.Contains(name, StringComparer.OrdinalIgnoreCase))))
        {
            return;
        }

        foreach (var one in series.Where(one => one.Cells.Index != tag.Index && !Array.Exists(one.Source.Column.Rows, rows => rows.Tag == tag)))
        {
            var rows = Enumerable.Range(0, seconds.Length)
                .Where(row => double.IsFinite(one.Values[row]) && !double.IsNaN(seconds[row]) && names[owners[row]].Length > 0).ToList();
            var present = rows.Select(row => owners[row]).Distinct().Select(owner => names[owner]).ToList();

            // Names that do not repeat number the rows.
            if (present.Count < 2 || present.Count * 2 > rows.Count)
            {
                continue;
            }

            if (IsBlend([.. rows.OrderBy(row => seconds[row])], one.Values, seconds, present.Count))
            {
                var point = one.Source.Column.Rows.Length > 0 ? $", or map one as in {PointFlag(one.Source, present[0])}" : "";
                throw log.Error(
                    $"'{one.Source.Column.Label}' holds the values of several meters or points: '{tag.Name}' names {Column.List(present)}.",
                    $"Choose one, as in {new TagValue(tag, present[0]).Flag}{point}.");
            }

            if (tag.NamesSource)
            {
                log.Notes.Add(Messages.FileRows.InTurn(tag.Name, Column.List(present)));
            }
        }
    }

    private static string PointFlag(SignalSource source, string name) =>
        SignalSource.Flag(source.Channel, source.Column with { Name = $"{name}+{source.Column.Name}" });

    private bool IsBlend(int[] byTime, double[] values, double[] seconds, int sources)
    {
        var lastOf = new double[names.Count];
        Array.Fill(lastOf, double.NaN);
        lastOf[owners[byTime[0]]] = values[byTime[0]];
        var (turns, ties, tiedTurns) = (0, 0, 0);
        var (across, within) = (0.0, 0.0);
        for (var index = 1; index < byTime.Length; index++)
        {
            var (before, row) = (byTime[index - 1], byTime[index]);
            var isTurn = owners[row] != owners[before];
            var isTie = seconds[row] == seconds[before];
            turns += isTurn ? 1 : 0;
            ties += isTie ? 1 : 0;
            tiedTurns += isTie && isTurn ? 1 : 0;
            if (isTurn && !double.IsNaN(lastOf[owners[row]]))
            {
                across += Math.Abs(values[row] - values[before]);
                within += Math.Abs(values[row] - lastOf[owners[row]]);
            }

            lastOf[owners[row]] = values[row];
        }

        if (tag.NamesSource)
        {
            return turns >= sources;
        }

        var least = Math.Max(sources, LeastShareOfTurns * byTime.Length);
        return (tiedTurns >= least && tiedTurns >= 0.9 * ties) || (turns >= least && across > LeastZigzag * within);
    }
}
