namespace SubstationAgent.Diagnostics.Recordings;

/// <summary>What can be measured on a circuit. Values are always in the unit that <see cref="Signals.Unit"/> gives.</summary>
public enum Signal
{
    PrimarySupply,
    PrimaryReturn,
    SecondarySupply,
    SecondaryReturn,
    Setpoint,
    Outdoor,
    PrimaryFlow,
    SecondaryFlow,
    Power,
    Command,
    Position,
    ValveDp,
    AvailableDp,

    /// <summary>The temperature at the top of a hot-water store.</summary>
    Storage,

    /// <summary>A heat meter's counter.</summary>
    Energy,

    /// <summary>A heat meter's counter.</summary>
    Volume,

    /// <summary>1 while the controller tells the motor to open, else 0.</summary>
    MotorOpening,

    /// <summary>1 while the controller tells the motor to close, else 0.</summary>
    MotorClosing,

    /// <summary>The number of an <see cref="Recordings.Activity"/>, where the controller reports it.</summary>
    Activity,

    /// <summary>In a test by hand, how far the valve may be from <see cref="Command"/>: see <see cref="ValveTests.HandMotion"/>.</summary>
    CommandDoubt,

    /// <summary>In a test behind a shared meter, the circuit's own flow as the returns show it.</summary>
    MeterShare,

    /// <summary>The standard deviation of <see cref="MeterShare"/>.</summary>
    MeterShareDoubt,
}
