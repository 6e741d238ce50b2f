namespace SubstationAgent.Field.Testing.ByHand;

/// <summary>What a person is asked to do at the controller or the hand wheel.</summary>
public enum HandAction
{
    Manual,
    Open,
    Close,

    /// <summary>Close the valve fully.</summary>
    Shut,
    Automatic,
}
