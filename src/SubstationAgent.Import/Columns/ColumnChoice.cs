using SubstationAgent.Diagnostics.Recordings;

namespace SubstationAgent.Import.Columns;

/// <summary>
/// Which column gives which signal: by --map, else by its point's or its own name, else by what a name suggests if no other suggests the same.
/// </summary>
internal sealed class ColumnChoice(IReadOnlyList<Column> columns, Channels channels, ImportLog log)
{
    private readonly List<SignalSource> sources = [];
    private readonly HashSet<Channel> settled = [];
    private readonly List<Message> doubts = [];
    private readonly MeterTable meterTable = new(columns);

    public IReadOnlyList<SignalSource> Sources => [.. sources.OrderBy(source => source.Channel.Circuit).ThenBy(source => source.Signal)];

    public IReadOnlyList<string> Unused => [.. Free.Select(column => column.Label)];

    /// <summary>The mappings whose column is in this file.</summary>
    public List<Mapping> Mapped { get; } = [];

    private IEnumerable<Column> Free => columns.Where(column => !sources.Exists(source => source.Column == column));

    /// <param name="isOneOfSeveral">A mapping's column may then be in another file.</param>
    public void Make(IReadOnlyList<Mapping> mappings, bool isOneOfSeveral)
    {
        // One that names its circuit comes first, and so wins.
        foreach (var mapping in mappings.Where(mapping => mapping.Signal is not null).OrderBy(mapping => mapping.Owner is null))
        {
            Follow(mapping, isOneOfSeveral);
        }

        var offers = Free.SelectMany(Offers).Where(offer => !settled.Contains(offer.Channel)).ToList();
        foreach (var forOne in offers.GroupBy(offer => offer.Channel).OrderBy(forOne => forOne.Key.Signal))
        {
            TakeBest(forOne.Key, [.. forOne]);
        }

        TakeRatesOfCounters();
        AskForCircuits();
        log.Notes.AddRange(doubts);
        if (sources.Exists(source => source.ChosenBy == ChosenBy.Guess))
        {
            log.Note(Messages.FileNotes.Guessed, "--map signal=Column");
        }
    }

    public void RequireSignal()
    {
        if (sources.Count == 0)
        {
            var problem = columns.All(column => column.Name.Length == 0)
                ? $"The file has no header; beside the time it has the columns {Column.List(Unused)}."
                : $"No signal is recognised in the columns {Column.List(Unused)}.";
            var form = channels.Shown is null ? "CIRCUIT.signal" : "signal";
            var fix = $"Name each with --map {form}=Column[:unit]. The signals are {string.Join(", ", Signals.Measured.Select(Signals.Name))}.";
            throw log.Error(problem, string.Join(' ', doubts.Select(doubt => doubt.ToString()).Append(fix)));
        }
    }

    private void TakeRatesOfCounters()
    {
        foreach (var counter in sources.FindAll(source => source.Signal?.IsCounter() == true))
        {
            var rate = counter.Channel with { Signal = CounterRates.RateOf(counter.Signal) };
            if (!settled.Contains(rate) && !sources.Exists(source => source.Channel == rate))
            {
                sources.Add(counter with { Channel = rate, Counter = counter.Signal, IsImplied = true });
            }
        }
    }

    private void Follow(Mapping mapping, bool isOneOfSeveral)
    {
        if (mapping.Target.Length == 0 || (isOneOfSeveral && !mapping.IsAmong(columns, log)))
        {
            settled.UnionWith(channels.Mapped(mapping, null));
            return;
        }

        var (column, unit) = mapping.Resolve(columns, log);
        Mapped.Add(mapping);
        foreach (var channel in channels.Mapped(mapping, column).Where(settled.Add))
        {
            Take(channel, column, unit, ChosenBy.Map);
        }
    }

    private IEnumerable<Offer> Offers(Column column)
    {
        var named = channels.Named(column.Name) is [_, ..] byName ? byName : channels.Named(column.Stem);

        // A point that the site file maps to nothing here is another circuit's, or is not wanted.
        if (named.Count > 0 || IsPoint(column) || meterTable.Guess(column) is not var (signal, fit))
        {
            return named.Select(channel => new Offer(channel, column, NameFit.Exact, null));
        }

        var part = ColumnNames.PartOf(column);
        return channels.Suggested(signal, part).Select(channel => new Offer(channel, column, fit, part));
    }

