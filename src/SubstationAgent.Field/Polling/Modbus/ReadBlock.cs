using SubstationAgent.Field.Points;
using SubstationAgent.Modbus;

namespace SubstationAgent.Field.Polling.Modbus;

/// <summary>Points that one request reads, in the order of their addresses.</summary>
internal sealed class ReadBlock(IReadOnlyList<PointDefinition> points)
{
    public IReadOnlyList<PointDefinition> Points { get; } = points;

    public ModbusTable Table => Points[0].Table;

    public int Address => Points[0].Address;

    public int Count { get; } = points.Max(point => point.End) - points[0].Address;

    /// <summary>The fewest requests that read the points without touching an address that may not exist.</summary>
    public static List<ReadBlock> Plan(RegisterMap map, IEnumerable<PointDefinition> points)
    {
        var (groups, end) = (new List<List<PointDefinition>>(), 0);
        foreach (var point in points.OrderBy(point => point.Table).ThenBy(point => point.Address))
        {
            if (groups is [.., var last] && CanJoin(map, last[0], end, point))
            {
                last.Add(point);
                end = Math.Max(end, point.End);
            }
            else
            {
                groups.Add([point]);
                end = point.End;
            }
        }

        return groups.ConvertAll(group => new ReadBlock(group));
    }

    /// <summary>Smaller requests for the same points; none if they all lie in the same words.</summary>
    public ReadBlock[] Split()
    {
        var places = Points.GroupBy(point => (point.Address, point.End)).ToList();
        return places.Count == 1
            ? []
            : [.. places.Chunk((places.Count + 1) / 2).Select(half => new ReadBlock([.. half.SelectMany(place => place)]))];
    }

    private static bool CanJoin(RegisterMap map, PointDefinition first, int end, PointDefinition next) =>
        next.Table == first.Table
        && next.End - first.Address <= (first.Table.HoldsBits() ? Math.Min(first.Table.LongestRead(), 16 * map.LongestRead) : map.LongestRead)
        && (next.Address <= end
            || map.Blocks.Any(block => block.Table == first.Table && block.First <= first.Address && next.End - 1 <= block.Last));
}
