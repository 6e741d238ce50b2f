namespace SubstationAgent.Input.Quantities;

/// <summary>The dimensions that site files, profiles and trends share. Calories are international ones, as heat meters count them.</summary>
public static class Dimensions
{
    public static readonly Dimension Temperature = new(
        "temperature", new("°C|degC|celsius|oC|degrees C|degrees celsius|degrees-celsius|grad C|°С|?C", 1),
        new("°F|degF|fahrenheit|degrees F|degrees fahrenheit|degrees-fahrenheit|?F", 5.0 / 9, -160.0 / 9), new("K|kelvin", 1, -273.15));

    public static readonly Dimension TemperatureDifference = new("temperature difference", new("K|kelvin|°C|degC", 1), new("°F|degF", 5.0 / 9));

    public static readonly Dimension Pressure = new(
        "pressure", new("kPa|кПа", 1), new("bar|bars|бар", 100), new("Pa|Па", 0.001), new("hPa", 0.1), new("mbar", 0.1), new("MPa|МПа", 1000),
        new("mmH2O|mmWC|mmWS|mmWG|mmvp|мм вод ст", 0.00980665), new("mH2O|mWC|mWS|mWG|mvp|м вод ст", 9.80665),
        new("inH2O|inWC|inWG", 0.24908891), new("ftH2O", 2.98906692),
        new("psi|psid", 6.894757293), new("atm", 101.325), new("kgf/cm2|kg/cm2|kp/cm2|at|кгс/см2", 98.0665));

    /// <summary>Above the atmosphere's, so the unit may say so.</summary>
    public static readonly Dimension GaugePressure = new(
        "gauge pressure", [.. Pressure.Units.Select(unit => unit with { Spellings = $"{unit.Spellings}|{unit.Symbol} g|{unit.Symbol} gauge" })]);

    public static readonly Dimension Flow = new(
        "volume flow", new("m3/h|m3h|m3/hr|m?/h|cbm/h|cmh|m3/hour|м3/ч", 1),
        new("l/h|lph|l/hr|dm3/h|л/ч", 0.001), new("l/s|lps|l/sec|dm3/s|л/с", 3.6),
        new("l/min|lpm", 0.06), new("ml/h", 1e-6), new("m3/s", 3600), new("m3/min", 60), new("gpm|gal/min", 0.22712470704));

    public static readonly Dimension MassFlow = new("mass flow", new("kg/s", 1), new("kg/h|kg/hr|кг/ч", 1 / 3600.0), new("t/h|т/ч", 1 / 3.6));

    public static readonly Dimension Power = new(
        "power", new("kW|кВт", 1), new("W|Вт", 0.001), new("MW|МВт", 1000),
        new("Gcal/h|Gcal/hr|Гкал/ч", 1163), new("Mcal/h", 1.163), new("kcal/h|kcal/hr|ккал/ч", 0.001163),
        new("GJ/h", 1000 / 3.6), new("MJ/h", 1 / 3.6), new("kJ/h", 1 / 3600.0),
        new("Btu/h|Btu/hr", 0.00029307107), new("kBtu/h|MBH", 0.29307107));

    public static readonly Dimension Energy = new(
        "energy", new("kWh", 1), new("Wh", 0.001), new("MWh", 1000), new("GWh", 1e6),
        new("MJ", 1 / 3.6), new("GJ", 1000 / 3.6), new("Gcal", 1163));

    public static readonly Dimension Duration = new(
        "duration", new("s|sec|secs|second|seconds", 1), new("ms", 0.001), new("min|m|mins|minute|minutes", 60),
        new("h|hr|hrs|hour|hours", 3600), new("d|day|days", 86400));

    public static readonly Dimension Percent = new("percentage", new Unit("%|pct|percent", 1));

    public static readonly Dimension Length = new(
        "length", new("m", 1), new("mm", 0.001), new("cm", 0.01), new("km", 1000), new("in|inch", 0.0254), new("ft", 0.3048));

    public static readonly Dimension Area = new("area", new("m2|sqm|м2", 1), new("cm2", 1e-4), new("ft2|sqft", 0.09290304));

    public static readonly Dimension Volume = new(
        "volume", new("m3", 1), new("l|litre|litres|liter|liters|dm3", 0.001), new("ml", 1e-6), new("gal", 0.003785411784));

    public static readonly Dimension Mass = new("mass", new("kg", 1), new("t", 1000));

    public static readonly Dimension Velocity = new("velocity", new("m/s", 1), new("km/h", 1 / 3.6), new("ft/s", 0.3048));

    public static readonly Dimension HeatTransfer = new(
        "heat transfer coefficient", new("W/m2K|W/m2/K|W/m2C|Вт/м2К", 1), new("kW/m2K|kW/m2/K", 1000),
        new("kcal/m2hK|kcal/m2hC|kcal/hm2C", 1.163));

    public static readonly Dimension Voltage = new("voltage", new("V|VDC", 1), new("mV", 0.001));

    public static readonly Dimension Current = new("current", new("mA", 1), new("µA", 0.001));

    public static readonly Dimension DataSize = new(
        "size", new("MiB", 1), new("KiB", 1 / 1024.0), new("GiB", 1024),
        new("kB", 1e3 / 1048576), new("MB", 1e6 / 1048576), new("GB", 1e9 / 1048576));

    /// <summary>What has no unit, such as a relay's state.</summary>
    public static readonly Dimension State = new("state", new Unit("", 1));

    private static readonly Dimension[] All =
    [
        Temperature, Pressure, Flow, MassFlow, Power, Energy, Length, Duration, Percent,
        Area, Volume, Mass, Velocity, HeatTransfer, Voltage, Current, DataSize,
    ];

    /// <summary>The dimension that a unit belongs to, if it is a known one.</summary>
    public static Dimension? Of(string spelling) => All.FirstOrDefault(dimension => dimension.Find(spelling) is not null);

    /// <summary>The dimension of a known unit, where K is a difference of temperatures.</summary>
    public static Dimension OfDifference(string spelling) =>
        TemperatureDifference.Find(spelling) is null ? Of(spelling) ?? State : TemperatureDifference;
}
