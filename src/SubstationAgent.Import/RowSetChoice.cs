using SubstationAgent.Import.Tables;
using SubstationAgent.Import.Tags;
using SubstationAgent.Import.Times;

namespace SubstationAgent.Import;

/// <summary>Hands a line to the sets that it belongs to. Where one column names the points, that takes one look-up however many there are.</summary>
internal sealed class RowSetChoice
{
    private readonly List<RowSet> sets;
    private readonly Tag? naming;
    private readonly Dictionary<string, RowSet>.AlternateLookup<ReadOnlySpan<char>> byName;

    public RowSetChoice(List<RowSet> sets)
    {
        this.sets = sets;
        if (sets.Select(set => set.Name?.Tag).Distinct().ToList() is [{ } tag])
        {
            naming = tag;
            byName = sets.ToDictionary(set => set.Name!.Text).GetAlternateLookup<ReadOnlySpan<char>>();
        }
    }

    public void Read(Table table, Stamp stamp, List<Stamp> stamps)
    {
        if (naming is not null)
        {
            if (byName.TryGetValue(naming.Read(table), out var named))
            {
                named.Read(table, stamp, stamps);
            }

            return;
        }

        foreach (var set in sets)
        {
            if (set.Takes(table))
            {
                set.Read(table, stamp, stamps);
            }
        }
    }
}