    private void TakeBest(Channel channel, List<Offer> offers)
    {
        var fit = offers.Max(offer => offer.Fit);
        var best = offers.FindAll(offer => offer.Fit == fit);

        // A circuit's own sensor is nearer than the meter's.
        if (best.Exists(offer => offer.Part is { IsCircuit: true }))
        {
            best.RemoveAll(offer => offer.Part == PlantPart.Meter);
        }

        var candidates = best.ConvertAll(offer => offer.Column);
        if (candidates is [var only] && fit > NameFit.Vague)
        {
            Take(channel, only, null, fit >= NameFit.Own ? ChosenBy.Name : ChosenBy.Guess);
        }
        else if (fit >= NameFit.Own && channel.Signal is { } signal && !signal.IsCounter())
        {
            var flags = candidates.Select(column => $"--map {channel.Name}={column.Index + 1}");
            throw log.Error($"Several columns are called {channel.Name}.", $"Choose one by its number: {string.Join(" or ", flags)}.");
        }
        else
        {
            var labels = Column.List(candidates.ConvertAll(column => column.Label));
            var flag = SignalSource.Flag(channel, candidates[0]);
            doubts.Add(Message.Join(Messages.FileNotes.MayBeIn(channel.Words, labels), Messages.FileNotes.ToUseOne(flag)));
        }
    }

    // One circuit's export, read as the whole substation, would give no findings and look sound.
    private void AskForCircuits()
    {
        var open = Free.Where(column => !IsPoint(column) && !Offers(column).Any())
            .Select(column => (Column: column, Guess: ColumnNames.Guess(column)))
            .Where(match => match.Guess?.Fit > NameFit.Vague)
            .ToList();
        if (channels.Shown is not null || open is not [var first, ..])
        {
            return;
        }

        var problem = Messages.FileNotes.WhichCircuit(Column.List(open.ConvertAll(match => match.Column.Label)));
        var flag = SignalSource.Flag(channels.Example(first.Guess!.Value.Signal), first.Column);
        if (!sources.Exists(source => source.Signal is Signal.SecondarySupply or Signal.Storage))
        {
            var names = string.Join(", ", channels.Layout.Circuits.Select(circuit => circuit.Name));
            throw log.Error(problem.ToString(), $"Name one with --circuit: {names}. Or map each column, as in {flag}.");
        }

        doubts.Add(Message.Join(problem, Messages.FileNotes.ToUseOne(flag)));
    }

    private bool IsPoint(Column column) => channels.Layout.PointUnits.ContainsKey(column.Name) || channels.Layout.PointUnits.ContainsKey(column.Stem);

    private void Take(Channel channel, Column column, string? givenUnit, ChosenBy chosenBy)
    {
        // The end of a point's name may look like a unit, as in "io.t_f", and is none.
        var pointUnits = channels.Layout.PointUnits;
        var written = pointUnits.ContainsKey(column.Name) && column.Stem != column.Name ? null : column.Unit;
        var known = givenUnit ?? written ?? pointUnits.GetValueOrDefault(column.Name) ?? pointUnits.GetValueOrDefault(column.Stem);
        var spelling = known ?? channel.Unit;
        var counter = Signals.All.Where(signal => signal.IsCounter() && CounterRates.RateOf(signal) == channel.Signal).Cast<Signal?>()
            .FirstOrDefault(signal => ColumnUnit.Find(signal!.Value, spelling) is not null);
        var unit = ColumnUnit.Find(channel with { Signal = counter ?? channel.Signal }, spelling) ?? throw log.Error(
            $"The column '{column.Label}' is in '{spelling}', which is not a unit of {channel.Quantity}.",
            $"Give its unit, as in {SignalSource.Flag(channel, column, channel.Unit)}. The units are {ColumnUnit.Choices(channel)}.");
        var isAssumed = known is null && !(chosenBy == ChosenBy.Name && column.Stem == column.Name);
        sources.Add(new(channel, column, unit, isAssumed, chosenBy)
        {
            UnitIsKnown = known is not null,
            ModeCodes = channels.ModeCodes(channel, column),
            Counter = counter,
        });
    }

    private sealed record Offer(Channel Channel, Column Column, NameFit Fit, PlantPart? Part);
}
