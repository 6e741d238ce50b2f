using SubstationAgent.Input;

namespace SubstationAgent.Import;

/// <summary>Collects what the user should know about the reading of one file.</summary>
internal sealed class ImportLog(string file)
{
    private readonly OrderedDictionary<Message, RowsLeftOut> leftOut = [];

    public string File { get; } = file;

    public List<Message> Notes { get; } = [];

    public IReadOnlyList<RowsLeftOut> LeftOut => leftOut.Values;

    public static string Quote(ReadOnlySpan<char> cell) => cell.Length > 60 ? $"'{cell[..60]}…'" : $"'{cell}'";

    /// <summary>An assumption, with the flag that overrides it. The page shows a flag as the field that stands for it.</summary>
    public void Note(Message assumed, string flag) => Notes.Add(Message.Join(assumed, Messages.FileNotes.ToChange(flag)));

    public void LeaveOut(Message reason, int line) => leftOut[reason] = leftOut.TryGetValue(reason, out var before)
        ? before with { Rows = before.Rows + 1, FirstLine = Math.Min(before.FirstLine, line) }
        : new(reason, 1, line);

    public InputException Error(string message, string fix, int? line = null) => InputException.In(File, line, message, fix);
}
