using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Import.Tests;

public class CoarseCounterTests
{
    private const int Minutes = 2 * 24 * 60;
    private const double OpenM3h = 0.307;
    private static readonly int[] ShutAt = [107, 331, 1012, 1228, 2299];

    [Theory]
    [InlineData(0.01, 1, 40, 0, false)]
    [InlineData(0.1, 1, 40, 0, false)]
    [InlineData(0.01, 15, 40, 0, false)]
    [InlineData(1, 1, 0, 0, false)]
    [InlineData(0.01, 1, 150, 0.06, true)]
    [InlineData(0.01, 15, 150, 0.06, true)]
    public void Its_steps_make_no_finding_and_no_sharp_volume_and_hide_no_leak(double stepM3, int everyMin, int shutMin, double leakM3h, bool leaks)
    {
        var (lines, passedM3) = (new List<string> { "time,command,volume" }, 0.0);
        for (var minute = 0; minute <= Minutes; minute++)
        {
            var isShut = ShutAt.Any(from => minute >= from && minute < from + shutMin);
            if (minute % everyMin == 0)
            {
                lines.Add(FormattableString.Invariant($"{60 * minute},{(isShut ? 0 : 45)},{900 + (Math.Floor(passedM3 / stepM3) * stepM3):0.00}"));
            }

            passedM3 += (isShut ? leakM3h : OpenM3h) / 60;
        }

        using var folder = new TempFolder();
        File.WriteAllLines(folder["trend.csv"], lines);
        var analysis = FileAnalysis.Run(new([folder["trend.csv"]], new(), null, null, TestKind.Trend), DateTimeOffset.UnixEpoch);

        Assert.Equal(leaks ? [FindingKinds.ValveLeak] : [], analysis.Result.Findings.Select(finding => finding.Kind));
        var volume = analysis.Substation.Circuits.Values.Single().VolumeM3;
        Assert.InRange(passedM3, volume.Low.Value, volume.High.Value);
    }
}
