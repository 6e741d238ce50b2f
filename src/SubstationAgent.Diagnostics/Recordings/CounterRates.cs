namespace SubstationAgent.Diagnostics.Recordings;

/// <summary>The flow or power that a meter's counter implies. A row has the mean rate from it to the next, or over longer if the counter is coarse.</summary>
public sealed class CounterRates
{
    // Over ten steps a rate is good to a tenth. A mean over more than a quarter of a day would hide the day's pattern.
    private const int StepsInSpan = 10;
    private const double LongestSpanS = 6 * 3600;

    // At a steady rate the waits between changes differ by a factor of two at most. Beyond twice that, the rate has changed.
    private const double ChangeOfPace = 4;

    // Likewise, its rises then differ by one step at most.
    private const double ChangeOfRise = 2.5;

    private readonly double[] timeS;
    private readonly double[] readings;

    private CounterRates(double[] timeS, double[] readings)
    {
        this.timeS = timeS;
        this.readings = readings;
        PerHour = Array.ConvertAll(timeS, _ => double.NaN);
        ErrorPerHour = [.. PerHour];
        var counter = new CounterRuns(timeS, readings);
        (Step, Breaks, Total) = (counter.Step, counter.Breaks, counter.Total);
        counter.Runs.ForEach(run => Fill(WithRests(run)));
    }

    /// <summary>m³/h from m³, kW from kWh. NaN at a break, in an outage, and after the last change until the counter is plainly at rest.</summary>
    public double[] PerHour { get; }

    /// <summary>How far each rate may be off because the counter moves in steps.</summary>
    public double[] ErrorPerHour { get; }

    /// <summary>The counter's resolution, as far as its changes show it; NaN if it never moved.</summary>
    public double Step { get; }

    /// <summary>The rows at which it fell or leapt: a reset, a roll-over or a new meter.</summary>
    public IReadOnlyList<int> Breaks { get; }

    /// <summary>All that it counted, apart from the breaks.</summary>
    public double Total { get; }

    /// <param name="timeS">Rises strictly.</param>
    /// <param name="readings">NaN where there is none. A reading may be repeated until the meter is next read.</param>
    public static CounterRates Of(double[] timeS, double[] readings) => new(timeS, readings);

    /// <summary>The signal that is a counter's rate; null for any other signal.</summary>
    public static Signal? RateOf(Signal? counter) => counter switch
    {
        Signal.Energy => Signal.Power,
        Signal.Volume => Signal.PrimaryFlow,
        _ => null,
    };

    private double WaitS(List<int> marks, int mark) => timeS[marks[mark + 1]] - timeS[marks[mark]];

    private double Rise(List<int> marks, int from, int to) => readings[marks[to]] - readings[marks[from]];

    // What ends a long rest was counted at its end, at the pace that follows.
    private List<int> WithRests(List<int> run)
    {
        var marks = new List<int>(run.Count);
        for (var mark = 0; mark < run.Count; mark++)
        {
            marks.Add(run[mark]);
            if (mark + 2 < run.Count && Rise(run, mark + 1, mark + 2) > 0 && WaitS(run, mark) > ChangeOfPace * WaitS(run, mark + 1))
            {
                var row = run[mark + 1] - 1;
                while (row > run[mark] && (!double.IsFinite(readings[row]) || timeS[run[mark + 1]] - timeS[row] < WaitS(run, mark + 1)))
                {
                    row--;
                }

                if (row > run[mark])
                {
                    marks.Add(row);
                }
            }
        }

        return marks;
    }

    private void Fill(List<int> marks)
    {
        var last = marks.Count - 1;
        if (last >= 2 && Rise(marks, last - 1, last) == 0 && WaitS(marks, last - 1) <= ChangeOfPace * WaitS(marks, last - 2))
        {
            last--;
        }

        // The first change may hold what was counted before the first row.
        var startsMidWait = last >= 2 && marks[2] - marks[1] > marks[1] - marks[0] && Rise(marks, 0, 1) > 0;
        for (int from = startsMidWait ? 1 : 0, to; from < last; from = to)
        {
            to = from + 1;
            while (to < last && IsTooShort(marks, from, to) && KeepsPace(marks, to))
            {
                to++;
            }

            var hours = (timeS[marks[to]] - timeS[marks[from]]) / 3600;
            PerHour.AsSpan(marks[from]..marks[to]).Fill(Rise(marks, from, to) / hours);
            ErrorPerHour.AsSpan(marks[from]..marks[to]).Fill(Step / hours);
        }
    }

    private bool IsTooShort(List<int> marks, int from, int to) =>
        Rise(marks, from, to) < (StepsInSpan - 0.5) * Step && timeS[marks[to + 1]] - timeS[marks[from]] <= LongestSpanS;

    private bool KeepsPace(List<int> marks, int mark) =>
        Rise(marks, mark - 1, mark) > 0 && Rise(marks, mark, mark + 1) > 0
        && Math.Abs(Rise(marks, mark, mark + 1) - Rise(marks, mark - 1, mark)) < ChangeOfRise * Step
        && WaitS(marks, mark) / WaitS(marks, mark - 1) is >= 1 / ChangeOfPace and <= ChangeOfPace;
}
