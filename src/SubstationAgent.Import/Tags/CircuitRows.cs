using SubstationAgent.Diagnostics.Substations;
using SubstationAgent.Import.Columns;

namespace SubstationAgent.Import.Tags;

/// <summary>Chooses the columns of a table, for each circuit apart where a tag gives every circuit rows of its own.</summary>
internal static class CircuitRows
{
    public static ChosenColumns Choose(Contents contents, Channels channels, IReadOnlyList<Mapping> mappings, bool isOneOfSeveral, ImportLog log)
    {
        var named = contents.Circuits;
        if (named.Count == 0 || (named is [var only] && !channels.SiteCircuits.Contains(only.Text)))
        {
            var choice = new ColumnChoice(contents.Columns, channels, log);
            choice.Make(mappings, isOneOfSeveral);
            choice.RequireSignal();
            return new(choice.Sources, choice.Unused, choice.Mapped);
        }

        var shown = channels.Shown?.Name;
        var wanted = named.Where(circuit => channels.Layout.Circuits.Any(known => known.Name == circuit.Text))
            .OrderBy(circuit => circuit.Text != shown).ToList();
        if (wanted.Count == 0 || (shown is not null && wanted[0].Text != shown && !isOneOfSeveral))
        {
            throw Unclear(named, channels, log);
        }

        wanted.AddRange(named.Where(circuit => circuit.Text == SubstationLayout.MeterName && channels.Layout.Meter is not null));
        var choices = wanted.ConvertAll(circuit =>
        {
            var choice = new ColumnChoice(contents.ColumnsOf(circuit), channels.InRowsOf(circuit.Text), log);
            choice.Make([.. mappings.Where(mapping => IsFor(mapping, circuit.Text))], isOneOfSeveral: true);
            return choice;
        });

        // What several circuits' rows repeat, such as the meter's flow, is read from one of them.
        var sources = choices.SelectMany((choice, index) => choice.Sources.Select(source => (Source: source, Owner: wanted[index].Text)))
            .OrderBy(one => one.Source.IsImplied).ThenBy(one => one.Source.Channel.Owner != one.Owner)
            .Select(one => one.Source).DistinctBy(source => source.Channel)
            .OrderBy(source => source.Channel.Circuit).ThenBy(source => source.Signal).ToList();
        foreach (var mapping in mappings.Where(mapping => mapping is { Signal: not null, Target.Length: > 0 } && !isOneOfSeveral))
        {
            mapping.Resolve(contents.Columns, log);
        }

        if (sources.Count == 0)
        {
            choices[0].RequireSignal();
        }

        log.Notes.Add(Messages.FileRows.ByCircuit(named[0].Rows.Tag.Name, Column.List(wanted.ConvertAll(one => one.Text))));
        var unused = contents.Columns.Select(column => column.Label).Except(sources.Select(source => source.Column.Label));
        return new(sources, [.. unused], [.. mappings.Where(mapping => mapping.Signal is not null && mapping.IsAmong(contents.Columns, log))]);
    }

    private static bool IsFor(Mapping mapping, string circuit) =>
        mapping.Owner is null or SubstationLayout.MeterName || mapping.Owner.Equals(circuit, StringComparison.OrdinalIgnoreCase);

    private static Input.InputException Unclear(List<TagSurvey.Entry> named, Channels channels, ImportLog log)
    {
        var problem = $"The column '{named[0].Rows.Tag.Name}' gives the rows to the circuits {Column.List(named.ConvertAll(one => one.Text))}";
        var fix = $"Choose one, as in {named[0].Rows.Flag}";
        return channels.SiteCircuits.Count == 0
            ? log.Error($"{problem}.", $"{fix}, or use --site with a site file that has them.")
            : log.Error($"{problem}, and none to {Column.List([.. channels.Layout.Circuits.Select(one => one.Name)])}.", $"{fix}.");
    }
}
