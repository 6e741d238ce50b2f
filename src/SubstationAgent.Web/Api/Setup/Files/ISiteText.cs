using SubstationAgent.Web.Api.Setup.Forms;

namespace SubstationAgent.Web.Api.Setup.Files;

/// <summary>Turns the form into the text of a site file.</summary>
internal interface ISiteText
{
    /// <summary>The form before anything is typed.</summary>
    SetupForm Start { get; }

    /// <summary>Whether a setting is known that would move this circuit's set point.</summary>
    bool CanBeTested(CircuitForm circuit);

    string Write(SetupForm form, FormProblems problems);
}
