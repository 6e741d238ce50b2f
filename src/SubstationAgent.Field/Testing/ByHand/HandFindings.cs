using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Field.Testing.ByHand;

public static class HandFindings
{
    /// <summary>No program can undo what a hand did, so this stays until the circuit's next test.</summary>
    public static Finding LeftInManual(string circuit) =>
        new(FindingKinds.LeftInManual, Severity.Critical, circuit, Messages.HandNotes.LeftInManual, Messages.HandNotes.LeftInManualAdvice);

    public static Finding CannotTell(string circuit) =>
        new(FindingKinds.LeftInManual, Severity.Warning, circuit, Messages.HandNotes.CannotTell, Messages.HandNotes.CannotTellAdvice);
}
