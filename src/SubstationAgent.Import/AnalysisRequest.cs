using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Substations;

namespace SubstationAgent.Import;

/// <summary>What to evaluate.</summary>
/// <param name="Site">Null where there is no site file.</param>
/// <param name="Circuit">One of the site's; null for the whole substation.</param>
/// <param name="Kind">Null to tell it from how the valve moves.</param>
public sealed record AnalysisRequest(IReadOnlyList<string> Paths, ImportOptions Options, SubstationLayout? Site, string? Circuit, TestKind? Kind)
{
    /// <summary>What the user calls each file, where its path is a scratch file's.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    internal ImportOptions OptionsFor(int file) => Names is null ? Options : Options with { DisplayName = Names[file] };
}
