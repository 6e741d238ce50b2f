using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Import.Columns;

namespace SubstationAgent.Import.Values;

/// <summary>Turns the columns that hold a meter's counter, and were taken for its flow or power, into rates.</summary>
internal static class CounterColumns
{
    // A counter that is reset daily and read hourly falls once in 24 changes; an amount for each row, about every other time.
    private const double MostShareOfFalls = 0.25;

    public static void ToRates(List<Series> series, double[] seconds, ImportLog log)
    {
        foreach (var one in series.FindAll(one => one.Source.Counter is not null))
        {
            var source = one.Source;
            if (FallsOften(one.Values))
            {
                var problem = Messages.FileCounters.NoCounter(source.Column.Label);
                var fix = Messages.FileCounters.IfHourly(SignalSource.Flag(source.Channel, source.Column, HourlyUnit(source)));
                log.Notes.Add(source.IsImplied ? Message.Join(problem, fix) : throw log.Error(problem.ToString(), fix.ToString()));
                series.Remove(one);
                continue;
            }

            var rates = CounterRates.Of(seconds, one.Values);
            one.Values = rates.PerHour;
            one.Source = source with { CounterStep = double.IsFinite(rates.Step) ? rates.Step : null };
            log.Notes.Add(Describe(source, rates));
        }
    }

    private static string HourlyUnit(SignalSource source) =>
        source.Unit.Symbol.EndsWith("Wh", StringComparison.Ordinal) ? source.Unit.Symbol[..^1] : $"{source.Unit.Symbol}/h";

    private static bool FallsOften(double[] values)
    {
        var (changes, falls, before) = (0, 0, double.NaN);
        foreach (var value in values.Where(double.IsFinite))
        {
            changes += value > before || value < before ? 1 : 0;
            falls += value < before ? 1 : 0;
            before = value;
        }

        return falls > Math.Max(2, MostShareOfFalls * changes);
    }

    private static Message Describe(SignalSource source, CounterRates rates)
    {
        var unit = source.Written.Unit;
        var note = Messages.FileCounters.Rate(source.Column.Label, rates.Total, unit);
        if (Array.Exists(rates.ErrorPerHour, double.IsFinite))
        {
            var error = rates.ErrorPerHour.Where(double.IsFinite).Average();
            note = Message.Join(note, Messages.FileCounters.Coarseness(rates.Step, unit, error, source.Channel.Unit));
        }

        return rates.Breaks.Count == 0 ? note : Message.Join(note, Messages.FileCounters.Breaks(rates.Breaks.Count));
    }
}
