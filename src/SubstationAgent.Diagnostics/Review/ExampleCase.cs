using SubstationAgent.Design.Circuits;

namespace SubstationAgent.Diagnostics.Review;

/// <summary>A design case to copy into a site file.</summary>
public static class ExampleCase
{
    public static string For(CircuitService? service) => service switch
    {
        CircuitService.HotWater => "summer: { load: 230 kW, primary: 65/25 °C, secondary: 8/55 °C, available_dp: 100 kPa }",
        CircuitService.Floor => "winter: { load: 60 kW, primary: 105/33 °C, secondary: 30/35 °C, available_dp: 100 kPa }",
        _ => "winter: { load: 220 kW, primary: 105/53 °C, secondary: 50/70 °C, available_dp: 100 kPa }",
    };
}
