using SubstationAgent.Field.Points;
using SubstationAgent.Modbus;

namespace SubstationAgent.Field.Polling.Modbus;

/// <summary>The requests of a device's pass. It starts with the fewest, and learns which of them the device cannot serve whole.</summary>
internal sealed class BlockPlan(RegisterMap map)
{
    private readonly HashSet<ReadBlock> answered = [];
    private readonly HashSet<ReadBlock> refused = [];
    private List<ReadBlock> blocks = Fewest(map);
    private bool isOutdated;

    public IReadOnlyList<ReadBlock> ForNextPass()
    {
        if (isOutdated)
        {
            blocks = Fewest(map);
            isOutdated = false;
            answered.Clear();
            refused.Clear();
        }

        return blocks;
    }

    /// <summary>Learns from a request's last outcome, and gives the smaller ones to send now in its place, if any.</summary>
    /// <param name="deviceAnswers">It answers other requests.</param>
    public ReadBlock[] Note(ReadBlock block, ModbusResult result, bool deviceAnswers)
    {
        // Devices differ in the exception that they give for a hole, or for a read that is too long.
        if (result.ExceptionCode is 2 or 3 or 4)
        {
            var parts = block.Split();
            if (parts.Length == 0)
            {
                refused.Add(block);
            }
            else
            {
                var place = blocks.IndexOf(block);
                blocks.RemoveAt(place);
                blocks.InsertRange(place, parts);
            }

            return parts;
        }

        if (result.DeviceAnswered)
        {
            // What it refused while starting up, say, must not leave it read in crumbs for ever.
            isOutdated |= result.IsOk && refused.Remove(block);
            answered.Add(block);
            return [];
        }

        // Some devices meet such a request with silence. It goes last from now on, where it hides no other.
        var mayBeTheRequest = deviceAnswers && !answered.Contains(block) && result.Outcome is ModbusOutcome.Timeout or ModbusOutcome.BadFrame;
        blocks.Remove(block);
        blocks.AddRange(mayBeTheRequest && block.Split() is [_, ..] halves ? halves : [block]);
        return [];
    }

    private static List<ReadBlock> Fewest(RegisterMap map)
    {
        var wanted = map.Points.Where(point => point.IsPolled || map.Identity.Any(condition => condition.Point == point.Name));
        return ReadBlock.Plan(map, wanted.SelectMany(map.WithInputs).DistinctBy(point => point.Name));
    }
}
