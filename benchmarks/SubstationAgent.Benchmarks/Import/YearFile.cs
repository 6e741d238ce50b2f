using System.IO.Compression;
using System.Text;
using SubstationAgent.Simulator.Instruments;
using SubstationAgent.Simulator.Plants;
using SubstationAgent.Simulator.Scenarios;

namespace SubstationAgent.Benchmarks.Import;

/// <summary>Years of one-minute rows with nine columns: a simulated week of a radiator circuit, repeated.</summary>
internal static class YearFile
{
    public const int RowsInYear = 365 * 1440;
    private const string Header = "time,outdoor,setpoint,command,primary_flow,primary_supply,primary_return,secondary_supply,secondary_return";
    private static readonly string[] Names = Header.Split(',')[1..];
    private static readonly Lazy<string[]> Week = new(SimulateWeek);

    /// <param name="asExported">Newest first, with semicolons, decimal commas and day-first dates, in gzip.</param>
    public static string Write(string path, int years, bool asExported)
    {
        using var file = File.Create(path);
        Stream stream = asExported ? new GZipStream(file, CompressionLevel.Fastest) : file;
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16);
        var values = asExported ? Array.ConvertAll(Week.Value, row => row.Replace(',', ';').Replace('.', ',')) : Week.Value;
        writer.WriteLine(asExported ? Header.Replace(',', ';') : Header);
        var rows = years * RowsInYear;
        for (var written = 0; written < rows; written++)
        {
            var row = asExported ? rows - 1 - written : written;
            writer.Write(new DateTime(2015, 1, 1).AddMinutes(row).ToString(asExported ? "dd.MM.yyyy HH:mm" : "s", CultureInfo.InvariantCulture));
            writer.WriteLine(values[row % values.Length]);
        }

        return path;
    }

    public static string[] OneValueARow(string path) =>
        [WriteYear(path, "time,point,value", (time, values) => string.Join('\n', Names.Zip(values, (name, value) => $"{time},{name},{value}")))];

    public static string[] JsonLines(string path) =>
    [
        WriteYear(path, null, (time, values) =>
            $"{{\"time\":\"{time}\",{string.Join(',', Names.Zip(values, (name, value) => $"\"{name}\":{value}"))}}}"),
    ];

    public static string[] OneFileAPoint(string stem) =>
        [.. Names.Select((name, column) => WriteYear($"{stem}-{name}.csv", $"time,{name}", (time, values) => $"{time},{values[column]}"))];

    private static string WriteYear(string path, string? header, Func<string, string[], string> line)
    {
        var week = Array.ConvertAll(Week.Value, row => row.Split(',')[1..]);
        var rows = Enumerable.Range(0, RowsInYear)
            .Select(row => line(new DateTime(2015, 1, 1).AddMinutes(row).ToString("s", CultureInfo.InvariantCulture) + "Z", week[row % week.Length]));
        File.WriteAllLines(path, header is null ? rows : rows.Prepend(header));
        return path;
    }

    private static string[] SimulateWeek()
    {
        var plant = new SimulatedPlant(Presets.Radiators);
        var signals = Names
            .Select(name => Enum.Parse<PlantSignal>(name.Replace("_", "", StringComparison.Ordinal), ignoreCase: true))
            .ToList();
        var rows = new string[7 * 1440];
        for (var row = 0; row < rows.Length; row++)
        {
            plant.Advance(60);
            rows[row] = string.Concat(signals.Select(signal =>
                signal == PlantSignal.PrimaryFlow ? $",{plant.Circuit.Read(signal):0.000}" : $",{plant.Circuit.Read(signal):0.0}"));
        }

        return rows;
    }
}
