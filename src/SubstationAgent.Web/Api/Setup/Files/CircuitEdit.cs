using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Input.Yaml;
using SubstationAgent.Service.Scanning.Drafting;
using SubstationAgent.Service.Sites;
using SubstationAgent.Web.Api.Setup.Forms;
using static SubstationAgent.Web.Api.Setup.Forms.PlateItem;

namespace SubstationAgent.Web.Api.Setup.Files;

/// <summary>Writes into a site file where one circuit's form differs from it.</summary>
internal sealed class CircuitEdit(YamlEditor file, Site site, Circuit circuit, CircuitForm form, FormProblems problems)
{
    private readonly CircuitForm start = FormOf(circuit);

    public static CircuitForm FormOf(Circuit circuit) =>
        new(circuit.Name, circuit.Design.Service, CircuitForm.SensorsOf(role => OwnPoint(circuit, role)))
        {
            Plates = PlateValues.Of(circuit.Design).Shown(),
            Characteristic = circuit.Design.Valve?.Characteristic,
            AllowsTests = circuit.Controller.Adjust is not null,
        };

    /// <summary>The setting that a test would move with the form's sensors; null if none is known.</summary>
    public static string? Adjust(Site site, Circuit circuit, CircuitForm form)
    {
        var keepsSetpoint = form.Point(Signal.Setpoint) == OwnPoint(circuit, Signal.Setpoint);
        if (keepsSetpoint && form.Point(Signal.SecondarySupply) == OwnPoint(circuit, Signal.SecondarySupply) && circuit.Controller.Adjust is { } own)
        {
            return own.ToString();
        }

        var known = (keepsSetpoint ? circuit.Controller.Adjust?.ToString() : null) ?? SettingsOf(site, form).GetValueOrDefault("adjust");
        return form.Point(Signal.SecondarySupply) is null ? null : known;
    }

    public void Apply()
    {
        if (form.Service is { } service && service != start.Service)
        {
            Change("service", ["service"], ContractJson.Name(service));
        }

        foreach (var role in CircuitForm.Roles.Where(role => form.Point(role) != start.Point(role)))
        {
            Change(role.Name(), ["signals", role.Name()], Quoted(form.Point(role)));
            if (start.Point(role) is { } former)
            {
                file.DateComment(["circuits", circuit.Name, "signals", role.Name()], former);
            }
        }

        if (form.Characteristic != start.Characteristic)
        {
            Change("characteristic", ["valve", "characteristic"], form.Characteristic is { } shape ? ContractJson.Name(shape) : null);
        }

        FollowSetpoint();
        ApplyTests();
        var before = PlateValues.Of(circuit.Design);
        ApplyPlates(before, before.After(form, problems));
    }

    private static string? OwnPoint(Circuit circuit, Signal role) =>
        circuit.Signals.TryGetValue(role, out var point) && !circuit.Borrowed.Contains(role) ? point.ToString() : null;

    private static Dictionary<string, string> SettingsOf(Site site, CircuitForm form) =>
        site.Field.Points.Values.FirstOrDefault(point => point.Id.ToString() == form.Point(Signal.Setpoint))?.Controller
            ?.ToDictionary(setting => setting.Key, setting => setting.Value.ToString()) ?? [];

    private static string? Quoted(string? point) => point is null ? null : YamlText.Scalar(point);

    // The settings that came with the old set point are another circuit's now.
    private void FollowSetpoint()
    {
        var (before, after) = (SettingsOf(site, start), SettingsOf(site, form));
        foreach (var (key, point) in before.Where(setting => setting.Key != "adjust" && setting.Value != after.GetValueOrDefault(setting.Key)))
        {
            if (file["circuits", circuit.Name, "controller", key] == point)
            {
                Change(Signal.Setpoint.Name(), ["controller", key], Quoted(after.GetValueOrDefault(key)));
            }
        }
    }

    private void ApplyTests()
    {
        var adjust = form.AllowsTests ? Adjust(site, circuit, form) : null;
        if (adjust != circuit.Controller.Adjust?.ToString())
        {
            Change("tests", ["controller", "adjust"], Quoted(adjust));
        }

        var guardC = circuit.Guards.FirstOrDefault(guard => guard.Signal == Signal.SecondarySupply)?.Max;

        // A limit that suited radiators could scald at a tap.
        var judged = form.Service != start.Service && string.IsNullOrWhiteSpace(form.Guard) ? form with { Guard = $"{guardC}" } : form;
        if (FormRules.Guard(judged, problems) is { } typedC && typedC != guardC)
        {
            Change("guard", ["guards", Signal.SecondarySupply.Name(), "max"], $"{typedC:0.##} °C");
        }
        else if (adjust is not null && !start.AllowsTests && guardC is null)
        {
            problems.Add(form.Field("guard"), Messages.SetupMistakes.GuardNeeded);
        }
    }

    private void ApplyPlates(PlateValues before, PlateValues after)
    {
        string[] rated = ["cases", PlateValues.RatedCase(circuit.Design)?.Name ?? "design"];
        (string[] Path, string Unit, PlateItem[] Items)[] keys =
        [
            (["valve", "kvs"], "", [Kvs]),
            (["valve", "rangeability"], "", [Rangeability]),
            (["dp_regulator"], " kPa", [Regulator]),
            ([.. rated, "load"], " kW", [Load]),
            ([.. rated, "primary"], " °C", [PrimaryIn, PrimaryOut]),
            ([.. rated, "secondary"], " °C", [SecondaryIn, SecondaryOut]),
            ([.. rated, "available_dp"], " kPa", [AvailableDp]),
            ([.. rated, "exchanger_dp"], " kPa", [ExchangerDp]),
            (["exchanger", "area"], " m2", [Area]),
            (["exchanger", "k_available"], " W/m2K", [Transfer]),
        ];
        foreach (var (path, item) in new[] { (rated, Load), (["exchanger"], Area) }.Where(part => IsCleared(part.Item2)))
        {
            Change(item.Name, path, null);
        }

        foreach (var (path, unit, items) in keys.Where(key => key.Items.Any(item => after[item] != before[item])))
        {
            var numbers = string.Join('/', items.Select(item => after[item]).OfType<double>().Select(number => $"{number:0.####}"));
            Change(items[0].Name, path, numbers.Length == 0 ? null : numbers + unit);
        }

        if (before[Area] is null && after[Area] is not null && circuit.Design.Cases.Count > 1)
        {
            Change(Area.Name, ["exchanger", "rated_at"], YamlText.Scalar(rated[1]));
        }

        bool IsCleared(PlateItem item) => before[item] is not null && after[item] is null;
    }

    private void Change(string field, string[] path, string? value)
    {
        string[] whole = ["circuits", circuit.Name, .. path];
        if (!(value is null ? file.Remove(whole) : file.Set(whole, value)))
        {
            problems.Add(form.Field(field), Messages.SetupMistakes.OnlyInTheFile);
        }
    }
}
