namespace SubstationAgent.Service.Substations.Control;

internal enum ControlVerb
{
    Read,
    CheckSensors,
    Plan,
    Test,
    Release,
    ReleaseAll,
    SaveVisit,
    SaveWatch,
    Stop,
    Hurry,
    Progress,
    Result,
    BadInput,
    Failure,
    Next,
}
