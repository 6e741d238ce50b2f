namespace SubstationAgent.Import.Times;

/// <summary>Turns wall-clock seconds into UTC. The order of the rows tells the two passes of autumn's repeated hour apart.</summary>
internal static class LocalTimes
{
    private const double Hour = 3600;

    /// <returns>The zone that was used, in words.</returns>
    public static Message ToUtc(double[] seconds, List<Stamp> stamps, TimeZoneInfo? zone, ImportLog log)
    {
        var local = new List<int>(seconds.Length);
        for (var row = 0; row < seconds.Length; row++)
        {
            if (stamps[row].OffsetMinutes != Stamp.NoOffset)
            {
                seconds[row] -= stamps[row].OffsetMinutes * 60;
            }
            else if (!double.IsNaN(seconds[row]))
            {
                local.Add(row);
            }
        }

        if (local.Count == 0)
        {
            return Messages.FileTime.ZoneAsWritten;
        }

        if (local.Count * 2 < seconds.Length && zone is null && stamps.Exists(stamp => stamp.OffsetMinutes is not (Stamp.NoOffset or 0)))
        {
            local.ForEach(row => log.LeaveOut(Messages.RowsLeftOut.NoZone, stamps[row].Line));
            local.ForEach(row => seconds[row] = double.NaN);
            return Messages.FileTime.ZoneAsWritten;
        }

        if (seconds[local[0]] > seconds[local[^1]])
        {
            local.Reverse();
        }

        if (zone is null)
        {
            UndoClockChanges(seconds, local, stamps, log);
            return Messages.FileTime.TakenAsUtc("--timezone");
        }

        if (SkippedHourRow(seconds, local, zone) is { } odd)
        {
            log.Note(Messages.FileNotes.SkippedHour(stamps[odd].Line, zone.Id), "--timezone ZONE");
            Convert(seconds, local, Zones.Fixed(zone.Id, (int)zone.BaseUtcOffset.TotalMinutes));
            return Messages.FileTime.InStandardTime(zone.Id);
        }

        Convert(seconds, local, zone);
        return Messages.FileTime.InZone(zone.Id);
    }

    private static DateTime Wall(double seconds) =>
        new(DateTime.UnixEpoch.Ticks + ((long)Math.Floor(seconds) * TimeSpan.TicksPerSecond), DateTimeKind.Unspecified);

    // Clocks change on a quarter hour, so the zone is asked once for each.
    private static double Quarter(double seconds) => Math.Floor(seconds / 900);

    private static int? SkippedHourRow(double[] seconds, List<int> rows, TimeZoneInfo zone)
    {
        var quarter = double.NaN;
        foreach (var row in rows)
        {
            // A row at the very moment of the change may bear either time.
            if (Quarter(seconds[row]) != quarter && zone.IsInvalidTime(Wall(seconds[row])) && zone.IsInvalidTime(Wall(seconds[row] - 60)))
            {
                return row;
            }

            quarter = Quarter(seconds[row]);
        }

        return null;
    }

    private static void Convert(double[] seconds, List<int> rows, TimeZoneInfo zone)
    {
        var quarter = double.NaN;
        var summerS = 0.0;
        var winterS = 0.0;
        var previous = double.NaN;
        var isSecondPass = false;
        var timesAreUnique = true;
        foreach (var row in rows)
        {
            var wall = seconds[row];
            if (Quarter(wall) != quarter)
            {
                TimeSpan[] offsets = zone.IsAmbiguousTime(Wall(wall)) ? zone.GetAmbiguousTimeOffsets(Wall(wall))
                    : [zone.GetUtcOffset(Wall(wall))];
                (quarter, summerS, winterS) = (Quarter(wall), offsets.Max().TotalSeconds, offsets.Min().TotalSeconds);
            }

            // In a file sorted by its local times the two passes alternate, which shows only where rows do not share times anyway.
            timesAreUnique = summerS == winterS ? wall != previous : timesAreUnique;
            isSecondPass = summerS != winterS && (isSecondPass || (wall < previous && previous - wall <= Hour));
            seconds[row] = wall - (isSecondPass || (wall == previous && timesAreUnique) ? winterS : summerS);
            previous = wall;
        }
    }

    // With no zone to go by, a clock that steps back by an hour early on a Sunday in spring or autumn has left summer time.
    private static void UndoClockChanges(double[] seconds, List<int> rows, List<Stamp> stamps, ImportLog log)
    {
        var shift = 0.0;
        var previous = double.NaN;
        var step = double.NaN;
        var lastChange = double.NegativeInfinity;

        // An hourly log shows the change only as one time twice.
        var repeatsAreRare = rows.Take(100).DistinctBy(row => seconds[row]).Count() > 0.9 * Math.Min(100, rows.Count);
        foreach (var row in rows)
        {
            var wall = seconds[row];
            var hourRepeats = wall == previous && step == Hour && repeatsAreRare
                && Wall(wall) is { Month: 10, Day: >= 25 } or { Month: 11, Day: <= 7 };
            var goesBack = hourRepeats || previous - wall is >= Hour / 2 and <= Hour;
            if (goesBack && wall - lastChange > 48 * Hour && IsChangeTime(Wall(wall)) && Wall(wall).Month is 4 or 10 or 11)
            {
                shift += Hour;
                lastChange = wall;
                log.Note(Messages.FileNotes.ClockGoesBack(stamps[row].Line), "--timezone ZONE");
            }
            else if (shift > 0 && wall - previous is > Hour and <= 1.5 * Hour && IsChangeTime(Wall(wall)) && Wall(wall).Month is 3 or 10)
            {
                shift -= Hour;
            }

            (seconds[row], step, previous) = (wall + shift, wall - previous, wall);
        }
    }

    private static bool IsChangeTime(DateTime wall) => wall is { DayOfWeek: DayOfWeek.Sunday, Hour: >= 1 and <= 4 };
}
